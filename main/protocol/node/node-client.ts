import * as v from 'valibot';
import { DAY_MS } from '../../common/clock.ts';
import { CapstanError, hasCode } from '../../common/errors.ts';
import { type Network, postJson } from '../../common/http.ts';
import { hash256Schema } from '../../common/schemas.ts';
import { hostOf } from '../../common/url.ts';
import type { Chain } from '../chains/known-chains.ts';
import { timeKeeper } from './chain-time.ts';
import { askInTurn } from './failover.ts';
import {
  fioRefusal,
  isOnlyQueued,
  isOutOfTime,
  NodeError,
  nodeFailureSchema,
} from './node-error.ts';
import { chainTimeSchema } from './schemas.ts';

const LIMITS = { timeoutMs: 6000, maxBytes: 16 * 1024 * 1024 };
/** Each key in an account is read from Base58 and written again, which is slow. */
const ACCOUNT_LIMITS = { ...LIMITS, maxBytes: 2 * 1024 * 1024 };
/** Long enough for the look-ups of one task to share an answer. */
const HEAD_REUSE_MS = 2000;
/** How long a read waits for one node before it asks the next as well. */
const PATIENCE_MS = 2000;

const ASKS_WHEN_OUT_OF_TIME = 3;

const infoSchema = v.object({
  chain_id: hash256Schema,
  head_block_time: v.pipe(chainTimeSchema, v.maxValue(2 ** 32 * 1000 - DAY_MS)),
  last_irreversible_block_id: hash256Schema,
});

export interface ChainHead {
  /** The chain's clock minus ours, in milliseconds. */
  clockOffset: number;
  irreversibleBlockId: string;
}

type Schema<Output> = v.GenericSchema<unknown, Output>;

export interface NodeClient {
  /** Asks anew unless a `recent` one will do: what is signed never rests on an earlier answer. */
  head(age?: 'recent'): Promise<ChainHead>;
  /**
   * Tries the nodes in turn until one that serves this chain gives a verdict. `onLost` hears of each
   * call that may have reached a node and got no verdict.
   */
  call<Output>(
    endpoint: string,
    body: unknown,
    schema: Schema<Output>,
    onLost?: () => void,
  ): Promise<Output>;
  /** The same failover for a service beside the chain API, over all nodes or `only` one of them. */
  withNode<Output>(attempt: (node: string) => Promise<Output>, only?: string): Promise<Output>;
}

export async function chainIdAt(network: Network, node: string): Promise<string> {
  return (await callNode(network, node, 'get_info', {}, infoSchema)).chain_id;
}

export function createNodeClient(network: Network, chain: Chain): NodeClient {
  const { clock } = network;
  let nodes = [...chain.nodes];
  const verified = new Set<string>();
  const heads = new Map<string, { at: number; setBack: number; head: Promise<ChainHead> }>();

  function prefer(node: string): void {
    nodes = [node, ...nodes.filter((other) => other !== node)];
  }

  async function askHead(node: string): Promise<ChainHead> {
    const info = await callNode(network, node, 'get_info', {}, infoSchema);
    if (info.chain_id !== chain.id) {
      verified.delete(node);
      throw new CapstanError('wrong-chain', `${hostOf(node)} serves another chain.`);
    }
    return {
      clockOffset: info.head_block_time - clock.now(),
      irreversibleBlockId: info.last_irreversible_block_id,
    };
  }

  function recentHeadOf(node: string): Promise<ChainHead> | null {
    const recent = heads.get(node);
    // Its offset is from the computer's clock as it was set then.
    const isCurrent =
      recent?.setBack === clock.setBack() && clock.steady() - recent.at < HEAD_REUSE_MS;
    return isCurrent ? recent.head : null;
  }

  function headOf(node: string): Promise<ChainHead> {
    const recent = recentHeadOf(node);
    if (recent) return recent;
    const head = askHead(node);
    heads.set(node, { at: clock.steady(), setBack: clock.setBack(), head });
    head.catch(() => heads.delete(node));
    return head;
  }

  const keepsTime = timeKeeper(clock, (asked) =>
    nodes.filter((node) => node !== asked).map(async (node) => (await headOf(node)).clockOffset),
  );

  async function checkedHeadOf(node: string): Promise<ChainHead> {
    const head = await headOf(node);
    if (!(await keepsTime(node, head.clockOffset))) {
      verified.delete(node);
      throw new CapstanError('node-lagging', `${hostOf(node)} is out of step with the chain.`);
    }
    verified.add(node);
    return head;
  }

  async function withFailover<Output>(
    attempt: (node: string) => Promise<Output>,
    patienceMs: number | null,
    candidates = nodes,
  ): Promise<Output> {
    const round = await askInTurn(clock, candidates, attempt, patienceMs);
    if (round.node === null) throw noNodeAnswered(chain, round.failures);
    // A node that merely lacks an optional endpoint keeps its place.
    if (round.overtook || round.failures.some(({ code }) => code !== 'endpoint-off'))
      prefer(round.node);
    return round.output;
  }

  return {
    head(age) {
      if (age !== 'recent') heads.clear();
      return withFailover(checkedHeadOf, PATIENCE_MS);
    },
    call(endpoint, body, schema, onLost) {
      const isRead = endpoint.startsWith('get_');
      async function attempt(node: string): Promise<v.InferOutput<typeof schema>> {
        // A review asks for the head too, and must not keep what a lagging node said beside it.
        const isBesideHead = isRead && recentHeadOf(node) !== null;
        const isInUse = node === nodes[0] && verified.has(node);
        const check = isBesideHead || !isInUse ? checkedHeadOf(node) : null;
        // A read may overlap the check, as its answer is dropped if the check fails. A write may not.
        if (!isRead) await check;
        const answer = callNode(network, node, endpoint, body, schema);
        answer.catch((error: unknown) => {
          if (!hasCode(error, 'node-refused', 'endpoint-off')) onLost?.();
        });
        await check;
        return answer;
      }
      return withFailover(attempt, isRead ? PATIENCE_MS : null);
    },
    withNode: (attempt, only) =>
      withFailover(
        async (node) => {
          if (!verified.has(node)) await checkedHeadOf(node);
          return attempt(node);
        },
        null,
        nodes.filter((node) => node === (only ?? node)),
      ),
  };
}

