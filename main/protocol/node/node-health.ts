import * as v from 'valibot';
import type { NodeHealth } from '../../../preload/contract/index.ts';
import { CapstanError, toProblem } from '../../common/errors.ts';
import { type Network, postJson } from '../../common/http.ts';
import { hash256Schema } from '../../common/schemas.ts';
import { hostOf } from '../../common/url.ts';
import { chainTimeSchema } from './schemas.ts';

const LIMITS = { timeoutMs: 6000, maxBytes: 64 * 1024 };

const infoSchema = v.object({ chain_id: hash256Schema, head_block_time: chainTimeSchema });

/** All nodes are asked at once. One that serves another chain has no say in what is freshest. */
export async function checkNodes(
  network: Network,
  chainId: string,
  nodes: string[],
): Promise<NodeHealth[]> {
  const results = await Promise.all(nodes.map((node) => checkNode(network, chainId, node)));
  const freshest = Math.min(
    ...results.map((result) => (result.kind === 'answering' ? result.headAgeMs : Infinity)),
  );
  return results.map((result) =>
    result.kind === 'answering' ? { ...result, lagMs: result.headAgeMs - freshest } : result,
  );
}

async function checkNode(network: Network, chainId: string, node: string): Promise<NodeHealth> {
  try {
    // The first call also pays for the connection, which later calls do not.
    const first = await sample(network, node);
    const second = await sample(network, node).catch(() => first);
    const { latencyMs, headAgeMs, servedId } = second;
    return servedId === chainId
      ? { node, kind: 'answering', latencyMs, headAgeMs, lagMs: 0 }
      : { node, kind: 'wrong-chain', latencyMs, chainId: servedId };
  } catch (error) {
    return { node, kind: 'failed', problem: toProblem(error) };
  }
}

async function sample(
  network: Network,
  node: string,
): Promise<{ latencyMs: number; headAgeMs: number; servedId: string }> {
  const start = network.clock.steady();
  const { status, json } = await postJson(network, `${node}/v1/chain/get_info`, {}, LIMITS);
  const latencyMs = Math.max(network.clock.steady() - start, 0);
  if (status !== 200)
    throw new CapstanError('node-busy', `${hostOf(node)} answered with HTTP status ${status}.`);
  const info = v.safeParse(infoSchema, json);
  if (!info.success)
    throw new CapstanError('bad-answer', `${hostOf(node)} sent an answer that makes no sense.`);
  return {
    latencyMs,
    headAgeMs: Math.round(network.clock.now() - latencyMs / 2) - info.output.head_block_time,
    servedId: info.output.chain_id,
  };
}
