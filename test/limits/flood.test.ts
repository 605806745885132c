import { randomBytes } from 'node:crypto';
import { expect, test } from 'vitest';
import { minuteCounter } from '../../main/common/rate.ts';
import { vaultOnDisk } from '../main/wallet/imports-support.ts';
import { anchorLinkDapp } from '../network/clients/index.ts';
import { makeLink, transferAction } from '../support/requests.ts';
import { type Rig, startRig, until } from '../support/wallet-rig.ts';
import { sealWith } from './support/seal.ts';

const PAYMENT = { to: 'bob', quantity: 1 };

/** Logs an app in, and posts on its channel as fast as the relay takes it. */
async function flooder(rig: Rig) {
  const dapp = rig.dapp(anchorLinkDapp, { name: 'flooder' });
  await rig.logIn(dapp);
  const { requestKey, channel } = dapp.session.serialize().data;
  const seal = sealWith(String(requestKey), String(channel.key));
  let sent = 0;
  return async (textOf: (number: number) => string, count = 1) => {
    for (const end = sent + count; sent < end;) {
      const body = Buffer.concat(seal(textOf(++sent), sent));
      await fetch(channel.url, { method: 'POST', body, headers: { 'X-Buoy-Wait': '20' } });
    }
  };
}

const linkFor = ({ chain }: Rig, memo, url = undefined) =>
  makeLink({
    chainId: chain.chainId,
    action: transferAction({ memo: String(memo) }),
    callback: url && { url, background: true },
  });

test('a flooding login buries neither another app’s result nor its next request', async () => {
  const rig = await startRig();
  const { relay } = rig.network;
  const honest = rig.dapp(anchorLinkDapp, { name: 'honest' });
  await rig.logIn(honest);
  const flood = await flooder(rig);
  await expect(
    honest.transact([rig.chain.transferAction({ ...PAYMENT, from: 'bob' })]),
  ).rejects.toThrow();
  const failed = await rig.outcome();

  await flood((number) => linkFor(rig, number), 20);
  await flood((number) => `esr:junk${number}`, 101);
  await until(() => rig.state().outcomes[0].problem?.message.includes('More than 120'));
  const [told, untold, later] = [relay.newChannel(), relay.newChannel(), relay.newChannel()];
  const before = rig.state().outcomes;
  const raised = rig.attention.mock.calls.length;
  await flood(() => linkFor(rig, 'told', told));
  expect(JSON.parse(await relay.receive(told)).rejected).toContain('within a minute');
  await flood((number) => `esr:junk${number}`, 118);
  await flood(() => linkFor(rig, 'untold', untold));
  expect(rig.state().outcomes).toEqual(before);
  expect(rig.attention).toHaveBeenCalledTimes(raised);
  expect(before.map(({ id }) => id)).toContain(failed.id);

  const paid = honest.transfer(PAYMENT);
  await until(() => rig.state().requests.length === 21);
  expect(rig.state().requests.findIndex(({ asker }) => asker.name === 'honest')).toBe(1);
  await rig.reject();
  await Promise.all([paid, rig.approve()]);
  expect(relay.calls.filter(({ path }) => untold.endsWith(path))).toEqual([]);

  rig.clock.jump(60_000);
  await flood(() => linkFor(rig, 'later', later));
  await until(() => rig.state().requests.length === 20);
  await rig.wallet.close();
  const { seenNonces } = (await vaultOnDisk(rig)).logins[1];
  expect(seenNonces).toEqual([...Array.from({ length: 199 }, (_, at) => String(at + 42)), '242']);
});

test('links have a rate and a share of memory, and what the person pastes is still read', async () => {
  const rig = await startRig();
  await rig.run('lock');
  for (let count = 0; count < 7; count++) {
    const action = { ...transferAction(), data: randomBytes(2 ** 20).toString('hex') };
    rig.wallet.receiveLink(makeLink({ chainId: rig.chain.chainId, action }));
  }
  expect(rig.state().waiting).toBe(5);
  for (let count = 0; count < 1000; count++) {
    rig.wallet.receiveLink(`esr:junk${count}`);
    rig.wallet.receiveLink('anchor://link');
  }
  expect(rig.attention).toHaveBeenCalledTimes(5 + 53 + 12);

  await rig.unlock();
  expect(rig.state().outcomes[0].problem.message).toContain('More than 60 links');
  await rig.run('pasteRequest', { text: linkFor(rig, 'pasted') });
  expect((await rig.transactionReview()).actions[0].fields[3].value).toBe('pasted');
});

test('a minute ends after 60 s of the steady clock', () => {
  let now = 0;
  const count = minuteCounter({ steady: () => now });
  const at = (time, sender = 'a') => ((now = time), count(sender));
  expect([at(5), at(60_004), at(60_004, 'b'), at(60_005), at(60_006)]).toEqual([1, 2, 1, 1, 2]);
});
