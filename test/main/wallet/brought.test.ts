// The same files through `capstan inspect` and through the wallet. The ids are the stated ones.
import { readFileSync } from 'node:fs';
import { PassThrough, Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { PrivateKey } from '@wharfkit/antelope';
import { describe, expect, it } from 'vitest';
import { inspect } from '../../../main/cli/inspect/index.ts';
import { BUILT_IN_CHAINS } from '../../../main/protocol/chains/known-chains.ts';
import { active, setUpTreasury } from '../../support/multisig.ts';
import { type Rig, startRig } from '../../support/wallet-rig.ts';

const FOLDER = fileURLToPath(new URL('../../fixtures/odd-data/', import.meta.url));
const bytesOf = (name: string) => readFileSync(FOLDER + name);
const VAULTA = 'aca376f206b8fc25a6ed44dbdc66547c36c6c33e3a119ffbeaef943642f0e906';
const RENT = '712d123371077ca7ecda11dfdd9989d7003edb6fa130ab96c2a23be8ad1d775b';
const PROPOSAL = '82359d5fcfd9eff620e79b2b5aa9fb1926480b2739a63dc289ed988f68d475c7';
const UNIQUE = 'c98318cfc54429f261bc2e72f27b5ad214704f965c0e32e70ff304133b5f91eb';

async function inspected(target: string, input = '') {
  const stdout = new PassThrough();
  const printed = text(stdout);
  const terminal = { stdin: Readable.from([input]), stdout, stderr: stdout };
  await inspect([target, '--json', '--abi-dir', 'abis'], FOLDER, terminal);
  stdout.end();
  return JSON.parse(await printed);
}

/** On a chain that has Vaulta's id, half an hour before the files expire. */
async function onVaulta() {
  const rig = await startRig({
    startsAt: '2027-01-15T11:30:00Z',
    network: { chain: { chainId: VAULTA } },
    settings: ({ chain }) => ({
      builtInChains: BUILT_IN_CHAINS.map(({ id }) =>
        id === VAULTA
          ? { id, enabled: true, nodes: [chain.url], fuel: null }
          : { id, enabled: false },
      ),
      customChains: [],
    }),
  });
  rig.chain.deploy('samplegame11', { abi: JSON.parse(String(bytesOf('abis/samplegame11.json'))) });
  return rig;
}

async function reviewOf(rig: Rig, name: string) {
  await rig.run('openRequestFile', { contents: bytesOf(name) });
  return rig.transactionReview();
}

const alarmsIn = ({ findings }) =>
  findings.filter(({ id, level }) => level !== 'note' && id !== 'far-expiry');

describe.each([
  ['request-qr.png', RENT, ['transfer']],
  ['unicove-prompt-link.esr', RENT, ['transfer']],
  ['force-unique.json', UNIQUE, ['transfer', 'nonce']],
])('%s', (name, transactionId, names) => {
  const expected = { transactionId, actions: names.map((action) => ({ name: action })) };

  it('has its id and actions in inspect', async () => {
    const report = await inspected(name);
    expect(report).toMatchObject(expected);
    expect(alarmsIn(report)).toEqual([]);
  });

  it('has them in the wallet, whether opened there or handed over by the system', async () => {
    const rig = await onVaulta();
    const review = await reviewOf(rig, name);
    expect(review).toMatchObject(expected);
    expect(alarmsIn(review)).toEqual([]);
    await rig.reject();
    rig.clock.jump(5000);
    await rig.wallet.receiveFile(FOLDER + name);
    expect(await rig.review()).toMatchObject(expected);
  });
});

describe('odd data', () => {
  const valuesIn = (fields) => fields.flatMap(({ value, children }) => value ?? valuesIn(children));

  it.each([
    ['fixed-array.esr', { cards: [7, 9, 11, 13] }, ['7', '9', '11', '13']],
    ['bitset.json', { flags: '101' }, ['101']],
    [
      'memo-cut-utf8.json',
      { from: 'alice', to: 'bob', quantity: '2.5000 EOS' },
      ['alice', 'bob', '2.5000 EOS', expect.stringMatching(/^ord .*E5.*93/)],
    ],
  ])('%s is decoded, and is no danger', async (name, data, values) => {
    const report = await inspected(name);
    expect(report.actions).toMatchObject([{ data }]);
    const review = await reviewOf(await onVaulta(), name);
    expect(valuesIn(review.actions[0]!.fields)).toEqual(expect.arrayContaining(values));
    expect(review.transactionId).toBe(report.transactionId);
    expect([...report.findings, ...review.findings].map(({ level }) => level)).not.toContain(
      'danger',
    );
  });

  it('long-signature.esr is refused for its signature', async () => {
    const problem = { code: 'request-too-large', message: expect.stringContaining('signature') };
    expect(await inspected('long-signature.esr')).toEqual({ error: problem });
    await expect(reviewOf(await onVaulta(), 'long-signature.esr')).rejects.toMatchObject(problem);
  });
});

it('a web address is taken as an argument, by inspect and by the wallet', async () => {
  const address = String(bytesOf('unicove-prompt-link.esr')).trim();
  expect(await inspected(address)).toMatchObject({ transactionId: RENT });
  const rig = await onVaulta();
  rig.wallet.receiveLink(address);
  expect(await rig.review()).toMatchObject({ transactionId: RENT });
});

it('inspect takes JSON over several lines from its input, and repeats no key', async () => {
  expect(await inspected('-', String(bytesOf('force-unique.json')))).toMatchObject({
    transactionId: UNIQUE,
  });
  const key = PrivateKey.generate('K1');
  for (const written of [key.toWif(), String(key), key.data.hexString]) {
    const { error } = await inspected(written);
    expect(error.message).toContain('key');
    expect(error.message).not.toContain(written.slice(10, 30));
  }
});

it('warns of a file whose fields were edited and whose bytes were not', async () => {
  const file = JSON.parse(String(bytesOf('force-unique.json')));
  const [action] = file.actions;
  const data = { from: 'alice', to: 'bob', quantity: '9.0000 EOS', memo: 'rent' };
  const text = JSON.stringify({ ...file, actions: [{ ...action, data, hex_data: action.data }] });
  const { transactionId, findings } = await inspected(text);
  expect(transactionId).toBe(UNIQUE);
  expect(findings).toContainEqual(expect.objectContaining({ id: 'file-mismatch' }));
});

describe('a proposal’s file', () => {
  const name = 'msig-propose-trx.json';
  const note = expect.objectContaining({
    id: 'blank-header',
    message: expect.stringContaining(PROPOSAL),
  });

  it('has its id in inspect, with or without the rest of its header', async () => {
    const { expiration, actions } = JSON.parse(String(bytesOf(name)));
    for (const target of [name, JSON.stringify({ expiration, actions })]) {
      const { transactionId, findings } = await inspected(target);
      expect(transactionId).toBe(PROPOSAL);
      expect(findings).toContainEqual(note);
    }
    expect(await inspected(JSON.stringify(actions))).toMatchObject({ transactionId: null });
  });

  it('is signed with a new header, or proposed', async () => {
    const rig = await onVaulta();
    setUpTreasury(rig.chain);
    const review = await reviewOf(rig, name);
    expect(review.findings).toContainEqual(note);
    expect(review.signing).toMatchObject({ newHeader: true, then: 'finish' });
    await rig.approve(review);
    expect(rig.chain.transactions().map(({ id }) => id)).toEqual([review.transactionId]);
    expect(rig.chain.balance('bob')).toBe('2.5000 EOS');

    const { id: reviewId } = await reviewOf(rig, name);
    const { approvers } = (await rig.run('proposalOptions', { reviewId }))!;
    const terms = { proposer: active('alice'), name: 'rent', openForHours: 48, alsoApprove: false };
    await rig.run('proposeInstead', { reviewId, approvers, ...terms });
    await rig.approve();
    const ref = { chainId: VAULTA, proposer: 'alice', name: 'rent' };
    expect((await rig.run('readProposal', ref))!.actions[0]!.hex).toBe(review.actions[0]!.hex);
    expect(rig.state().requests).toEqual([]);
    expect(rig.chain.balance('bob')).toBe('2.5000 EOS');
  });
});
