import { expect, it, onTestFinished } from 'vitest';
import { systemClock } from '../../../main/common/clock.ts';
import { fetchAccount } from '../../../main/protocol/node/account-info.ts';
import { createNodeClient } from '../../../main/protocol/node/node-client.ts';
import { startChain } from '../../network/index.ts';
import { chainConfig } from '../../support/profile.ts';

it('reads at most 1,000 keys of one account, over all its permissions', async () => {
  const chain = await startChain();
  onTestFinished(() => chain.close());
  const { publicKey } = chain.createAccount('alice');
  const client = createNodeClient({ clock: systemClock, fetch }, chainConfig(chain, 'Local'));
  function withKeys(count: number) {
    const rewrite = (account) => {
      for (const { required_auth: authority } of account.permissions)
        authority.keys = Array(count).fill(authority.keys[0]);
      return account;
    };
    chain.fail({ rewrite }, { endpoint: 'get_account', times: 1 });
    return fetchAccount(client, 'alice');
  }
  expect((await withKeys(500))!.permissions[0]!.authority.keys[499]!.key).toBe(publicKey);
  await expect(withKeys(501)).rejects.toMatchObject({ code: 'no-node' });
});
