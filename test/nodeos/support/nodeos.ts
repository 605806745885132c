import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, openSync, closeSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type KeyPair, printKey, toWif } from '../../network/chain/keys.ts';
import type { Paths } from './paths.ts';

/** How the node's API is configured. Public nodes are of both kinds. */
export type NodeKind = 'generous' | 'default';

const API_FLAGS: Record<NodeKind, string[]> = {
  generous: [
    '--verbose-http-errors',
    '--enable-account-queries=true',
    '--transaction-finality-status-max-storage-size-gb=1',
    '--abi-serializer-max-time-ms=5000',
    '--http-max-response-time-ms=5000',
  ],
  default: [],
};

/** A node bills wall-clock time, so the limits on CPU leave room for a busy machine. */
const CHAIN_LIMITS = {
  max_block_net_usage: 1_048_576,
  target_block_net_usage_pct: 1000,
  max_transaction_net_usage: 524_288,
  base_per_transaction_net_usage: 12,
  net_usage_leeway: 500,
  context_free_discount_net_usage_num: 20,
  context_free_discount_net_usage_den: 100,
  max_block_cpu_usage: 400_000,
  target_block_cpu_usage_pct: 1000,
  max_transaction_cpu_usage: 350_000,
  min_transaction_cpu_usage: 100,
  max_transaction_lifetime: 3600,
  deferred_trx_expiration_window: 600,
  max_transaction_delay: 3_888_000,
  max_inline_action_size: 524_288,
  max_inline_action_depth: 10,
  max_authority_depth: 6,
};

const START_TIMEOUT_MS = 60_000;

export interface Nodeos {
  url: string;
  /** Starts the node, or starts it again on the same chain. Its clock runs `daysAgo` behind. */
  start(kind: NodeKind, daysAgo?: number): Promise<void>;
  close(): Promise<void>;
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** A lone node of a new chain, which signs the blocks of all `producers` with `key`. */
export async function createNodeos(
  paths: Paths,
  key: KeyPair,
  producers: string[],
): Promise<Nodeos> {
  const directory = mkdtempSync(join(tmpdir(), 'capstan-nodeos-'));
  const [log, genesis] = [join(directory, 'log'), join(directory, 'genesis.json')];
  const address = `127.0.0.1:${String(await freePort())}`;
  const url = `http://${address}`;
  const publicKey = printKey(key.publicKey, 'EOS');
  writeFileSync(
    genesis,
    JSON.stringify({
      initial_timestamp: '2020-01-01T00:00:00.000',
      initial_key: publicKey,
      initial_configuration: CHAIN_LIMITS,
    }),
  );
  const clockLibrary = join(directory, 'past.so');
  execFileSync('cc', ['-shared', '-fPIC', '-o', clockLibrary, join(import.meta.dirname, 'past.c')]);
  const flags = [
    `--data-dir=${directory}`,
    `--config-dir=${directory}`,
    `--genesis-json=${genesis}`,
    `--http-server-address=${address}`,
    '--p2p-listen-endpoint=127.0.0.1:0',
    '--plugin=eosio::chain_api_plugin',
    '--plugin=eosio::producer_api_plugin',
    '--enable-stale-production',
    ...producers.map((producer) => `--producer-name=${producer}`),
    `--signature-provider=${publicKey}=KEY:${toWif(key.privateKey)}`,
    '--max-transaction-time=-1',
    '--chain-state-db-size-mb=256',
    '--chain-state-db-guard-size-mb=16',
    '--resource-monitor-not-shutdown-on-threshold-exceeded',
  ];
  let stop = (): Promise<unknown> => Promise.resolve();

  async function headNumber(): Promise<number | null> {
    const answer = await fetch(`${url}/v1/chain/get_info`).catch(() => null);
    return answer?.ok ? ((await answer.json()) as { head_block_num: number }).head_block_num : null;
  }

  return {
    url,
    async start(kind, daysAgo = 0) {
      await stop();
      const past = { LD_PRELOAD: clockLibrary, SECONDS_AGO: String(daysAgo * 86_400) };
      const output = openSync(log, 'w');
      const child = spawn(paths.nodeos, [...flags, ...API_FLAGS[kind]], {
        env: { ...process.env, ...(daysAgo > 0 && past) },
        stdio: ['ignore', output, output],
      });
      closeSync(output);
      const kill = (): boolean => child.kill();
      process.once('exit', kill);
      const ended = once(child, 'exit').finally(() => process.off('exit', kill));
      stop = () => (kill(), ended);

      const giveUpAt = Date.now() + START_TIMEOUT_MS;
      let first: number | null = null;
      while (child.exitCode === null && child.signalCode === null && Date.now() < giveUpAt) {
        const head = await headNumber();
        first ??= head;
        if (head !== null && head !== first) return;
        await sleep(100);
      }
      throw new Error(`nodeos produces no blocks:\n${readFileSync(log, 'utf8').slice(-3000)}`);
    },
    async close() {
      await stop();
      rmSync(directory, { recursive: true, force: true });
    },
  };
}
