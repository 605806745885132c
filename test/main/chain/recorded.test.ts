import { describe, expect, it } from 'vitest';
import { systemClock } from '../../../main/common/clock.ts';
import { hasAction } from '../../../main/protocol/abi/index.ts';
import { BUILT_IN_CHAINS } from '../../../main/protocol/chains/known-chains.ts';
import { fetchAccount } from '../../../main/protocol/node/account-info.ts';
import { broadcast } from '../../../main/protocol/node/broadcast.ts';
import { connect } from '../../../main/protocol/node/connections.ts';
import { chainIdAt } from '../../../main/protocol/node/node-client.ts';
import { explainChainError } from '../../../main/review/chain-errors.ts';
import { hasChainData, listChainData, readChainData } from '../../support/chain-data.ts';

type Recording = { status: number; body: Record<string, unknown> };

/** A node that gives one recorded answer; nothing is sent anywhere. */
function replaying(path: string) {
  const fetch = async (url: string) => {
    const isInfo = url.endsWith('get_info') && !path.includes('get_info');
    const { status, body } = readChainData<Recording>(
      isInfo ? 'responses/get_info/eos-spring-1.0.json' : path,
    );
    return new Response(JSON.stringify(body), { status });
  };
  const network = { clock: systemClock, fetch };
  return { network, ...connect(network, BUILT_IN_CHAINS[0]!) };
}

describe.skipIf(!hasChainData)('recorded node answers', () => {
  it('get_info gives the chain id, from 2019 to today', async () => {
    for (const path of listChainData('responses/get_info')) {
      expect(await chainIdAt(replaying(path).network, 'http://127.0.0.1')).toBe(
        readChainData<Recording>(path).body.chain_id,
      );
    }
  });

  it('get_account gives the permissions, or null for an unknown account', async () => {
    for (const path of listChainData('responses/get_account')) {
      const { permissions } = readChainData<Recording>(path).body as {
        permissions?: { perm_name: string }[];
      };
      const account = await fetchAccount(replaying(path).client, 'someone');
      expect(
        account?.permissions.map(({ name }) => name),
        path,
      ).toEqual(permissions?.map(({ perm_name }) => perm_name));
    }
    const unlimited = await fetchAccount(
      replaying('responses/get_account/fio-unlimited-resources.json').client,
      'someone',
    );
    expect(unlimited?.resources).toEqual({
      cpuMicroseconds: Infinity,
      netBytes: Infinity,
      ramBytes: Infinity,
    });
  });

  it('get_raw_abi gives an ABI that matches its hash', async () => {
    for (const path of listChainData('responses/get_raw_abi')) {
      const { abi } = await replaying(path).contracts('someone');
      expect(abi === null, path).toBe(path.includes('unknown'));
      if (abi && path.includes('token')) expect(hasAction(abi, 'transfer')).toBe(true);
    }
  });

  it.each([
    ['send_transaction/error-contract-assertion', 'contract-refused', '“unable to find key”'],
    ['send_transaction/error-expired', 'transaction-expired', 'expired'],
    ['send_transaction/error-actor-does-not-exist', 'chain-refused', 'does not exist'],
    ['push_transaction/error-missing-authority', 'authority-missing', 'missing authority'],
    [
      'compute_transaction/error-irrelevant-authority',
      'permission-too-weak',
      'irrelevant authority',
    ],
  ])('%s is put in plain words', async (name, code, words) => {
    const sent = broadcast(
      replaying(`responses/${name}.json`).client,
      systemClock,
      new Uint8Array(),
      [],
    );
    expect(await sent.catch(explainChainError)).toMatchObject({
      code,
      message: expect.stringContaining(words),
    });
  });
});
