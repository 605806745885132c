import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { anchorLinkDapp } from '../../network/clients/index.ts';
import { chainConfig } from '../../support/profile.ts';
import { transferAction } from '../../support/requests.ts';
import { expectPrivate } from '../../support/private-file.ts';
import { type Rig, startRig, until } from '../../support/wallet-rig.ts';
import { EVERYTHING } from '../log/helpers.ts';

const search = (rig: Rig, filter = {}, page = 0) =>
  rig.run('searchLog', { filter: { ...EVERYTHING, ...filter }, page });

/** Puts the clocks forward until the newest entry is no longer followed. */
function settled(rig: Rig) {
  return vi.waitUntil(
    async () => {
      rig.clock.jump(500);
      const [entry] = (await search(rig)).entries;
      return entry && !entry.following && entry;
    },
    { timeout: 20_000, interval: 10 },
  );
}

test('a login and a payment through Fuel are logged as shown, and followed to the end', async () => {
  const rig = await startRig({
    accounts: ({ accounts }) => [accounts.poor],
    network: { fuel: { mode: 'paid' } },
    settings: ({ chain, fuel }) => ({
      customChains: [
        { ...chainConfig(chain, 'Local chain', fuel.url), explorer: `${chain.url}/tx/` },
      ],
    }),
  });
  const dapp = rig.dapp(anchorLinkDapp);
  await rig.logIn(dapp);
  const paying = dapp.transfer({ to: 'bob', quantity: 1, memo: 'rent' });
  const review = await rig.transactionReview();
  await rig.approve(review);
  await paying;

  const [{ id, blockNumber }] = rig.chain.transactions().slice(-1);
  const entry = await settled(rig);
  expect(entry).toMatchObject({
    result: 'signed',
    automatic: false,
    asker: { via: 'login' },
    summary: expect.stringMatching(/1\.0000 EOS.*bob.*“rent”$/),
    callback: { destination: new URL(rig.network.relay.url).host, delivery: 'post' },
    review: {
      digest: review.digest,
      signer: { actor: 'penny', permission: 'active' },
      chain: { id: rig.chain.chainId },
      findings: review.findings,
      actions: review.actions.map(({ sentence }) => ({ sentence })),
      payer: { account: 'greymassfuel', fee: '0.0100 EOS' },
    },
    transaction: { id },
    status: { state: 'irreversible', blockNumber },
  });
  await rig.run('openLogEntryInExplorer', { entryId: entry.id });
  expect(rig.opened).toEqual([`${rig.chain.url}/tx/${id}`]);

  const before = await search(rig);
  expect(before.entries[1]).toMatchObject({ result: 'logged-in', status: null });
  expect(JSON.stringify(before)).not.toMatch(/SIG_|PVT_|withheld/);
  await rig.restart();
  await expect(search(rig)).rejects.toMatchObject({ code: 'locked' });
  await rig.unlock();
  await rig.run('followLog');
  expect(await search(rig)).toEqual(before);
});

test('refusals are logged with their reasons, also while locked, and can be exported', async () => {
  const rig = await startRig();
  const { privateKey } = rig.network.accounts.rich;
  rig.send({ action: transferAction({ memo: privateKey }) });
  await rig.reject();
  rig.send({ action: transferAction({ to: 'nobodyhere', memo: 'a "gift", really' }) });
  await rig.approve();
  await until(() => rig.state().outcomes.length === 2);
  await rig.run('lock');
  for (let count = 0; count < 25; count++) rig.wallet.receiveLink(`esr:broken${count}`);
  await rig.unlock();

  const last = await search(rig, {}, 99);
  expect(last).toMatchObject({ page: 1, total: 27, matching: 27, notices: [] });
  expect(last.entries).toMatchObject([
    { result: 'failed', problem: { code: 'contract-refused' }, transaction: null },
    { result: 'rejected', problem: null, status: null },
  ]);
  expect((await search(rig, { result: 'failed' })).matching).toBe(26);
  expect((await search(rig, { text: 'NOBODYHERE' })).matching).toBe(1);

  const filter = { text: 'eosio.token', result: null };
  const json = await rig.run('exportLog', { filter, format: 'json' });
  const { entries } = JSON.parse(readFileSync(json.path, 'utf8'));
  expect(entries.map(({ result }) => result)).toEqual(['rejected', 'failed']);
  expect(entries[1].review.actions[0].sentence).toContain('a "gift", really');
  expect(JSON.stringify(entries)).not.toContain(privateKey.slice(-20));
  const csv = await rig.run('exportLog', { filter, format: 'csv' });
  expect(csv.count).toBe(2);
  expectPrivate(csv.path);
  expect(readFileSync(csv.path, 'utf8')).toContain('a ""gift"", really');

  const exporting = rig.run('exportLog', { filter, format: 'csv' });
  rig.wallet.lock();
  await expect(exporting).rejects.toMatchObject({ code: 'locked' });
});

test('a transaction left unsettled by a lock is taken up only when the screen opens', async () => {
  const rig = await startRig();
  rig.send();
  await rig.approve();
  await rig.run('lock');
  const asked = rig.chain.callsTo('get_transaction_status').length;
  rig.clock.jump(600_000);
  await rig.unlock();
  expect((await search(rig)).entries[0].following).toBe(false);
  expect(rig.chain.callsTo('get_transaction_status')).toHaveLength(asked);

  await rig.run('followLog');
  const { blockNumber } = rig.chain.transactions().at(-1);
  expect((await settled(rig)).status).toEqual({ state: 'irreversible', blockNumber });
});

test('a log that cannot be written does not keep the answer from the app', async () => {
  const rig = await startRig();
  await search(rig);
  mkdirSync(join(rig.profile, 'signing-log'));
  const { answer } = rig.send();
  await rig.approve();
  expect((await answer()).tx).toBe(rig.chain.transactions().at(-1).id);
  expect(await search(rig)).toMatchObject({ total: 1, writeProblem: { code: 'log-not-saved' } });
});
