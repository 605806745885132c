// The wallet's readers on answers that were recorded from Leap 4.0.6.
import { inflateSync } from 'node:zlib';
import * as v from 'valibot';
import { describe, expect, onTestFinished, test } from 'vitest';
import { systemClock as clock } from '../../../main/common/clock.ts';
import { broadcast } from '../../../main/protocol/node/broadcast.ts';
import { dryRun } from '../../../main/protocol/node/dry-run.ts';
import { createNodeClient } from '../../../main/protocol/node/node-client.ts';
import { explainChainError } from '../../../main/review/chain-errors.ts';
import { startServer } from '../../network/index.ts';
import { hasChainData, listChainData, readChainData } from '../../support/chain-data.ts';

const CHAIN_ID = 'ab'.repeat(32);

async function replay(path: string) {
  const { request, status, response } = readChainData(path);
  const info = {
    chain_id: CHAIN_ID,
    head_block_time: new Date().toISOString().slice(0, -1),
    last_irreversible_block_id: CHAIN_ID,
  };
  const node = await startServer({
    answer: ({ endpoint }) =>
      endpoint === 'get_info' ? { status: 200, json: info } : { status, json: response },
  });
  onTestFinished(node.close);
  const { packed_trx = '', compression } = request.body.transaction ?? request.body;
  const sent = Buffer.from(packed_trx, 'hex');
  return {
    client: createNodeClient({ clock, fetch }, { id: CHAIN_ID, nodes: [node.url] } as never),
    packed: [1, 'zlib'].includes(compression) ? inflateSync(sent) : sent,
    response,
    node,
  };
}

const CODES = {
  assertion: 'contract-refused',
  expired: 'transaction-expired',
  'expiry-too-far': 'expiry-too-far',
  'irrelevant-authority': 'permission-too-weak',
  'irrelevant-signature': 'unneeded-signature',
  'missing-authority': 'authority-missing',
  'missing-permission': 'unknown-permission',
  'out-of-cpu': 'out-of-cpu',
  'out-of-net': 'out-of-net',
  'out-of-ram': 'out-of-ram',
  'own-cpu-limit': 'own-cpu-limit',
  'reference-block': 'reference-block',
  'unsatisfied-authority': 'authority-not-met',
};

describe.skipIf(!hasChainData)('recorded answers', () => {
  test.each(Object.entries(CODES))('the refusal %s is %s', async (name, code) => {
    for (const kind of ['default', 'verbose']) {
      const { client, packed } = await replay(`nodeos/send_transaction/${name}-${kind}.json`);
      const problem = await broadcast(client, clock, packed, []).catch(explainChainError);
      expect(problem).toMatchObject({ code });
    }
  });

  test.each(['abi', 'response'])(
    'the %s time limit is no verdict, and the node is asked again',
    async (limit) => {
      const { client, node } = await replay(`nodeos/get_block/${limit}-time-limit-default.json`);
      await expect(client.call('get_block', {}, v.unknown())).rejects.toMatchObject({
        code: 'no-node',
        message: expect.stringContaining('ran out of time'),
      });
      expect(node.callsTo('get_block')).toHaveLength(3);
    },
  );

  test('every simulation that ran is read to its last step', async () => {
    const paths = listChainData('nodeos/compute_transaction').filter(
      (path) => !/fails-/.test(path),
    );
    for (const path of paths) {
      const { client, packed, response } = await replay(path);
      const { steps } = await dryRun(client, packed);
      expect(steps, path).toHaveLength(response.processed.action_traces.length);
    }
  });

  test('an undecoded trace keeps its return value, in a simulation and in a receipt', async () => {
    const path = 'nodeos/compute_transaction/undecoded-trace-default.json';
    const { client, packed, response } = await replay(path);
    const returned = response.processed.action_traces[0].return_value;
    const [step] = (await dryRun(client, packed)).steps;
    const [value] = (await broadcast(client, clock, packed, [])).returnValues;
    expect([step.returned, value?.data].map((data) => Buffer.from(data).toString('hex'))).toEqual([
      returned,
      returned,
    ]);
  });
});
