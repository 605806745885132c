import { createCipheriv, createECDH, createHash } from 'node:crypto';
import { Serializer } from '@wharfkit/antelope';
import * as session from '@wharfkit/session';
import { sealMessage } from '@wharfkit/protocol-esr';
import * as anchorLink from 'anchor-link';
import * as fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { fromHex } from '../../../main/common/bytes.ts';
import { publicKeyFromBytes } from '../../../main/common/key-text.ts';
import { parsePrivateKey } from '../../../main/keys/private-key.ts';
import { parseSealedMessage, unseal } from '../../../main/road/logins/sealed-message.ts';

const secretOf = (number) => number.toString(16).padStart(64, '0');
const pairOf = (number) => parsePrivateKey(secretOf(number));
const WALLET = pairOf(1);
// With the wallet's key 1, the shared X of key 153 starts with a zero byte.
const VECTORS = {
  2: '0002c6047f9441ed7d6d3045406e95c07cd85c778e4b8cef3ca7abac09b95c709ee5010000000000000010b252941a62da62fdadb9ec5b6db7299d3382d217',
  153: '000200e3ae1974566ca06cc516d47e0fb165a674a3dabcfca15e722f0e3450f45889010000000000000010636ca51a09414b3cca41f80f4201db462b566867',
};
const BYTES = fromHex(VECTORS[2]);

const hash = (name, ...parts) => createHash(name).update(Buffer.concat(parts)).digest();

/** As a client on Node's ECDH would seal, which keeps the zeros. */
function sealPadded(plaintext) {
  const ecdh = createECDH('secp256k1');
  ecdh.setPrivateKey(secretOf(153), 'hex');
  const x = ecdh.computeSecret(session.PublicKey.from(WALLET.publicKey).data.array);
  expect(x[0]).toBe(0);
  const key = hash('sha512', Buffer.alloc(8), hash('sha512', x));
  const cipher = createCipheriv('aes-256-cbc', key.subarray(0, 32), key.subarray(32, 48));
  return {
    from: pairOf(153).publicKey,
    nonce: '0',
    ciphertext: Buffer.concat([cipher.update(plaintext), cipher.final()]),
    checksum: hash('sha256', key).readUInt32LE(),
  };
}

test.each([2, 153])('opens the known message from key %i', (dapp) => {
  const message = parseSealedMessage(fromHex(`ffff${VECTORS[dapp]}`).subarray(2));
  expect(message).toMatchObject({ from: pairOf(dapp).publicKey, nonce: '1' });
  expect(unseal(message, WALLET)).toBe('esr:test');
});

test('opens a message whose sender kept the leading zero', () => {
  expect(unseal(sealPadded(Buffer.from('esr:padded')), WALLET)).toBe('esr:padded');
});

test.each([
  [2, 0],
  [153, 16],
  [7, 20_000],
])('opens what WharfKit seals with key %i around %i characters', async (dapp, length) => {
  const text = `esr:${'x'.repeat(length)}`;
  const nonce = '18446744073709551615';
  const sealed = await sealMessage(
    text,
    session.PrivateKey.from(pairOf(dapp).privateKey),
    session.PublicKey.from(WALLET.publicKey),
    session.UInt64.from(nonce),
  );
  const message = parseSealedMessage(Serializer.encode({ object: sealed }).array);
  expect(message.nonce).toBe(nonce);
  expect(unseal(message, WALLET)).toBe(text);
});

test.each([2, 153])('opens what an anchor-link session sends with key %i', (dapp) => {
  const { ChainId, LinkChannelSession, SigningRequest } = anchorLink;
  const sendSessionPayload = vi.fn(() => true);
  const chainId = ChainId.from(1);
  const channel = { key: WALLET.publicKey, name: 'test', url: 'http://127.0.0.1/unused' };
  const data = {
    chainId,
    channel,
    identifier: 'dapp',
    auth: 'alice@active',
    publicKey: WALLET.publicKey,
    requestKey: pairOf(dapp).privateKey,
  };
  const zlib = { deflateRaw: (bytes) => bytes, inflateRaw: (bytes) => bytes };
  const request = SigningRequest.identity({ chainId, callback: channel.url }, { zlib });
  vi.useFakeTimers();
  new LinkChannelSession({ transport: { sendSessionPayload } }, data, {}).onRequest(
    request,
    vi.fn(),
  );
  vi.useRealTimers();
  const message = parseSealedMessage(sendSessionPayload.mock.lastCall[0].array);
  expect(unseal(message, WALLET)).toBe(request.encode(true, false));
});

test('only one whole message from a K1 key parses', () => {
  const malformed = [
    ...Array.from(BYTES.keys(), (length) => BYTES.subarray(0, length)),
    Uint8Array.of(...BYTES, 0),
    BYTES.with(0, 1),
    Uint8Array.of(...BYTES.subarray(0, 42), 0, 1, 2, 3, 4),
    BYTES.with(42, 15).subarray(0, -1),
    Uint8Array.of(...BYTES.subarray(0, 42), 0xf0, 0xff, 0xff, 0xff, 0x0f, ...BYTES.subarray(43)),
  ];
  expect(malformed.map(parseSealedMessage)).toEqual(malformed.map(() => null));
});

test('every failure to open is the same null', () => {
  const message = parseSealedMessage(BYTES);
  const offCurve = publicKeyFromBytes(fromHex(`0002${secretOf(5)}`));
  expect(unseal(message, pairOf(3))).toBeNull();
  expect(unseal({ ...message, nonce: '2' }, WALLET)).toBeNull();
  expect(unseal({ ...message, checksum: 0 }, WALLET)).toBeNull();
  expect(unseal({ ...message, from: offCurve }, WALLET)).toBeNull();
  expect(unseal({ ...message, ciphertext: new Uint8Array(16) }, WALLET)).toBeNull();
  expect(unseal(sealPadded(Buffer.of(0xff, 0xfe)), WALLET)).toBeNull();
});

test('a changed byte never throws and never gives the original text', async () => {
  await fc.assert(
    fc.property(fc.nat(BYTES.length - 1), fc.integer({ min: 2, max: 255 }), (at, change) => {
      const message = parseSealedMessage(BYTES.with(at, BYTES[at] ^ change));
      expect(message && unseal(message, WALLET)).not.toBe('esr:test');
    }),
    { seed: 1 },
  );
});
