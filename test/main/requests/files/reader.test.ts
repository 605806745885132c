import { readFileSync } from 'node:fs';
import { PrivateKey, Serializer, Transaction } from '@wharfkit/antelope';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { CapstanError } from '../../../../main/common/errors.ts';
import {
  packTransaction,
  transactionId,
} from '../../../../main/protocol/transactions/transaction.ts';
import { withPackedData } from '../../../../main/road/parse/files/read.ts';
import { readContents, readText } from '../../../../main/road/parse/files/reader.ts';
import { parseRequest } from '../../../../main/road/parse/request.ts';
import { pictureOf } from '../../../support/qr-picture.ts';
import { makeRequest, transferAction } from '../../../support/requests.ts';

const fixture = (name: string) =>
  readFileSync(new URL(`../../../fixtures/${name}`, import.meta.url), 'utf8');

const TX = JSON.parse(fixture('transactions/cleos-unsigned.json'));
const PACKED = JSON.parse(fixture('transactions/cleos-packed-signed.json'));
const ID = String(Transaction.from(TX).id);
const HEX = Serializer.encode({ object: Transaction.from(TX) }).hexString;
const JSON_TEXT = JSON.stringify(TX, null, 2);
const OTHER = { ...TX, ref_block_num: 1 };
const FIELDS = JSON.parse(fixture('transactions/anchor-tx-from-request.json')).transaction
  .transaction.transaction;

const request = makeRequest({ transaction: TX });
const LINK = request.encode(true, false);
const PAYLOAD = LINK.slice(4);
const OTHER_LINK = makeRequest({ transaction: OTHER }).encode(true, false);
const KEY = PrivateKey.generate('K1');

const wrapped = (text: string, width: number, end: string) =>
  text.match(new RegExp(`.{1,${width}}`, 'g'))!.join(end);
const textOf = (input: unknown) => (typeof input === 'string' ? input : JSON.stringify(input));

async function idOf(input: unknown) {
  const brought = Buffer.isBuffer(input) ? await readContents(input) : readText(textOf(input));
  const { transaction } =
    brought.kind === 'link'
      ? parseRequest(brought.link).body
      : withPackedData(brought.file, null, () => null);
  return transactionId(packTransaction(transaction));
}

describe('a link', () => {
  it.each([
    `achain://${PAYLOAD}`,
    PAYLOAD,
    `https://unicove.com/en/vaulta/prompt/${PAYLOAD}?from=chat#top`,
    `https://example.com/sign?request=${encodeURIComponent(`esr://${PAYLOAD}`)}&x=1`,
    `https://out.example/?to=${encodeURIComponent(`https://a.example/?r=${encodeURIComponent(LINK)}`)}`,
    `Please sign eosio::transfer with this esr: link: ${LINK}. Thanks`,
    `[${LINK}](${LINK})`,
    `<a href="${LINK}">Open</a>`,
    `# rent\n${LINK} # for May\n`,
    `Hi\r\n> ${wrapped(LINK, 30, '\r\n> ')}\r\nThanks a lot\r\nBob`,
    `${wrapped(LINK, 7, ' ')} and so on`,
    wrapped(LINK, 40, '=\r\n'),
    wrapped(LINK, 20, '\u200b'),
    `{"req": "esr:\\/\\/${PAYLOAD}", "sa": "alice"}`,
    `<style>a{color:#333}</style><a href="${LINK}">${LINK.slice(0, 40)}…</a>`,
    `Sorry :{ here it is: ${LINK}`,
    wrapped(LINK, 40, '<br>'),
    wrapped(LINK, 40, '\\\n'),
    `  > ${wrapped(LINK, 40, '\n  > ')}`,
    `{\\rtf1\\ansi ${LINK}\\par}`,
  ])('is found in case %#', async (text) => {
    expect(readText(text)).toMatchObject({ link: expect.stringMatching(`:${PAYLOAD}$`) });
    expect(await idOf(text)).toBe(ID);
  });

  it('comes back whole, wherever it is broken and whatever words follow', async () => {
    const signed = request.clone();
    signed.sign({ sign: (digest) => ({ signer: 'bob', signature: KEY.signDigest(digest) }) });
    const links = [request, signed].flatMap((it) => [it.encode(true), it.encode(false)]);
    const words = fc.array(fc.constantFrom('Thanks', 'go', 'A', '-', 'a'.repeat(120)));
    await fc.assert(
      fc.property(
        fc.constantFrom(...links),
        fc.integer({ min: 1, max: 99 }),
        words,
        (link, width, after) => {
          const payload = link.slice('esr://'.length);
          const text = `proton:${wrapped(payload, width + 1, '\n')}\n${after.join(' ')}`;
          expect(readText(text)).toEqual({ kind: 'link', link: `proton:${payload}` });
        },
      ),
      { seed: 12, numRuns: 150 },
    );
  });
});

