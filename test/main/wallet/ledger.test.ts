import UsbTransport from '@ledgerhq/hw-transport-node-hid-noevents';
import { expect, onTestFinished, test } from 'vitest';
import { usbLink } from '../../../main/protocol/ledger/usb.ts';
import { tokenContract } from '../../network/chain/contracts/token.ts';
import { wharfKitDapp } from '../../network/clients/index.ts';
import {
  createDevice,
  type Device,
  FIRST_PATH,
  startEmulator,
} from '../../network/ledger/index.ts';
import { hidHandle } from '../../network/ledger/usb.ts';
import { transferAction } from '../../support/requests.ts';
import { type Rig, startRig, until } from '../../support/wallet-rig.ts';
import { preview } from './imports-support.ts';

const path = FIRST_PATH;

/** Through Ledger's own USB transport; only the handle beneath it is ours. */
function plugIn({ usb }: Rig, ...devices: Device[]) {
  const handles: ReturnType<typeof hidHandle>[] = [];
  const plugs = devices.map((device) => async () => {
    handles.push(hidHandle(device));
    return usbLink(new UsbTransport(handles.at(-1) as never));
  });
  usb.splice(0, usb.length, ...plugs);
  return handles;
}

async function withLedger() {
  const rig = await startRig({ accounts: () => [] });
  const device = createDevice();
  const key = device.keyAt(path);
  const handles = plugIn(rig, device);
  rig.chain.createAccount('cold', { key, balance: 50 });
  await rig.run('confirmLedgerKey', { path, publicKey: key.publicKey });
  const accounts = [{ chainId: rig.chain.chainId, actor: 'cold', permission: 'active' }];
  await rig.run('addAccounts', { accounts });
  return { rig, device, handles };
}

const refusal = (attempt: Promise<unknown>) =>
  attempt.then(
    () => 'no error',
    ({ code }) => code,
  );
const signCommands = ({ commands }: Device) => commands.filter((hex) => hex.startsWith('d404'));

test('finds accounts by path, and stores a key only once it is accepted on the device', async () => {
  const rig = await startRig({ accounts: () => [] });
  const { chainId } = rig.chain;
  const device = createDevice();
  const third = "44'/194'/0'/0/2";
  const { publicKey } = rig.chain.createAccount('cold', { key: device.keyAt(third) });
  expect(await refusal(rig.run('readLedgerKeys', { path, count: 3 }))).toBe('ledger-not-found');

  plugIn(rig, device);
  const reading = await rig.run('readLedgerKeys', { path, count: 3 });
  expect(reading).toMatchObject({ contractData: false, nextPath: "44'/194'/0'/0/3" });
  const publicKeys = reading.keys.map((key) => key.publicKey);
  const { uses } = await rig.run('findLedgerKeyUses', { chainId, publicKeys });
  expect(uses).toMatchObject(Array(2).fill({ actor: 'cold', publicKey }));

  device.person = 'rejects';
  const confirm = (at: string) => rig.run('confirmLedgerKey', { path: at, publicKey });
  expect(await refusal(confirm(third))).toBe('ledger-rejected');
  device.person = 'accepts';
  expect(await refusal(confirm(path))).toBe('ledger-other-device');
  expect((await rig.run('getLedgerSetup')).keys).toEqual([]);
  await confirm(third);
  await confirm(`m/${third}`);
  expect((await rig.run('getLedgerSetup')).keys).toEqual([reading.keys[2]]);
  expect(device.screens.at(-1)).toBe(`Public Key=${reading.keys[2].shownAs}`);
});

test('one review outlives every mishap, and is then paid once', async () => {
  const { rig, device } = await withLedger();
  const { answer } = rig.send({ broadcast: true });
  const { digest } = await rig.review();

  plugIn(rig);
  expect(await refusal(rig.approve())).toBe('ledger-not-found');
  const stranger = createDevice('another passphrase');
  plugIn(rig, stranger);
  expect(await refusal(rig.approve())).toBe('ledger-other-device');

  const handles = plugIn(rig, stranger, device);
  for (const [switches, code] of [
    [{ state: 'locked' }, 'ledger-locked'],
    [{ state: 'dashboard' }, 'ledger-wrong-app'],
    [{ state: 'other-app' }, 'ledger-wrong-app'],
    [{ state: 'ready', person: 'rejects' }, 'ledger-rejected'],
    [{ person: 'accepts', signsSomethingElse: true }, 'ledger-bad-signature'],
  ] as const) {
    Object.assign(device, switches);
    expect(await refusal(rig.approve())).toBe(code);
  }

  Object.assign(device, { signsSomethingElse: false, person: 'waits' });
  for (const [interrupt, code] of [
    [() => handles.at(-1)!.unplug(), 'ledger-disconnected'],
    [() => rig.run('stopLedger'), 'ledger-stopped'],
  ] as const) {
    const attempt = refusal(rig.approve());
    await until(device.isAsking);
    await interrupt();
    expect(await attempt).toBe(code);
    device.press(true);
  }

  Object.assign(device, { state: 'silent', commands: [] });
  const unanswered = refusal(rig.approve());
  await until(() => device.commands.length > 0);
  rig.clock.jump(10_000);
  expect(await unanswered).toBe('ledger-silent');
  expect(rig.chain.transactions()).toEqual([]);

  device.state = 'ready';
  const approval = rig.approve();
  await until(device.isAsking);
  // A person may take longer than a device.
  rig.clock.jump(15_000);
  device.press(true);
  await approval;
  expect(rig.chain.transactions().map(({ id }) => id)).toEqual([(await answer()).tx]);
  expect(device.digests.at(-1)).toBe(digest);
  expect(signCommands(stranger)).toEqual([]);
  expect(handles.filter(({ isClosed }) => !isClosed)).toEqual([]);
});

