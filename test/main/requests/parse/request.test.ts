import { deflateRawSync } from 'node:zlib';
import { Bytes, Name, PrivateKey, Serializer } from '@wharfkit/antelope';
import { InfoPair, SigningRequest } from '@wharfkit/signing-request';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { toHex } from '../../../../main/common/bytes.ts';
import { CapstanError } from '../../../../main/common/errors.ts';
import { packTransaction } from '../../../../main/protocol/transactions/transaction.ts';
import { fillCallback } from '../../../../main/road/parse/callback.ts';
import { parseRequest } from '../../../../main/road/parse/request.ts';
import {
  codeOf,
  linkOfBytes,
  makeLink,
  makeRequest,
  transferAction,
  zlib,
} from '../../../support/requests.ts';

const EOS = 'aca376f206b8fc25a6ed44dbdc66547c36c6c33e3a119ffbeaef943642f0e906';
const WAX = '1064487b3cd1a897ce03ae5b6a865651747e2e152090f99c1d19d44e01aea5a4';
const action = transferAction();
const callback = { url: 'https://dapp.example/done', background: true };
const header = { expiration: '2030-01-01T00:00:00', ref_block_num: 7, ref_block_prefix: 9 };
const refusal = (link: string) => codeOf(() => parseRequest(link));

describe('parseRequest', () => {
  it.each([
    ['one action', { action }],
    ['several actions', { actions: [action, transferAction({ memo: 'zwei ✓' })] }],
    [
      'a transaction',
      {
        transaction: {
          ...header,
          max_cpu_usage_ms: 5,
          max_net_usage_words: 300,
          delay_sec: 2,
          actions: [action],
        },
      },
    ],
  ])('reads %s as the library does, compressed or not', (_name, args) => {
    const request = makeRequest(args);
    const expected = Serializer.encode({ object: request.getRawTransaction() }).hexString;
    for (const compress of [true, false]) {
      const { body, chainIds, broadcast } = parseRequest(request.encode(compress));
      expect(body.kind === 'transaction' && toHex(packTransaction(body.transaction))).toBe(
        expected,
      );
      expect({ chainIds, broadcast }).toEqual({ chainIds: [EOS], broadcast: true });
    }
  });

  it('reads identities of both versions', () => {
    const permission = { actor: 'bob', permission: 'owner' };
    expect(parseRequest(makeLink({ identity: {}, callback }))).toMatchObject({
      version: 2,
      body: { kind: 'identity', scope: null, permission: null },
    });
    expect(
      parseRequest(makeLink({ identity: { scope: 'game', permission }, callback })),
    ).toMatchObject({
      version: 3,
      body: { kind: 'identity', scope: 'game', permission },
    });
  });

  it('gives the digest that a request signature covers', () => {
    const request = makeRequest({ action, info: { note: 'x' } });
    request.sign({
      sign: (digest) => ({
        signer: 'shop',
        signature: PrivateKey.generate('K1').signDigest(digest),
      }),
    });
    const { signature } = parseRequest(request.encode());
    expect(signature && toHex(signature.digest)).toBe(request.getSignatureDigest().hexString);
    expect(signature?.signer).toBe('shop');
  });

  it('reads an app name given as text or as a packed name, with hidden characters shown', () => {
    const nameOf = (scope: string | Name) =>
      parseRequest(makeLink({ action, info: { scope } })).info.appName;
    expect(nameOf('My Dapps')).toBe('My Dapps');
    expect(nameOf(Name.from('mydapp'))).toBe('mydapp');
    expect(nameOf('a\u202eb')).toBe('a⟨U+202E⟩b');
  });

  it('takes any bytes without a crash: a request, or a refusal with a cause', async () => {
    const valid = [
      2,
      ...makeRequest({ action, callback, info: { no_modify: Bytes.from('01') } }).getData(),
    ];
    const edits = fc.array(fc.tuple(fc.nat(valid.length - 1), fc.nat(255)), { maxLength: 4 });
    await fc.assert(
      fc.property(edits, fc.nat(valid.length), (changes, cut) => {
        const bytes = [...valid];
        for (const [at, value] of changes) bytes[at] = value;
        try {
          expect(parseRequest(linkOfBytes(cut % 3 ? bytes : bytes.slice(0, cut))).link).toMatch(
            /^esr:/,
          );
        } catch (error) {
          expect(error).toBeInstanceOf(CapstanError);
        }
      }),
      { seed: 1, numRuns: 2000 },
    );
  });
});