describe('a transaction', () => {
  const receipt = { status: 'executed', trx: { id: ID, ...PACKED, transaction: FIELDS } };
  const proposing = { act: { account: 'eosio.msig', name: 'propose', data: { trx: OTHER } } };

  it.each<[string, unknown]>([
    ['after a comment', `// for "Bob" {see below}\n${JSON_TEXT}`],
    ['on one line with a comment', `// rent ${JSON.stringify(TX)}`],
    ['after its former self', `/* ${JSON.stringify(OTHER)} */\n${JSON_TEXT}`],
    [
      'with comments inside',
      JSON_TEXT.replaceAll(',\n', ', // "so" }\n').replace('[', '[ /* ] */'),
    ],
    ['with trailing commas', `${JSON_TEXT.replace(/\n(\s*[}\]])/g, ',\n$1')},`],
    ['indented by a web page', JSON_TEXT.replaceAll('  ', '\u00a0\u00a0')],
    ['in a terminal', `$ cleos push action a b '["c"]' -d\r\x1b[32m${JSON_TEXT}\x1b[0m\r$ `],
    ['quoted in a mail', `Bob wrote:\n${JSON_TEXT.replace(/^/gm, '> ')}`],
    ['as a JSON string', JSON.stringify(JSON_TEXT)],
    ['with its expiry in seconds', { ...TX, expiration: Date.parse(`${TX.expiration}Z`) / 1000 }],
    ['in hex', HEX],
    ['after a style sheet', `<style>a{color:#333}</style>\n<pre>${JSON_TEXT}</pre>`],
    ['as eosjs holds it', { serializedTransaction: new Uint8Array(Buffer.from(HEX, 'hex')) }],
    ['as a Buffer', { serializedTransaction: Buffer.from(HEX, 'hex') }],
    ['beside an empty hex_data', { ...FIELDS, actions: [{ ...FIELDS.actions[0], hex_data: '' }] }],
    ['as one action beside its header', { ...TX, actions: undefined, action: TX.actions[0] }],
    ['in camel case', JSON_TEXT.replace(/_([a-z])/g, (_all, letter) => letter.toUpperCase())],
    ['in wrapped hex', `0x${wrapped(HEX.toUpperCase(), 32, '\n')}`],
    ['in hex among words', `id: ${ID}\npacked_trx: ${HEX}`],
    ['in a list', [TX]],
    ['as a text in other JSON', { result: textOf(TX) }],
    ['in an app’s own wrapper', { chainId: 'wax', receiver: 'bob', processed: false, tx: TX }],
    ['in a receipt', receipt],
    ['cut out of a receipt', `"trx": ${JSON.stringify(receipt.trx)},`],
    ['in a block', { block_num: 7, transactions: [{ trx: ID }, receipt] }],
    [
      'from the v1 history',
      { trx: { receipt: { trx: [1, PACKED] }, trx: FIELDS }, traces: [proposing] },
    ],
    ['beside an empty packed form', { receipt: { trx: [1, { packed_trx: '' }] }, trx: TX }],
    ['from a resource provider', { code: 200, data: { request: ['transaction', TX] } }],
    [
      'from cleos multisig review',
      { proposer: 'bob', packed_transaction: HEX, transaction: FIELDS },
    ],
    ['from the proposal table', { rows: [{ proposal_name: 'a', packed_transaction: HEX }] }],
  ])('is found %s', async (_how, input) => {
    expect(await idOf(input)).toBe(ID);
  });

  it('keeps the signatures and the chain that lie around it', () => {
    const chainId = 'ab'.repeat(32);
    const answer = { chainId, result: { signatures: PACKED.signatures, transaction: TX } };
    expect(readText(textOf(answer))).toMatchObject({
      file: { chainId, signatures: PACKED.signatures, needsHeader: false },
    });
  });

  it('keeps the chain beside one action, and the signatures beside hex', () => {
    const [chainId, { signatures }] = ['ab'.repeat(32), PACKED];
    for (const input of [
      { chainId, action: TX.actions[0] },
      { ...TX.actions[0], chainId },
    ])
      expect(readText(textOf(input))).toMatchObject({ file: { chainId } });
    expect(readText(textOf({ chainId, signatures, transaction: HEX }))).toMatchObject({
      file: { chainId, signatures },
    });
  });

  it('is marked where its fields or its stated id do not fit its bytes', () => {
    const mismatchOf = (input: unknown) =>
      withPackedData(readText(textOf(input)).file, null, () => null).mismatch;
    const both = { ...FIELDS, actions: [{ ...FIELDS.actions[0], hex_data: TX.actions[0].data }] };
    for (const file of [both, { packed_transaction: HEX, transaction: FIELDS }]) {
      expect(mismatchOf({ id: ID, ...file })).toBeUndefined();
      expect(mismatchOf(textOf(file).replace('1.5000', '9.5000'))).toBe('fields');
    }
    expect(mismatchOf({ id: ID, trx: OTHER })).toBe('id');
  });

  it('keeps what only looks like a comment, a link or a key in a memo', async () => {
    const memo = `// ${OTHER_LINK} # ,] /* ${KEY.toWif()}`;
    const [action] = FIELDS.actions;
    const file = { ...TX, actions: [{ ...action, data: { ...action.data, memo } }] };
    const { to, quantity } = action.data;
    const expected = transferAction({ by: action.authorization[0], to, quantity, memo });
    expect(await idOf(file)).toBe(String(Transaction.from({ ...TX, actions: [expected] }).id));
  });

  it.each(
    [
      { ...TX, ref_block_num: 0, ref_block_prefix: 0 },
      { ...TX, expiration: '', ref_block_num: null },
      { expiration: TX.expiration, actions: TX.actions },
      { actions: TX.actions },
      TX.actions,
      TX.actions[0],
    ].map((file) => [file]),
  )('needs a header in case %#', (file) => {
    expect(readText(textOf(file))).toMatchObject({ file: { needsHeader: true } });
  });

  it('gets no new header once it is signed', () => {
    const signed = { signatures: PACKED.signatures, transaction: { actions: TX.actions } };
    expect(readText(textOf(signed))).toMatchObject({ file: { needsHeader: false } });
  });

  it.each<[RegExp, unknown]>([
    [/several links/, `${LINK}\n${OTHER_LINK}`],
    [/several links/, `${LINK} or ${OTHER_LINK.slice(0, 40)}`],
    [/several different/, { transactions: [receipt, { trx: OTHER }] }],
    [/several different/, `${JSON_TEXT}\n${textOf(OTHER)}`],
    [/several different/, `${OTHER_LINK}\n${JSON_TEXT}`],
    [/several different/, [FIELDS, JSON.parse(textOf(FIELDS).replace('1.5000', '9.5000'))]],
    [/two different chains/, { chain_id: ID, transaction: { ...TX, chain_id: 'ab'.repeat(32) } }],
    [/what a transaction did/, { trx_id: ID, actions: [proposing] }],
    [/what a transaction did/, { processed: { action_traces: [proposing] } }],
    [/what a transaction did/, { trx: { actions: TX.actions }, traces: [] }],
    [/line 4, column/, `// rent\n${JSON_TEXT.replace('"ref_block_num"', 'ref_block_num')}`],
    [/start is missing/, JSON_TEXT.slice(1)],
    [/start is missing/, textOf([TX.actions[0], TX.actions[0]]).slice(-300)],
    [/start is missing/, `${textOf(TX.actions[0])}, {"account": "eos`],
    [/several different/, { ...TX, action: { ...TX.actions[0], name: 'burn' } }],
    [/authorization is missing/, proposing.act],
    [/context-free data/, { serializedTransaction: HEX, serializedContextFreeData: '010100' }],
    [/cleos says/, `executed transaction: ${ID}  128 bytes  200 us`],
    [/quotes are escaped/, JSON_TEXT.replaceAll('"', '&quot;')],
    [/as a text is damaged/, { result: textOf(TX).slice(0, -9) }],
    [/cut short/, `Sign ${LINK.slice(0, 60)} please`],
    [/cut short/, HEX.slice(0, -20)],
    [/id or a key/, ID],
    [/does not fetch/, `https://explorer.example/transaction/${ID}`],
    [/no request in it/, 'https://example.com/'],
    [/space or comments/, '// nothing\n'],
    [/holds no transaction/, fixture('odd-data/abis/eosio.token.json')],
    [/backup/, { wallets: [], pending: { request: LINK } }],
    [/file is empty/, Buffer.of()],
    [/PDF/, Buffer.from('%PDF-1.7\n\xe2\xe3', 'latin1')],
    [/QR code in the picture holds no/, pictureOf('https://example.com/')],
    [/not UTF-8/, Buffer.from(textOf(FIELDS).replace('sample', 'café'), 'latin1')],
    [/more text than/, `${LINK} `.repeat(200)],
    [/more text than/, '{"actions":[]}'.repeat(9)],
  ])('or what else it is, is refused with %s (%#)', async (cause, input) => {
    await expect(idOf(input)).rejects.toThrow(cause);
  });
});

