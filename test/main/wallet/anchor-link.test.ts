import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Bytes, PublicKey, Serializer } from '@wharfkit/antelope';
import { describe, expect, it } from 'vitest';
import { anchorLinkDapp, protonDapp, wharfKitDapp } from '../../network/clients/index.ts';
import { generateKey } from '../../network/index.ts';
import { type Rig, startRig, until } from '../../support/wallet-rig.ts';

const PAYMENT = { to: 'bob', quantity: 1 };

function lastSealedPost({ network }: Rig) {
  const call = network.relay.calls.findLast(
    ({ method, json }) => method === 'POST' && json === undefined,
  )!;
  return (body: Uint8Array = call.body) =>
    fetch(network.relay.url + call.path, { method: 'POST', body: Buffer.from(body) });
}

describe.each([
  ['anchor-link', anchorLinkDapp],
  ['WharfKit', wharfKitDapp],
  ['Proton', protonDapp],
])('%s', (_name, create) => {
  it('logs in, pays over its channel, hears a rejection, and still works after a restart', async () => {
    const rig = await startRig();
    const dapp = rig.dapp(create);
    expect(await rig.logIn(dapp)).toEqual({
      actor: 'alice',
      permission: 'active',
      chainId: rig.chain.chainId,
    });

    await Promise.all([dapp.transfer(PAYMENT), rig.approve()]);
    await Promise.all([
      expect(dapp.transfer({ ...PAYMENT, quantity: 5 })).rejects.toThrow(/reject|cancel/i),
      rig.reject(),
    ]);

    await rig.restart();
    const paid = dapp.transfer({ ...PAYMENT, quantity: 2 });
    await until(() => rig.state().waiting === 1);
    await rig.unlock();
    await rig.review();
    expect(rig.state().requests[0]!.asker).toMatchObject({
      via: 'login',
      name: 'testdapp',
      site: 'dapp.example',
    });
    await Promise.all([paid, rig.approve()]);
    expect(rig.chain.balance('bob')).toBe('3.0000 EOS');
    expect(dapp.links).toHaveLength(1);
  });
});

