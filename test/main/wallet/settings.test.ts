import { expect, onTestFinished, test } from 'vitest';
import { isAbout, textAtField } from '../../../renderer/logic/field-problem.ts';
import { startChain, startRelay } from '../../network/index.ts';
import { chainConfig } from '../../support/profile.ts';
import { type Rig, startRig } from '../../support/wallet-rig.ts';

const save = (rig: Rig, chain, more = {}) => rig.run('saveChain', { chain, feeCap: null, ...more });
const chainNamed = (rig: Rig, wanted) =>
  rig.state().settings.chains.find(({ name }) => name === wanted);

test('the node fills in a custom chain, and what it contradicts is refused at its field', async () => {
  const rig = await startRig();
  const token = { contract: 'core.token', symbol: '2,OTH' };
  const other = await startChain({
    now: rig.clock.now,
    systemAccount: 'core',
    tokenContract: token.contract,
    symbol: token.symbol,
  });
  onTestFinished(() => other.close());
  const hints = { systemAccount: 'core', tokenContract: 'eosio.token', tokenCode: 'EOS' };
  expect(await rig.run('probeNode', { url: other.url, hints })).toEqual({
    chainId: other.chainId,
    systemAccount: 'core',
    token,
  });

  const right = chainConfig(other, 'Other');
  for (const [field, wrong, message] of [
    ['systemAccount', { systemAccount: 'eosio' }, 'eosio is not'],
    ['systemAccount', { systemAccount: 'core.token' }, 'core.token is not'],
    ['token.contract', { token: { ...token, contract: 'eosio.token' } }, 'not a token contract'],
    ['token.symbol', { token: { ...token, symbol: '2,EOS' } }, 'no token EOS'],
    ['token.decimals', { token: { ...token, symbol: '4,OTH' } }, 'OTH has 2 decimals'],
    ['nodes', { nodes: [rig.chain.url] }, 'serves Local chain'],
    ['nodes', { nodes: [] }, 'at least one node'],
    ['name', { name: 'local chain' }, 'already called'],
  ]) {
    await expect(save(rig, { ...right, ...wrong })).rejects.toMatchObject({
      field: `chain.${field}`,
      message: expect.stringContaining(message),
    });
  }
  expect(chainNamed(rig, 'Other')).toBeUndefined();
  await save(rig, right);
  await save(rig, { ...right, systemAccount: 'eosio' }, { anyway: true });
  expect(chainNamed(rig, 'Other').systemAccount).toBe('eosio');
});

test('a broken rule names its field, and a form says it with its own label', async () => {
  const rig = await startRig();
  const chain = chainConfig(rig.chain, 'Local chain');
  const problemOf = async (changes, feeCap = null) =>
    (await rig.wallet.run('saveChain', { chain: { ...chain, ...changes }, feeCap })).problem;

  const node = await problemOf({ nodes: [rig.chain.url, 'hunter2'] });
  expect(node.message).toMatch(/^Entry 2 of the nodes must be an https address/);
  expect(isAbout(node, { path: 'chain.nodes' })).toBe(true);
  expect(isAbout(node, { path: 'chain.node', codes: ['invalid-input'] })).toBe(false);
  expect(textAtField(node, 'Nodes', 'chain.nodes')).toMatch(/^Entry 2 must be an https address/);
  const fuel = await problemOf({ fuel: 'nowhere' });
  expect(textAtField(fuel, 'Fuel provider', 'chain.fuel')).toMatch(/^Fuel provider must be/);
  expect(await problemOf({}, '1,500')).toMatchObject({ code: 'invalid-amount', field: 'feeCap' });
});

test('an emptied fee cap goes back to the default', async () => {
  const rig = await startRig();
  const chain = chainConfig(rig.chain, 'Local chain');
  const usual = chainNamed(rig, 'Local chain').feeCap;
  await save(rig, chain, { feeCap: '7' });
  await save(rig, chain);
  expect(chainNamed(rig, 'Local chain').feeCap).toBe('7.0000 EOS');
  await save(rig, chain, { feeCap: '' });
  expect(chainNamed(rig, 'Local chain').feeCap).toBe(usual);
});

test('a relay is tried before it is saved', async () => {
  const rig = await startRig();
  const relay = await startRelay();
  await rig.run('changeSettings', { relay: relay.url });
  await relay.close();
  for (const url of [relay.url, rig.chain.url]) {
    await expect(rig.run('changeSettings', { relay: url })).rejects.toMatchObject({
      code: 'relay-unreachable',
      field: 'relay',
    });
  }
  expect(rig.state().settings.relay).toBe(relay.url);
});

test('offline, a chain needs no node, and nobody is asked', async () => {
  const rig = await startRig({ settings: () => ({ offline: true }) });
  await save(rig, { ...chainConfig(rig.chain, 'Cold'), id: 'ab'.repeat(32), nodes: [] });
  await rig.run('changeSettings', { relay: rig.chain.url });
  await rig.restart();
  expect(chainNamed(rig, 'Cold').nodes).toEqual([]);
  expect(rig.chain.calls).toEqual([]);

  await rig.unlock();
  await rig.run('changeSettings', { offline: false });
  const lookUp = rig.run('lookUpAccount', { chainId: 'ab'.repeat(32), name: 'alice' });
  await expect(lookUp).rejects.toThrow('Cold has no node.');
});
