import { expect, test } from 'vitest';
import { addProducers, addProxy, runSystem, systemRows, voteOf } from '../../support/governance.ts';
import { aliceOn, type Rig, startRig, until } from '../../support/wallet-rig.ts';

async function settle(rig: Rig, submitting: Promise<{ requestId: string }>) {
  const { requestId } = await submitting;
  await rig.approve();
  const outcome = await until(() => rig.state().outcomes.find(({ id }) => id === requestId));
  expect(outcome).toMatchObject({ result: 'broadcast' });
}

const NAMES = ['bp', 'bp.', 'bp1', 'bpz', '5'].flatMap((start) =>
  [...'1abcdez'].map((end) => start + end),
);

test('producers are ranked across pages, and a vote is sorted, bounded and cleared', async () => {
  const rig = await startRig();
  const { chain } = rig;
  const account = aliceOn(rig);
  const vote = (producers: string[]) => rig.run('submitVote', { account, choice: { producers } });
  addProducers(chain, [...NAMES, 'retired'], (name) => `https://${name}.example/\u202E`);
  addProxy(chain, 'advisor', ['bpzz', 'retired']);
  runSystem(chain, 'retired', 'unregprod', { producer: 'retired' });

  const { producers, complete } = await rig.run('listProducers', { chainId: chain.chainId });
  expect(chain.callsTo('get_producers')).toHaveLength(2);
  expect([complete, producers.map(({ name }) => name).sort()]).toEqual([true, NAMES.toSorted()]);
  expect(producers[0]).toEqual({
    name: 'bpzz',
    rank: 1,
    share: 1,
    url: 'https://bpzz.example/⟨U+202E⟩',
  });

  await expect(vote(NAMES.slice(0, 31))).rejects.toThrow('at most 30 producers');
  await expect(vote(['bpa', 'retired'])).rejects.toThrow('takes no votes for retired.');
  const chosen = NAMES.toReversed().slice(0, 30);
  await settle(rig, vote([...chosen, chosen[0]]));
  expect(new Set((await voteOf(chain, 'alice'))!.producers)).toEqual(new Set(chosen));
  expect((await rig.run('readGovernance', account)).voting!.producers).toHaveLength(30);

  await settle(rig, vote([]));
  expect(await voteOf(chain, 'alice')).toMatchObject({ proxy: '', producers: [] });
});

test('a proxy is checked before it gets the vote', async () => {
  const rig = await startRig();
  const { chain } = rig;
  const account = aliceOn(rig);
  const use = (proxy: string) => rig.run('submitVote', { account, choice: { proxy } });
  addProducers(chain, ['bpa']);
  addProxy(chain, 'advisor', ['bpa']);

  await expect(use('bob')).rejects.toThrow('bob is not registered as a proxy.');
  await expect(use('nobody')).rejects.toThrow('There is no account nobody');
  await expect(use('alice')).rejects.toThrow('its own proxy');
  await expect(use(' ')).rejects.toThrow('Enter an account name.');
  runSystem(chain, 'alice', 'regproxy', { proxy: 'alice', isproxy: true });
  await expect(use('advisor')).rejects.toThrow('alice is a proxy itself');
  runSystem(chain, 'alice', 'regproxy', { proxy: 'alice', isproxy: false });

  expect(await rig.run('checkProxy', { account, proxy: 'advisor ' })).toEqual({
    name: 'advisor',
    producers: ['bpa'],
  });
  await settle(rig, use('advisor'));
  expect(await voteOf(chain, 'alice')).toMatchObject({ proxy: 'advisor', producers: [] });
});

// Digits alone make a name that a node would take for a number.
test.each(['gem', '12345'])('%s is bid for, lost and refunded', async (name) => {
  const rig = await startRig();
  const { chain } = rig;
  const account = aliceOn(rig);
  const look = () => rig.run('lookUpAuction', { account, name });
  const bid = (amount: string) => rig.run('submitBid', { account, name, amount });
  const rivalBids = (amount: string) =>
    runSystem(chain, 'penny', 'bidname', { bidder: 'penny', newname: name, bid: amount });

  expect(await look()).toEqual({
    name,
    token: 'EOS',
    tokens: [{ code: 'EOS', balance: '1000.0000 EOS' }],
    highest: null,
    next: { leastBid: '0.0001 EOS' },
    refund: null,
  });
  rivalBids('10.0000 EOS');
  expect((await look()).next).toEqual({ leastBid: '11.0001 EOS' });
  await expect(bid('11')).rejects.toThrow('Bid at least 11.0001 EOS.');
  await expect(bid('1001')).rejects.toThrow('more than the balance');
  await settle(rig, bid('11.0001'));
  expect(await systemRows(chain, 'namebids')).toMatchObject([{ high_bidder: 'alice' }]);
  expect(chain.balance('alice')).toBe('988.9999 EOS');
  await expect(bid('20')).rejects.toThrow('cannot outbid yourself');

  rivalBids('20.0000 EOS');
  chain.createAccount(name);
  expect(await look()).toMatchObject({
    highest: { bidder: 'penny', amount: '20.0000 EOS' },
    next: { obstacle: `The account ${name} already exists.` },
    refund: '11.0001 EOS',
  });
  await settle(rig, rig.run('submitBidRefund', { account, name }));
  expect(chain.balance('alice')).toBe('1000.0000 EOS');
  await expect(rig.run('submitBidRefund', { account, name })).rejects.toMatchObject({
    code: 'no-refund',
  });
});

test('no bid is taken for a closed auction, a name outside it, or a chain without one', async () => {
  const rig = await startRig();
  const { chain } = rig;
  const account = aliceOn(rig);
  const bid = (name: string) => rig.run('submitBid', { account, name, amount: '50' });
  await expect(bid('my.gem')).rejects.toThrow('Only the account gem can create');
  await expect(bid('twelveletter')).rejects.toThrow('needs no bid');

  runSystem(chain, 'penny', 'bidname', { bidder: 'penny', newname: 'gem', bid: '0.0001 EOS' });
  const negate = ({ rows, more }) => ({
    more,
    rows: rows.map((row: string) => row.slice(0, 32) + 'ff'.repeat(8) + row.slice(48)),
  });
  chain.fail({ rewrite: negate }, { endpoint: 'get_table_rows' });
  await expect(bid('gem')).rejects.toThrow('closed, and penny won it');
  chain.heal();

  chain.setAbi('eosio', { ...chain.abi('eosio')!, actions: [] });
  expect(await rig.run('readGovernance', account)).toEqual({ voting: null, bidding: false });
  await expect(bid('gem')).rejects.toMatchObject({ code: 'unsupported-action' });
  await expect(rig.run('submitVote', { account, choice: { producers: [] } })).rejects.toMatchObject(
    {
      code: 'unsupported-action',
    },
  );
});