async function callNode<Output>(
  network: Network,
  node: string,
  endpoint: string,
  body: unknown,
  schema: Schema<Output>,
  asksLeft = /^(get|compute)_/.test(endpoint) ? ASKS_WHEN_OUT_OF_TIME : 1,
): Promise<Output> {
  const limits = endpoint === 'get_account' ? ACCOUNT_LIMITS : LIMITS;
  const { status, json } = await postJson(network, `${node}/v1/chain/${endpoint}`, body, limits);
  const host = hostOf(node);
  if (status >= 200 && status < 300) {
    const result = v.safeParse(schema, json, { abortEarly: true });
    if (result.success) return result.output;
    throw new CapstanError('bad-answer', `${host} sent an answer that makes no sense.`);
  }
  const refusal = endpoint.endsWith('_transaction') && status < 500 ? fioRefusal(json) : null;
  if (refusal) throw refusal;
  if ([403, 404, 405, 410, 501].includes(status)) {
    throw new CapstanError('endpoint-off', `${host} does not offer ${endpoint}.`);
  }
  const failure = v.safeParse(v.object({ error: nodeFailureSchema }), json, { abortEarly: true });
  if (failure.success && isOutOfTime(failure.output.error)) {
    // By default a node allows itself 30 ms, which any moment of other work uses up.
    if (asksLeft > 1) return callNode(network, node, endpoint, body, schema, asksLeft - 1);
    throw new CapstanError('node-busy', `${host} ran out of time to answer.`);
  }
  if (failure.success && isOnlyQueued(failure.output.error)) {
    throw new CapstanError('node-busy', `${host} is still at work on a copy of the transaction.`);
  }
  if (failure.success && endpoint !== 'get_info') {
    const error = new NodeError(failure.output.error);
    if (isVerdict(status, error)) throw error;
  }
  throw new CapstanError('node-busy', `${host} answered with HTTP status ${status}.`);
}

/** Chain exceptions are numbered from 3000000; other failures are the node's own trouble. */
function isVerdict(status: number, error: NodeError): boolean {
  if (status === 429 || status > 500) return false;
  return error.nodeCode >= 3_000_000 || error.detail.includes('unknown key');
}

function noNodeAnswered(chain: Chain, failures: CapstanError[]): CapstanError {
  if (chain.nodes.length === 0)
    return new CapstanError('no-node', `${chain.name} has no node.`, 'Add one in Settings.');
  const causes = failures.map(({ message }) => message).join(' ');
  const shared = ['endpoint-off', 'wrong-chain'].find((code) =>
    failures.every((failure) => hasCode(failure, code)),
  );
  return new CapstanError(
    shared ?? 'no-node',
    `No node of ${chain.name} gave an answer. ${causes}`,
    `Check your connection, or change the nodes of ${chain.name} in Settings.`,
  );
}
