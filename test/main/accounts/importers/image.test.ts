import { crc32, deflateSync } from 'node:zlib';
import jpeg from 'jpeg-js';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { qrModules } from '../../../../main/common/qr.ts';
import {
  identify,
  unwrapImage,
  unwrapPixels,
} from '../../../../main/features/import/importers/index.ts';
import { fixture, publicKeys, read, refusal, sample, testKey } from './support.ts';

const TEXT = String(fixture('owner-cert.txt'));
const WHITE = [255, 255, 255, 255];

function picture(texts, { width = 640, height = 400, scale = 5, angle = 0, paper = WHITE } = {}) {
  const data = Buffer.alloc(width * height * 4, Buffer.from(paper));
  const [cos, sin] = [Math.cos(angle) / scale, Math.sin(angle) / scale];
  for (const [index, modules] of texts.map(qrModules).entries()) {
    const middle = modules.length / 2;
    for (let at = 0; at < width * height; at++) {
      const x = (at % width) - (width * (index + 0.5)) / texts.length;
      const y = Math.floor(at / width) - height / 2;
      const row = modules[Math.floor(y * cos - x * sin + middle)];
      if (row?.[Math.floor(x * cos + y * sin + middle)]) data.set([0, 0, 0, 255], at * 4);
    }
  }
  return { width, height, data };
}

function pngOf(...chunks) {
  const framed = chunks.map(([name, data]) => {
    const chunk = Buffer.concat([Buffer.alloc(4), Buffer.from(name), data, Buffer.alloc(4)]);
    chunk.writeUInt32BE(data.length);
    chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
    return chunk;
  });
  return Buffer.concat([Buffer.from('89504e470d0a1a0a', 'hex'), ...framed]);
}

function header(width, height, interlace = 0) {
  const data = Buffer.of(0, 0, 0, 0, 0, 0, 0, 0, 8, 0, 0, 0, interlace);
  data.writeUInt32BE(width, 0);
  data.writeUInt32BE(height, 4);
  return ['IHDR', data];
}

const textOf = async (contents) => Buffer.from(await contents).toString();

test('a tilted JPEG of a certificate gives its key', async () => {
  const { password: secret, expectedPublicKeys } = sample('owner-cert.txt');
  const { data } = jpeg.encode(picture([TEXT], { angle: 0.4, paper: [200, 190, 170, 255] }), 50);
  expect(identify(data)).toMatchObject({ format: 'keycert', secret: 'encryption-words' });
  expect(publicKeys(await read(data, { secret }))).toEqual(expectedPublicKeys);
});

test('a PNG on a transparent ground, beside another code, gives the certificate', async () => {
  const png = PNG.sync.write(picture(['https://example.org', TEXT], { paper: [0, 0, 0, 0] }));
  expect(await textOf(unwrapImage(png))).toBe(TEXT);
});

test("a paper wallet's code is read as a key", async () => {
  const { wif, publicKey } = testKey('paper');
  expect(publicKeys(await read(PNG.sync.write(picture([wif]))))).toEqual([publicKey]);
});

test('raw pixels are read, also when wider than the decoder takes', async () => {
  expect(await textOf(unwrapPixels(picture([TEXT], { width: 4200, scale: 6 })))).toBe(TEXT);
  await expect(unwrapPixels(picture([]))).rejects.toMatchObject({ code: 'no-qr-code' });
  const short = { width: 9, height: 9, data: new Uint8Array(8) };
  await expect(unwrapPixels(short)).rejects.toMatchObject({ code: 'file-damaged' });
});

test('sizes are bounded before decoding, and a picture may not outgrow its header', async () => {
  const end = ['IEND', Buffer.alloc(0)];
  const bomb = ['IDAT', deflateSync(Buffer.alloc(2 ** 22))];
  const small = jpeg.encode(picture([], { width: 16, height: 16 })).data;
  const huge = Buffer.from(small);
  huge.writeUInt32BE(0xea60ea60, huge.indexOf('ffc0', 0, 'hex') + 5);
  for (const [code, contents] of [
    ['image-too-large', pngOf(header(50_000, 50_000), end)],
    ['image-too-large', huge],
    ['file-damaged', pngOf(header(8, 8, 1), bomb, end)],
    ['file-damaged', pngOf(header(8, 8), header(50_000, 50_000), ['IDAT', deflateSync('a')], end)],
    ['file-damaged', pngOf()],
    ['file-damaged', small.subarray(0, 200)],
  ]) {
    expect((await refusal(contents)).code).toBe(code);
  }
});
