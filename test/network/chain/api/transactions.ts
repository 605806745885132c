import { inflateSync } from 'node:zlib';
import * as v from 'valibot';
import { checkSatisfied } from '../authorize.ts';
import { ChainError } from '../errors.ts';
import { judge } from '../judge.ts';
import { parseKey, printKey } from '../keys.ts';
import type { SignedTransaction } from '../transaction.ts';
import { endpoint, hexSchema, levelSchema, nameSchema, type NodeView } from './endpoint.ts';
import { printVerdict } from './traces.ts';

const MAX_INFLATED_BYTES = 1024 * 1024;

export const packedSchema = v.pipe(
  v.object({
    signatures: v.optional(v.array(v.string()), []),
    compression: v.optional(v.picklist([0, 1, 'none', 'zlib']), 0),
    packed_context_free_data: v.optional(hexSchema, ''),
    packed_trx: hexSchema,
  }),
  v.transform((body): SignedTransaction => {
    const read = (hex: string): string =>
      hex !== '' && [1, 'zlib'].includes(body.compression) ? inflate(hex) : hex;
    return {
      signatures: body.signatures,
      packed: read(body.packed_trx),
      sentBytes: body.packed_trx.length / 2,
      contextFreeData: read(body.packed_context_free_data),
    };
  }),
);

function inflate(hex: string): string {
  try {
    return inflateSync(Buffer.from(hex, 'hex'), { maxOutputLength: MAX_INFLATED_BYTES }).toString(
      'hex',
    );
  } catch {
    throw new ChainError('packed_transaction_type_exception', 'Invalid packed transaction');
  }
}

interface Manner {
  dryRun?: boolean;
  failureAsTrace?: boolean;
  layout?: 'flat' | 'nested';
}

function submit({ ledger, switches }: NodeView, signed: SignedTransaction, manner: Manner): object {
  const verdict = judge(ledger, signed, manner.dryRun);
  if (verdict.error && !manner.failureAsTrace) throw verdict.error;
  return printVerdict(ledger.state, verdict, manner.layout ?? 'flat', switches.decodesTraces);
}

export const push_transaction = endpoint(
  packedSchema,
  (node, signed) => submit(node, signed, { layout: 'nested' }),
  202,
);

export const send_transaction = endpoint(
  packedSchema,
  (node, signed) => submit(node, signed, {}),
  202,
);

export const send_transaction2 = endpoint(
  v.object({ transaction: packedSchema, return_failure_trace: v.optional(v.boolean(), true) }),
  (node, body) => submit(node, body.transaction, { failureAsTrace: body.return_failure_trace }),
  202,
);

export const compute_transaction = endpoint(
  v.object({ transaction: packedSchema }),
  (node, { transaction }) =>
    submit(node, transaction, {
      dryRun: true,
      failureAsTrace: node.switches.dryRunFailure === 'trace',
    }),
);

const declaredSchema = v.object({
  account: nameSchema,
  name: nameSchema,
  authorization: v.array(levelSchema),
});

export const get_required_keys = endpoint(
  v.object({
    transaction: v.object({ actions: v.array(declaredSchema) }),
    available_keys: v.array(v.string()),
  }),
  ({ ledger: { state, config } }, { transaction, available_keys }) => {
    const keys = available_keys.map((key) => parseKey(key, config.keyPrefix));
    const actions = transaction.actions.map((action) => ({ ...action, data: '' }));
    const used = checkSatisfied(state, config, actions, { keys });
    return { required_keys: used.map((key) => printKey(key, config.keyPrefix)) };
  },
);
