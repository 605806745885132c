import { globSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { setUpTreasury, proposalOn } from '../../support/multisig.ts';
import { runSystem } from '../../support/governance.ts';
import { chainConfig } from '../../support/profile.ts';
import { openPowerUp, openRex, stake } from '../../support/resources.ts';
import { aliceOn, type Rig, startRig } from '../../support/wallet-rig.ts';

/** Everything here is read from tables. */
function fillTables(rig: Rig) {
  const { chain } = rig;
  setUpTreasury(chain);
  const proposal = proposalOn(chain, 'bob', 'payout');
  proposal.propose();
  openPowerUp(chain);
  openRex(chain, 'alice');
  stake(chain, 'alice', 'alice', 5);
  runSystem(chain, 'alice', 'undelegatebw', {
    from: 'alice',
    receiver: 'alice',
    unstake_cpu_quantity: chain.asset(2),
    unstake_net_quantity: chain.asset(0),
  });
  return {
    proposal: () => rig.run('readProposal', proposal.ref),
    resources: () => rig.run('readResources', { account: aliceOn(rig), token: null }),
  };
}

test('a node that gives up before the first row is given more time, and then not believed', async () => {
  const rig = await startRig();
  const read = fillTables(rig);
  const [proposal, resources] = [await read.proposal(), await read.resources()];
  expect(resources).toMatchObject({
    powerUp: { days: 1 },
    rex: { total: null },
    stake: { refund: { amount: '2.0000 EOS' } },
  });

  rig.chain.switches.tableDelayMs = 15;
  expect(await read.proposal()).toEqual(proposal);
  expect(await read.resources()).toEqual(resources);

  rig.chain.switches.tableDelayMs = Infinity;
  const outOfTime = { message: expect.stringContaining('ran out of time to read the table') };
  await expect(read.proposal()).rejects.toMatchObject(outOfTime);
  expect((await read.resources()).problem).toMatchObject(outOfTime);
});

test('the next node is asked when more time does not help', async () => {
  const rig = await startRig({
    async settings({ chain }) {
      const nodes = [(await chain.addNode({ tableDelayMs: Infinity })).url, chain.url];
      return { customChains: [{ ...chainConfig(chain, 'Local chain'), nodes }] };
    },
  });
  expect(await fillTables(rig).resources()).toMatchObject({ powerUp: { days: 1 }, problem: null });
});

test('no other code reads a table', () => {
  const readers = globSync('main/**/*.ts').filter((file) =>
    readFileSync(file, 'utf8').includes("'get_table_rows'"),
  );
  expect(readers).toEqual([expect.stringMatching(/table-rows\.ts$/)]);
});
