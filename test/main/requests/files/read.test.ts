import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { ABI, PackedTransaction, Serializer, SignedTransaction } from '@wharfkit/antelope';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { toHex } from '../../../../main/common/bytes.ts';
import { CapstanError } from '../../../../main/common/errors.ts';
import { abiExcerpt, parseAbiJson } from '../../../../main/protocol/abi/index.ts';
import { signaturesByKey } from '../../../../main/protocol/authorities/progress.ts';
import {
  packTransaction,
  signingDigest,
  transactionId,
} from '../../../../main/protocol/transactions/transaction.ts';
import { codesOf, createCodeCollector } from '../../../../main/road/parse/files/codes.ts';
import { withPackedData } from '../../../../main/road/parse/files/read.ts';
import { readText } from '../../../../main/road/parse/files/reader.ts';
import { codeOf } from '../../../support/requests.ts';

const FOLDER = new URL('../../../fixtures/transactions/', import.meta.url);
const textOf = (name: string) => readFileSync(new URL(name, FOLDER), 'utf8');
const jsonOf = (name: string) => JSON.parse(textOf(name));
const { samples } = jsonOf('index.json');
const ID = samples[0].expectedTransactionId;
const [UNSIGNED, PACKED] = [jsonOf('cleos-unsigned.json'), jsonOf('cleos-packed-signed.json')];

function read(file: string | object) {
  const text = typeof file === 'string' ? file : JSON.stringify(file);
  const brought = readText(text);
  if (brought.kind !== 'transaction') throw new Error(`Read as ${brought.kind}`);
  return withPackedData(brought.file, null, () => null);
}
const idOf = (file: string | object) => transactionId(packTransaction(read(file).transaction));
const zlibHex = (bytes: Uint8Array) => deflateSync(bytes).toString('hex');
const withAction = (change: object) => ({
  ...UNSIGNED,
  actions: [{ ...UNSIGNED.actions[0], ...change }],
});

describe('reading', () => {
  it.each<Record<string, unknown> & { file: string; chainId: string }>(samples)(
    '$file gives the id, digest and signers in its index',
    (sample) => {
      const { transaction, signatures, chainId } = read(textOf(sample.file));
      const packed = packTransaction(transaction);
      const digest = signingDigest(sample.chainId, packed);
      expect(transactionId(packed)).toBe(sample.expectedTransactionId);
      expect(toHex(digest)).toBe(sample.expectedSigningDigest);
      expect([...signaturesByKey(signatures, digest).keys()]).toEqual(sample.expectedPublicKeys);
      expect(chainId).toBeNull();
    },
  );

  it.each([
    [
      'compressed',
      {
        ...PACKED,
        compression: 'zlib',
        packed_trx: zlibHex(Buffer.from(PACKED.packed_trx, 'hex')),
        packed_context_free_data: zlibHex(Uint8Array.of(0)),
      },
    ],
    [
      'packed by WharfKit',
      PackedTransaction.fromSigned(SignedTransaction.from(UNSIGNED)).toJSON() as object,
    ],
    [
      'unpacked by cleos, whose hex counts',
      {
        ...withAction({ data: { memo: 'a lie' }, hex_data: UNSIGNED.actions[0].data }),
        transaction_extensions: undefined,
      },
    ],
    ['in a code fence', ['```json', JSON.stringify(UNSIGNED), '```', ''].join('\n')],
    ['respelled', { ...UNSIGNED, ref_block_num: '33217', expiration: '2024-05-01 12:00:00' }],
    ['four deep', { transaction: { transaction: { transaction: { transaction: UNSIGNED } } } }],
    ['with an expiry to round up', { ...UNSIGNED, expiration: '2024-05-01T11:59:59.500' }],
    ['with a broken ABI', { contracts: [{ contract: 'x', abi: 1 }], contract: false, ...UNSIGNED }],
  ])('reads the same transaction %s', (_name, file) => {
    expect(idOf(file)).toBe(ID);
  });

  it('packs fields by the built-in layout, whatever the file’s ABI says', () => {
    const file = jsonOf('anchor-tx-from-request.json');
    file.contract.abi.structs[0].fields.reverse();
    expect(idOf(file)).toBe(ID);
  });

  it('keeps every digit of a 64-bit number', () => {
    const abi = {
      structs: [{ name: 'pick', base: '', fields: [{ name: 'id', type: 'uint64' }] }],
      actions: [{ name: 'pick', type: 'pick' }],
    };
    const file = withAction({ account: 'game', name: 'pick', data: { id: 'ID' } });
    const text = JSON.stringify({ ...file, contract: { account: 'game', abi } });
    const [action] = read(text.replace('"ID"', '18446744073709551614')).transaction.actions;
    expect(toHex(action!.data)).toBe('feffffffffffffff');
  });

  it('takes the low 16 bits of a whole block number', () => {
    const { transaction } = read(JSON.stringify({ ...UNSIGNED, ref_block_num: 275926164 }));
    expect(transaction.refBlockNum).toBe(0x4c94);
  });

  it.each([
    ['invalid-json', textOf('cleos-unsigned.json').slice(0, 200)],
    ['invalid-json', '{"actions": [], "actions": []}'],
    ['not-a-request', { schema: 'anchor.v2.backup' }],
    ['invalid-transaction-file', { ...UNSIGNED, ref_block_num: -1 }],
    ['invalid-transaction-file', { ...UNSIGNED, signatures: ['SIG_K1_short'] }],
    ['invalid-transaction-file', { ...UNSIGNED, signatures: Array(65).fill(PACKED.signatures[0]) }],
    ['invalid-transaction-file', { ...UNSIGNED, capstan: { version: 2 } }],
    ['invalid-transaction-file', withAction({ data: 'abc' })],
    ['invalid-transaction-file', withAction({ account: 'Eosio.Token' })],
    ['invalid-transaction-file', withAction({ data: { from: 'alice' } })],
    ['invalid-transaction-file', { ...PACKED, packed_trx: `${PACKED.packed_trx}00` }],
    [
      'invalid-transaction-file',
      { ...PACKED, packed_trx: PACKED.packed_trx.replace(/00$/, '8000') },
    ],
    ['invalid-transaction-file', { ...PACKED, compression: 'zlib' }],
    ['missing-abi', withAction({ account: 'game', data: {} })],
    ['context-free-actions', { ...UNSIGNED, context_free_data: ['00'] }],
    ['context-free-actions', { context_free_data: ['00'], transaction: UNSIGNED }],
    ['context-free-actions', { ...PACKED, packed_context_free_data: '010100' }],
    ['request-too-large', { compression: 'zlib', packed_trx: zlibHex(new Uint8Array(3e6)) }],
  ])('refuses with %s (%#)', (code, file) => {
    expect(codeOf(() => read(file))).toBe(code);
  });

  it('meets any damage with a message of its own', async () => {
    const texts = samples.map(({ file }) => JSON.stringify(jsonOf(file)));
    const pieces = fc.constantFrom('', '"', '{}', '[]', 'null', '-1', '1e99', 'f', '","x":"');
    await fc.assert(
      fc.property(
        fc.constantFrom<string>(...texts),
        fc.nat(),
        fc.nat(8),
        pieces,
        (text, n, cut, piece) => {
          const at = n % text.length;
          try {
            expect(idOf(text.slice(0, at) + piece + text.slice(at + cut))).toHaveLength(64);
          } catch (error) {
            expect(error).toBeInstanceOf(CapstanError);
          }
        },
      ),
      { seed: 9, numRuns: 400 },
    );
  });
});