describe('a login', () => {
  it('has a channel and key of its own, and no key in the plain settings', async () => {
    const rig = await startRig();
    const dapps = [rig.dapp(anchorLinkDapp), rig.dapp(anchorLinkDapp, { name: 'second' })];
    for (const dapp of dapps) await rig.logIn(dapp);
    const [first, second] = dapps.map(({ session }) => session.serialize().data.channel);
    expect(first.url).not.toBe(second.url);
    expect(String(first.key)).not.toBe(String(second.key));
    expect(readFileSync(join(rig.profile, 'settings.json'), 'utf8')).not.toMatch(
      /PVT_|alice|testdapp/,
    );
  });

  it('is told at once that it was revoked, even while the wallet is locked', async () => {
    const rig = await startRig();
    const dapp = rig.dapp(anchorLinkDapp);
    await rig.logIn(dapp);
    const open = expect(dapp.transfer(PAYMENT)).rejects.toThrow('revoked');
    await rig.review();
    await rig.run('revokeLogin', { loginId: rig.state().logins[0]!.id });
    await open;
    expect(rig.state()).toMatchObject({ logins: [], requests: [] });
    rig.wallet.lock();
    await expect(dapp.transfer(PAYMENT)).rejects.toThrow('revoked');
    expect(rig.state().waiting).toBe(0);
  });

  it('ends when the same app logs in anew after it has lain unused for 30 days', async () => {
    const rig = await startRig();
    const logIn = (name: string) => rig.logIn(rig.dapp(anchorLinkDapp, { name }));
    const listed = () => rig.state().logins.map(({ name }) => name);
    await logIn('game');
    await logIn('market');
    rig.wallet.lock();
    rig.clock.jump(30 * 24 * 60 * 60_000);
    await rig.unlock();
    await logIn('game');
    expect(listed()).toEqual(['game', 'market']);
    // A second browser, while the first is in use.
    await logIn('game');
    expect(listed()).toEqual(['game', 'game', 'market']);
  });

  it('cannot use its channel to make a second login under another name', async () => {
    const rig = await startRig();
    const dapp = rig.dapp(anchorLinkDapp);
    await rig.logIn(dapp);
    const link = Bytes.from(
      `0000000000000000${Serializer.encode({ object: PublicKey.from(generateKey().publicKey) }).hexString}`,
    );
    const asked = dapp.session.transact(
      { identity: { scope: 'exchange' }, info: { link, scope: 'exchange' } },
      { broadcast: false },
    );
    expect(await rig.review()).toMatchObject({
      opensChannel: false,
      findings: [{ id: 'login-scope-mismatch' }],
    });
    await Promise.all([asked, rig.approve()]);
    expect(rig.state().logins).toHaveLength(1);
  });

  it('ends with its account', async () => {
    const rig = await startRig();
    const dapp = rig.dapp(anchorLinkDapp);
    await rig.run('removeAccount', await rig.logIn(dapp));
    await expect(dapp.transfer(PAYMENT)).rejects.toThrow('revoked');
  });

  it('is held to its account, its keys and its chain', async () => {
    const rig = await startRig({ accounts: ({ accounts }) => [accounts.rich, accounts.poor] });
    const { chain, network } = rig;
    const ownerKey = generateKey();
    chain.setPermission('alice', 'owner', ownerKey.publicKey);
    await rig.run('importKey', { text: ownerKey.privateKey });
    chain.createAccount('savings', { key: network.accounts.rich, balance: 50 });
    const dapp = rig.dapp(anchorLinkDapp);
    await rig.logIn(dapp);
    const from = (payer: string) => chain.transferAction({ ...PAYMENT, from: payer });

    await expect(dapp.transact([from('penny')])).rejects.toThrow('another account');
    await expect(dapp.transact([from('alice'), from('savings')])).rejects.toThrow(
      'also be signed for savings',
    );
    await expect(dapp.transact([from('alice@owner')])).rejects.toThrow('needs alice@owner');

    const { link } = dapp.session;
    link.transport.prepare = async (request) => {
      request.data.chain_id = request.data.chain_id.constructor.from(['chain_alias', 1]);
      return request;
    };
    await expect(dapp.transfer(PAYMENT)).rejects.toThrow('another chain');
    expect(rig.state().requests).toEqual([]);
  });

  it('shows a replayed message once, also after a restart, and ignores noise', async () => {
    const rig = await startRig();
    const dapp = rig.dapp(anchorLinkDapp);
    await rig.logIn(dapp);
    rig.network.relay.switches.duplicate = true;
    await Promise.all([dapp.transfer(PAYMENT), rig.approve()]);
    const replay = lastSealedPost(rig);
    await rig.restart();
    await rig.unlock();
    await until(() => rig.state().relay === 'connected');
    await replay();
    await replay(Buffer.from('noise'));
    // The channel keeps order, so the replay has been handled once this one shows.
    const next = dapp.transfer({ ...PAYMENT, quantity: 7 });
    expect((await rig.transactionReview()).actions[0]!.fields![2]!.value).toBe('7.0000 EOS');
    expect(rig.state()).toMatchObject({ waiting: 1, outcomes: [] });
    await Promise.all([next, rig.approve()]);
  });

  it('gets a request that was sent while the relay had dropped its socket', async () => {
    const rig = await startRig();
    const dapp = rig.dapp(wharfKitDapp);
    await rig.logIn(dapp);
    await rig.network.relay.restart();
    await Promise.all([dapp.transfer(PAYMENT), rig.approve()]);
    expect(rig.chain.balance('bob')).toBe('1.0000 EOS');
  });

  it('does not hold off the idle lock, and hears when its request expires', async () => {
    const rig = await startRig();
    const dapp = rig.dapp(anchorLinkDapp);
    await rig.logIn(dapp);
    await rig.run('changeSettings', { idleLockMinutes: 1 });
    const expired = expect(dapp.transfer(PAYMENT)).rejects.toThrow('expired');
    await rig.review();
    rig.clock.jump(60_000);
    await until(() => rig.state().vault.kind === 'locked');
    rig.clock.jump(65_000);
    await expired;
  });

  it('does not call itself the same device to a WharfKit page with a fragment', async () => {
    const rig = await startRig({ settings: () => ({ wakeUpLink: true }) });
    const url = 'https://dapp.example/#/market';
    const [wharfKit, anchorLink] = [
      rig.dapp(wharfKitDapp, { url }),
      rig.dapp(anchorLinkDapp, { url }),
    ];
    await rig.logIn(wharfKit);
    expect(wharfKit.session.walletPlugin.data.sameDevice).toBeUndefined();
    await Promise.all([wharfKit.transfer(PAYMENT), rig.approve()]);
    await rig.logIn(anchorLink);
    expect(anchorLink.session.metadata.launchUrl).toBe('anchor://link');
  });

  it('answers in the scheme achain, as XPR’s library demands', async () => {
    const rig = await startRig();
    const dapp = rig.dapp(protonDapp, { scheme: 'achain' });
    await rig.logIn(dapp);
    expect(dapp.links[0]).toMatch(/^achain:/);
    await Promise.all([dapp.transfer(PAYMENT), rig.approve()]);
    expect(rig.chain.balance('bob')).toBe('1.0000 EOS');
  });

  it('asks for the wake-up link only when the setting is on, which raises the window', async () => {
    const rig = await startRig();
    await rig.run('changeSettings', { wakeUpLink: true });
    const dapp = rig.dapp(wharfKitDapp);
    await rig.logIn(dapp);
    await Promise.all([dapp.transfer(PAYMENT), rig.approve()]);
    expect(dapp.links.slice(1)).toEqual(['anchor://link']);
    rig.attention.mockClear();
    rig.wallet.receiveLink('anchor://link');
    expect(rig.attention).toHaveBeenCalledOnce();
    expect(rig.state().outcomes.filter(({ result }) => result === 'failed')).toEqual([]);
  });
});
