import { printTime } from '../blocks.ts';
import { type Abi, resultType } from '../codec.ts';
import type { ChainError } from '../errors.ts';
import type { Step } from '../execute.ts';
import type { Verdict } from '../judge.ts';
import { decodeActionData, decodePublished, type State } from '../state.ts';
import { actionDigest } from '../transaction.ts';

/** `push_transaction` nests traces under their ancestors; the newer endpoints list them. */
export function printVerdict(
  state: State,
  verdict: Verdict,
  layout: 'flat' | 'nested',
  decodes: boolean,
): object {
  const { id, block, steps, cpuUs, netBytes, error } = verdict;
  const place = {
    block_num: block.number,
    block_time: printTime(block.time),
    producer_block_id: null,
  };
  const trace = (step: Step): object => {
    const printed = { ...printStep(state, step), trx_id: id, ...place };
    return decodes ? printed : asStored(printed, step);
  };
  const under = (ordinal: number): object[] =>
    steps
      .filter(({ ancestor }) => ancestor === ordinal)
      .sort((a, b) => (a.sequence ?? 0) - (b.sequence ?? 0))
      .map((step) => ({ ...trace(step), inline_traces: under(step.ordinal) }));
  const answer = {
    transaction_id: id,
    processed: {
      id,
      ...place,
      receipt: error
        ? null
        : { status: 'executed', cpu_usage_us: cpuUs, net_usage_words: netBytes / 8 },
      elapsed: cpuUs,
      net_usage: netBytes,
      scheduled: false,
      action_traces: layout === 'flat' ? steps.map(trace) : under(0),
      account_ram_delta: null,
      except: error && printException(error, place.block_time),
      error_code: error && '10000000000000000000',
    },
  };
  if (decodes) return answer;
  return { ...answer, processed: { ...withoutNulls(answer.processed), failed_dtrx_trace: null } };
}

function withoutNulls(fields: object): object {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== null));
}

function asStored(printed: object, { action, returned }: Step): object {
  const decoded = { return_value_hex_data: null, return_value_data: null };
  return withoutNulls({ ...printed, ...decoded, act: action, return_value: returned });
}

function printStep(state: State, step: Step): object {
  const { action, receiver, sequence, returned } = step;
  const returnType = (abi: Abi): string | undefined => resultType(abi, action.name);
  const returnValue =
    returned === '' ? null : decodePublished(state, receiver, returnType, returned);
  const receipt = {
    receiver,
    act_digest: actionDigest(action),
    global_sequence: sequence,
    recv_sequence: sequence,
    auth_sequence: action.authorization.map(({ actor }) => [actor, sequence]),
    code_sequence: 1,
    abi_sequence: 1,
  };
  return {
    action_ordinal: step.ordinal,
    creator_action_ordinal: step.creator,
    closest_unnotified_ancestor_action_ordinal: step.ancestor,
    receipt: sequence === null ? null : receipt,
    receiver,
    act: { ...action, data: decodeActionData(state, action) ?? action.data, hex_data: action.data },
    context_free: step.contextFree,
    elapsed: 1,
    console: '',
    account_ram_deltas: [...step.ramDeltas]
      .filter(([, delta]) => delta !== 0)
      .map(([account, delta]) => ({ account, delta })),
    except: null,
    error_code: null,
    return_value_hex_data: returned,
    return_value_data: returnValue ?? undefined,
  };
}

function printException(
  { code, name, what, format, values }: ChainError,
  timestamp: string,
): object {
  const context = {
    level: 'error',
    file: '',
    line: 0,
    method: '',
    hostname: '',
    thread_name: 'nodeos',
    timestamp,
  };
  return { code, name, message: what, stack: [{ context, format, data: values }] };
}