test('locking gives the device up, and the request is reviewed again after unlocking', async () => {
  const { rig, device, handles } = await withLedger();
  device.person = 'waits';
  rig.send({ broadcast: true });
  const attempt = refusal(rig.approve());
  await until(device.isAsking);
  rig.wallet.lock();
  expect(await attempt).toBe('ledger-stopped');
  expect(handles.at(-1)!.isClosed).toBe(true);
  device.press(true);
  device.person = 'accepts';
  await rig.unlock();
  expect(rig.chain.transactions()).toEqual([]);
  await rig.approve();
  expect((await rig.outcome()).result).toBe('broadcast');
});

test('a request whose login is revoked while the device asks is not shown again', async () => {
  const { rig, device } = await withLedger();
  device.contractData = true;
  const dapp = rig.dapp(wharfKitDapp);
  await rig.logIn(dapp);
  device.person = 'waits';
  const paying = dapp.transfer({ to: 'bob', quantity: 1 }).catch(() => 'refused');
  const attempt = refusal(rig.approve());
  await until(device.isAsking);
  await rig.run('revokeLogin', { loginId: rig.state().logins[0]!.id });
  device.press(false);
  await attempt;
  expect(rig.state().requests).toEqual([]);
  expect([await paying, (await rig.outcome()).problem?.code]).toEqual(['refused', 'login-revoked']);
});

test('a request that expires while the device asks ends as expired', async () => {
  const { rig, device } = await withLedger();
  await rig.run('changeSettings', { idleLockMinutes: 24 * 60 });
  device.person = 'waits';
  rig.send({ broadcast: true });
  const attempt = refusal(rig.approve());
  await until(device.isAsking);
  expect(rig.state().waitingForLedger).toBe(true);
  rig.clock.jump(rig.state().requests[0].expiresAt! - rig.clock.now() + 1000);
  await attempt;
  expect((await rig.outcome()).result).toBe('expired');
  expect(rig.state().waitingForLedger).toBe(false);
});

test('a limit or the setting is named before anything is sent, and a login works', async () => {
  const { rig, device } = await withLedger();
  const ledgerIds = async () =>
    (await rig.review()).findings.map(({ id }) => id).filter((id) => id.startsWith('ledger-'));
  rig.send({ action: transferAction({ memo: 'm'.repeat(128) }) });
  expect(await ledgerIds()).toEqual(['ledger-limit']);
  expect(await refusal(rig.approve())).toBe('ledger-limit');
  await rig.reject();

  const nonce = { account: 'eosio.null', name: 'nonce', authorization: [], data: '01' };
  const header = rig.chain.transaction([]);
  rig.send({
    transaction: { ...header, context_free_actions: [nonce], actions: [transferAction()] },
  });
  expect(await ledgerIds()).toEqual(['ledger-limit']);
  await expect(rig.approve()).rejects.toThrow('context-free');
  await rig.reject();

  const login = rig.dapp(wharfKitDapp).login();
  expect(await ledgerIds()).toEqual(['ledger-signs', 'ledger-contract-data', 'ledger-checksum']);
  expect(await refusal(rig.approve())).toBe('ledger-contract-data');
  expect(signCommands(device)).toEqual([]);

  device.contractData = true;
  const review = await rig.review();
  await rig.approve(review);
  expect(await login).toMatchObject({ actor: 'cold' });
  const { message } = review.findings.find(({ id }) => id === 'ledger-checksum')!;
  expect(device.screens.at(-1)).toContain(`Checksum=${message.slice(-64)}`);
});