it.each([LINK, JSON_TEXT])('a file reads the same however it is saved (%#)', async (content) => {
  const text = `// café\r\n${content.replaceAll('\n', '\r\n')}\r\n`;
  for (const bytes of [
    Buffer.from(`\ufeff${text}`),
    Buffer.from(text, 'latin1'),
    Buffer.from(text, 'utf16le'),
    Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  ])
    expect(await idOf(bytes)).toBe(ID);
});

it('a file may hold a request’s own bytes', async () => {
  expect(await idOf(Buffer.from(PAYLOAD, 'base64url'))).toBe(ID);
});

it('no message repeats a private key', async () => {
  const [action] = FIELDS.actions;
  for (const key of [KEY.toWif(), String(KEY), KEY.data.hexString]) {
    const asField = { ...TX, actions: [{ ...action, data: { ...action.data, [key]: 1 } }] };
    const asName = { ...TX, actions: [{ ...action, account: key }] };
    for (const input of [
      key,
      `esr:${key}`,
      `{"${key}":1,"${key}":2}`,
      `{${key}`,
      asField,
      asName,
    ]) {
      const error = await idOf(input).catch((thrown) => thrown);
      expect(error).toBeInstanceOf(CapstanError);
      expect(`${error.message} ${error.advice}`).not.toContain(key.slice(10, 30));
    }
  }
  expect(() => readText(`${KEY.toWif()}\n${LINK}`)).toThrow('private key');
});