it('an ABI’s excerpt holds what its actions need and no more', () => {
  const struct = (name: string, base: string, ...types: string[]) => ({
    name,
    base,
    fields: types.map((type, index) => ({ name: `${name}${index}`, type })),
  });
  const whole = {
    types: [{ new_type_name: 'ids', type: 'item[]' }],
    structs: [
      struct('head', '', 'name'),
      struct('item', '', 'uint8'),
      struct('play', 'head', 'choice?'),
      struct('other', '', 'string'),
    ],
    variants: [{ name: 'choice', types: ['ids', 'string'] }],
    actions: ['play', 'other'].map((name) => ({ name, type: name, ricardian_contract: name })),
  };
  const excerpt = ABI.from(abiExcerpt(parseAbiJson(whole), ['play']) as never);
  const object = { head0: 'bob', play0: ['ids', [{ item0: 7 }]] };
  const encode = (abi: ABI) => Serializer.encode({ abi, type: 'play', object }).hexString;
  expect(encode(excerpt)).toBe(encode(ABI.from(whole)));
  expect(excerpt.structs.map(({ name }) => name).sort()).toEqual(['head', 'item', 'play']);
  expect(excerpt.actions).toMatchObject([{ ricardian_contract: 'play' }]);
});

describe('a series of QR codes', () => {
  const noise = (length: number) =>
    createHash('shake256', { outputLength: length }).update(String(length)).digest('hex');

  it('is read in any order, with repeats, after a stray code of another series', () => {
    const text = `${noise(1500)} é`;
    const [first, ...rest] = codesOf(text);
    const collector = createCodeCollector();
    for (const code of [codesOf(noise(900))[0]!, ...rest.toReversed(), rest[0]!])
      expect(collector.add(code)).toBeNull();
    expect(collector.progress()).toEqual({ have: rest.length, total: rest.length + 1 });
    expect(collector.add(first!)).toBe(text);
    expect(collector.progress()).toBeNull();
  });

  it('refuses a changed part, an impossible number and too long a text', () => {
    const [code] = codesOf('{"a": 1}');
    const { add } = createCodeCollector();
    expect(codeOf(() => add(`${code}A`))).toBe('damaged-codes');
    expect(codeOf(() => add(code!.replace('/1/1/', '/2/1/')))).toBe('damaged-codes');
    expect(codeOf(() => codesOf(noise(45_000)))).toBe('too-long-for-qr');
  });
});