describe('library traps', () => {
  const data = makeRequest({ action }).getData();

  it('inflate: stops at the limit', () => {
    expect(refusal(linkOfBytes([0x82], deflateRawSync(Buffer.alloc(100 * 1024 * 1024))))).toBe(
      'request-too-large',
    );
  });

  it('URI: a trailing slash, padding or newline changes nothing, and a lower-cased link is named', () => {
    const link = makeRequest({ action }).encode(false);
    for (const tail of ['/', '=', '\n']) expect(parseRequest(link + tail).link).toBe(link);
    expect(() => parseRequest(link.toLowerCase())).toThrow('lower case');
  });

  it('request tail: nothing may follow the fields but one whole signature', () => {
    const signature = Serializer.encode({
      object: PrivateKey.generate('K1').signMessage(data),
    }).array;
    const signer = new Uint8Array(8).fill(8);
    expect(refusal(linkOfBytes([2], data, signer, signature))).toBe('no error');
    expect(refusal(linkOfBytes([2], data, signer, signature, [0]))).toBe('malformed-request');
    expect(refusal(linkOfBytes([2], data, [0]))).toBe('malformed-request');
  });

  it('aliases: an unknown one is refused at once, and alias 0 leaves the chain open', () => {
    expect(refusal(linkOfBytes([2, 0, 99], data.subarray(2)))).toBe('unknown-chain');
    expect(parseRequest(linkOfBytes([2, 0, 0], data.subarray(2))).chainIds).toBeNull();
    expect(parseRequest(linkOfBytes([2, 0, 10], data.subarray(2))).chainIds).toEqual([WAX]);
    expect(
      parseRequest(makeLink({ action, chainId: null, chainIds: [WAX, EOS] })).chainIds,
    ).toEqual([WAX, EOS]);
  });

  it('a context-free action with an authorization is refused, as on a chain', () => {
    const transaction = { ...header, actions: [action], context_free_actions: [action] };
    expect(refusal(makeLink({ transaction }))).toBe('context-free-actions');
  });

  it('TAPOS: a half-filled header, an empty action list and extensions are refused', () => {
    expect(
      refusal(makeLink({ transaction: { expiration: header.expiration, actions: [action] } })),
    ).toBe('incomplete-header');
    expect(refusal(makeLink({ transaction: { ref_block_num: 5, actions: [action] } }))).toBe(
      'incomplete-header',
    );
    expect(refusal(makeLink({ transaction: { actions: [] } }))).toBe('no-actions');
    const transaction = { actions: [action], transaction_extensions: [{ type: 1, data: '00' }] };
    expect(refusal(makeLink({ transaction }))).toBe('transaction-extensions');
  });

  it('identity flags: no broadcast, and a callback is needed', () => {
    const request = makeRequest({ identity: { scope: 'game' }, callback });
    request.setBroadcast(true);
    expect(refusal(request.encode())).toBe('invalid-identity');
    expect(refusal(makeLink({ identity: { scope: 'game' } }))).toBe('invalid-identity');
  });

  it('disguised identity: a transaction that is a login proof is refused', () => {
    const proof = makeRequest({ identity: { scope: 'exchange' }, callback }).getRawActions();
    const link = makeLink({
      transaction: { expiration: header.expiration, actions: proof },
      callback,
      broadcast: false,
    });
    expect(SigningRequest.from(link, { zlib }).isIdentity()).toBe(false);
    expect(refusal(link)).toBe('disguised-identity');
    expect(refusal(makeLink({ actions: [action, ...proof] }))).toBe('disguised-identity');
  });

  it('info: a repeated key is refused, and a false flag is false', () => {
    const request = makeRequest({ action, info: { no_modify: Bytes.from('00') } });
    expect(parseRequest(request.encode()).info.noModify).toBe(false);
    request.data.info.push(InfoPair.from({ key: 'no_modify', value: '01' }));
    expect(refusal(request.encode())).toBe('malformed-request');
  });

  it('callback URL: only the payload’s own fields are inserted, encoded', () => {
    const url = 'https://dapp.example/?a={{constructor}}&b={{req}}&c={{__proto__}}';
    const { callback: parsed } = parseRequest(makeLink({ action, callback: url }));
    expect(parsed && fillCallback(parsed, { req: 'esr://a&b' })).toBe(
      'https://dapp.example/?a=&b=esr%3A%2F%2Fa%26b&c=',
    );
  });
});

describe('callbacks', () => {
  const read = (url: string, background: boolean) =>
    parseRequest(makeLink({ action, callback: { url, background } })).callback;

  it.each([
    ['https://dapp.example:8443/x', true, 'dapp.example:8443', 'post'],
    ['http://127.0.0.1:9/x', true, '127.0.0.1:9', 'post'],
    ['http://localhost/x', true, 'localhost', 'post'],
    ['https://аpple.com/{{tx}}', false, 'xn--pple-43d.com', 'open'],
    ['http://dapp.example/', false, 'dapp.example', 'copy'],
    ['myapp://done?sig={{sig}}', false, 'myapp:', 'copy'],
    ['file:///etc/passwd', false, 'file:', 'copy'],
  ])('%s (background %s) goes to %s by %s', (url, background, destination, delivery) => {
    expect(read(url, background)).toEqual({ template: url, destination, delivery });
  });

  it.each([
    'http://dapp.example/',
    'http://127.0.0.1.dapp.example/',
    'https://dapp.example@other.example/',
    'https://{{sa}}.dapp.example/',
    'https://dapp.example{{tx}}/',
    'https://{{nope}}/dapp.example/',
    'myapp://done',
    'not a url',
  ])('refuses %s in the background', (url) => {
    expect(codeOf(() => read(url, true))).toBe('unsafe-callback');
  });
});
