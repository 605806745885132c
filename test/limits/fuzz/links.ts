// From the link's text, through the request's fields, to the review of what they hold.
import { deflateRawSync } from 'node:zlib';
import { ABIEncoder, Serializer } from '@wharfkit/antelope';
import { SigningRequest } from '@wharfkit/signing-request';
import * as fc from 'fast-check';
import * as make from '../../main/review/support/actions.ts';
import { linkOfBytes, makeRequest } from '../../support/requests.ts';
import { inspectorWith } from './inspector.ts';
import { editFields, editText, fieldEdits, oddText, textEdits } from './mutate.ts';

const chainId = 'aca376f206b8fc25a6ed44dbdc66547c36c6c33e3a119ffbeaef943642f0e906';
const callback = { url: 'https://app.example/done?tx={{tx}}', background: true };
const grant = make.updateauth('claim', make.authority(2, make.THIEF_KEY, 'game@eosio.code', 60));
const payment = make.pay('bob', '1.0000 EOS', 'see app.example', { from: make.YOU });
const header = { expiration: '2030-01-01T00:00:00', ref_block_num: 1, ref_block_prefix: 2 };

const login = SigningRequest.identity({
  chainId: null,
  chainIds: [chainId],
  callback,
  scope: 'game',
});
const dappKey = Serializer.encode({ type: 'public_key', object: make.OWN_KEY }).array;
login.setRawInfoKey('link', Buffer.concat([Buffer.alloc(8, 8), dappKey]));
login.setInfoKey('return_path', 'https://app.example/');

const SEEDS = [
  login,
  SigningRequest.identity({ chainId, callback, account: 'alice', permission: 'active' }),
  ...[
    { action: payment, info: { note: 'hello', txfee: '0.1000 EOS' } },
    { actions: [grant, make.linkauth('claim'), make.setcode()] },
    { action: make.propose([make.wrap([grant, payment])]) },
    { actions: [make.stake('bob', true), make.buyBytes('bob', 9), make.approve([payment])] },
    {
      transaction: {
        ...header,
        actions: [make.NOOP, make.ACCEPT_OFFER, make.newAccount('new', make.OWN_KEY)],
      },
    },
  ].map((body) => makeRequest({ chainId, callback, ...body })),
].map(fieldsOf);

/** The library's own encoder tells where each field starts. */
function fieldsOf({ version, data }) {
  const encoder = new ABIEncoder();
  const starts = new Set([0]);
  const ensure = encoder.ensure.bind(encoder);
  encoder.ensure = (length) => (starts.add(encoder.getData().length), ensure(length));
  Serializer.encode({ object: data, encoder });
  const fields = [...starts].map((start, index, all) =>
    encoder.getData().subarray(start, all[index + 1]),
  );
  return { version, fields };
}

const inspect = await inspectorWith(make.ABIS);

export const inputs = fc.record({
  seed: fc.nat(SEEDS.length - 1),
  edits: fieldEdits,
  packing: fc.option(fc.oneof(fc.constant([]), fieldEdits), { freq: 2 }),
  text: fc.oneof(
    { weight: 7, arbitrary: fc.constant([]) },
    { weight: 1, arbitrary: textEdits(oddText) },
  ),
});

export function read({ seed, edits, packing, text }) {
  const { version, fields } = SEEDS[seed];
  const data = editFields(fields, edits);
  const link = packing
    ? linkOfBytes(editFields([Uint8Array.of(version | 0x80), deflateRawSync(data)], packing))
    : linkOfBytes([version], data);
  return inspect(editText(link, text));
}