test('the app’s version decides when it signs, also if it was updated under a review', async () => {
  const { rig, device } = await withLedger();
  const otherToken = { ...transferAction({ memo: 'm'.repeat(128) }), account: 'othertoken' };
  rig.chain.createAccount('othertoken');
  rig.chain.deploy('othertoken', tokenContract);
  const { answer } = rig.send({ action: otherToken, broadcast: false });
  expect((await rig.review()).findings.map(({ id }) => id)).toContain('ledger-app-limit');
  expect(await refusal(rig.approve())).toBe('ledger-limit');
  device.app = 'Vaulta';
  expect(await refusal(rig.approve())).toBe('ledger-contract-data');
  expect(signCommands(device)).toEqual([]);
  device.contractData = true;
  await rig.approve();
  expect(await answer()).toHaveProperty('sig');
  expect(device.screens.at(-1)).toBe('othertoken transfer | WARNING=Unknown Action');

  device.contractData = false;
  const login = rig.dapp(wharfKitDapp).login();
  const review = await rig.review();
  expect(review.findings.filter(({ id }) => id.startsWith('ledger-'))).toMatchObject([
    { message: expect.stringContaining('in the Vaulta app') },
    { id: 'ledger-unread' },
  ]);
  await rig.approve(review);
  expect(await login).toMatchObject({ actor: 'cold' });
  expect(await rig.run('readLedgerKeys', { path, count: 1 })).toMatchObject({
    name: 'Vaulta',
    version: '1.6.0',
    contractData: false,
    verbose: false,
  });
});

test('two devices take turns on one cable, and an equal request is confirmed anew', async () => {
  const { rig, device } = await withLedger();
  const second = createDevice('second');
  const keys = [device, second].map((each) => ({ key: each.keyAt(path).publicKey, weight: 1 }));
  rig.chain.setPermission('cold', 'active', { threshold: 2, keys }, 'owner');
  plugIn(rig, second);
  await rig.run('confirmLedgerKey', { path, publicKey: keys[1].key });
  const header = { expiration: new Date(rig.clock.now() + 600_000).toISOString().slice(0, 19) };
  const transaction = {
    ...header,
    ref_block_num: 1,
    ref_block_prefix: 1,
    actions: [transferAction()],
  };

  for (const round of [1, 2]) {
    rig.clock.jump(60_000);
    const { answer } = rig.send({ transaction, broadcast: false });
    await rig.review();
    const codes: string[] = [];
    for (const each of [device, second, device]) {
      plugIn(rig, each);
      if (!codes.includes('no error')) codes.push(await refusal(rig.approve()));
    }
    expect(new Set(codes)).toEqual(new Set(['ledger-other-device', 'no error']));
    expect(await answer()).toHaveProperty('sig0');
    expect([device.digests.length, second.digests.length]).toEqual([round, round]);
  }
  expect(new Set([...device.digests, ...second.digests]).size).toBe(1);
});

test('a Ledger account from an Anchor backup signs', async () => {
  const rig = await startRig({ accounts: () => [] });
  const device = createDevice();
  const second = "44'/194'/0'/0/1";
  const { publicKey } = rig.chain.createAccount('cold', { key: device.keyAt(second), balance: 5 });
  const { chainId } = rig.chain;
  const data = { account: 'cold', authority: 'active', chainId, mode: 'ledger', pubkey: publicKey };
  const backup = {
    networks: [],
    wallets: [{ schema: 'anchor.v2.wallet', data }],
    settings: { schema: 'anchor.v2.settings', data: {} },
    storage: { schema: 'anchor.v2.storage', data: { paths: { [publicKey]: second } } },
  };
  await (await preview(rig, JSON.stringify(backup))).commit();
  plugIn(rig, device);
  rig.send({ broadcast: true });
  await rig.approve();
  expect(rig.chain.transactions()).toMatchObject([{ actions: [{ data: { from: 'cold' } }] }]);
});

test('an emulator takes the place of USB, but not in offline mode', async () => {
  const rig = await startRig({ accounts: () => [] });
  const [onUsb, emulated] = [createDevice(), createDevice('emulated')];
  const emulator = await startEmulator(emulated);
  onTestFinished(emulator.close);
  plugIn(rig, onUsb);
  const read = () => rig.run('readLedgerKeys', { path, count: 1 });
  expect(await refusal(rig.run('setLedgerEmulator', { port: 65_536 }))).toBe('invalid-input');
  await rig.run('setLedgerEmulator', { port: emulator.port });
  expect((await read()).keys[0].publicKey).toBe(emulated.keyAt(path).publicKey);
  expect(onUsb.commands).toEqual([]);
  await rig.run('changeSettings', { offline: true });
  expect(await refusal(read())).toBe('ledger-emulator-offline');
  await rig.run('setLedgerEmulator', { port: null });
  expect((await read()).keys[0].publicKey).toBe(onUsb.keyAt(path).publicKey);
});
