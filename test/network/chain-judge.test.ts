import { PrivateKey, Signature, Transaction } from '@wharfkit/antelope';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { type Chain, check, defineContract, generateKey, startChain } from './index.ts';

const NOW = Date.parse('2030-01-01T00:00:00Z');
const ORDERS = {
  K1: 0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141n,
  R1: 0xffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551n,
};

let chain: Chain;
let alice, bob, nonce;
beforeEach(async () => {
  chain = await startChain({ now: () => NOW });
  alice = chain.createAccount('alice', { balance: 100 });
  bob = chain.createAccount('bob', { balance: 0 });
  nonce = 0;
});
afterEach(() => chain.close());

const level = (text) => ({ actor: text.split('@')[0], permission: text.split('@')[1] ?? 'active' });
const pay = (from = 'alice', quantity = 1, to = 'bob') =>
  chain.transferAction({ from, to, quantity });
const act = (account, name, signer, data) => ({
  account,
  name,
  authorization: [level(signer)],
  data,
});
const weighted = (key, weight = 1) => ({ key: key.publicKey, weight });

/** Signs with WharfKit, so that the chain's digest is checked against another implementation. */
function sign(transaction, keys) {
  const digest = Transaction.from(transaction).signingDigest(chain.chainId);
  return keys.map(({ privateKey }) => String(PrivateKey.from(privateKey).signDigest(digest)));
}

function outcome(transaction, signatures) {
  try {
    chain.push(transaction, signatures);
    return 'accepted';
  } catch (error) {
    return `${error.code} ${error.message}`;
  }
}

function send(actions, keys, header = {}) {
  const transaction = chain.transaction([actions].flat(), {
    max_net_usage_words: 1000 + nonce++,
    ...header,
  });
  return outcome(transaction, sign(transaction, keys));
}

describe('signatures', () => {
  test.each(['K1', 'R1'])('%s is recovered, and its high-s twin is refused', (curve) => {
    const carol = chain.createAccount('carol', { curve, balance: 5 });
    const transaction = chain.transaction([pay('carol')]);
    const [signature] = sign(transaction, [carol]);
    const bytes = Buffer.from(Signature.from(signature).data.array);
    const s = ORDERS[curve] - BigInt(`0x${bytes.toString('hex', 33)}`);
    const twin = Signature.from({
      type: curve,
      r: bytes.subarray(1, 33),
      s: Buffer.from(s.toString(16), 'hex'),
      recid: (bytes[0] - 31) ^ 1,
    });

    expect(outcome(transaction, [String(twin)])).toMatch(/not canonical|high s-value/);
    expect(outcome(transaction, [signature])).toBe('accepted');
    const id = String(Transaction.from(transaction).id);
    expect(chain.transactions()).toMatchObject([{ id, keys: [carol.publicKey], payer: 'carol' }]);
  });

  test.each(['80', '007f'])(
    'a K1 r that starts with %s is not canonical, even with a low s',
    (start) => {
      const [r, s] = [Buffer.from(start.padEnd(64, '1'), 'hex'), Buffer.alloc(32, 1)];
      const signature = String(Signature.from({ type: 'K1', r, s, recid: 0 }));
      expect(outcome(chain.transaction([pay()]), [signature])).toMatch(/^10 .*not canonical/);
    },
  );

  test('missing, wrong, needless and repeated ones are refused', () => {
    expect(send(pay(), [])).toMatch(/^3090003 /);
    expect(send(pay(), [bob])).toMatch(/^3090003 /);
    expect(send(pay(), [alice, bob])).toMatch(/^3090002 /);
    expect(send(pay(), [alice, alice])).toMatch(/^3090001 /);
    expect(send({ ...pay(), authorization: [level('bob')] }, [bob])).toBe(
      '3090004 missing authority of alice',
    );
    expect(chain.transactions()).toEqual([]);
  });
});

describe('authorities', () => {
  const [a, b, c] = [generateKey(), generateKey('R1'), generateKey()];

  test('weights count from the heaviest and stop at the threshold', () => {
    chain.setPermission('alice', 'active', {
      threshold: 2,
      keys: [weighted(a), weighted(b), weighted(c, 2)],
    });
    expect(send(pay(), [a])).toMatch(/^3090003 /);
    expect(send(pay(), [a, b])).toBe('accepted');
    expect(send(pay(), [c])).toBe('accepted');
    expect(send(pay(), [a, c])).toMatch(/^3090002 /);
  });

  test('the owner key does not sign for a declared active, and a wait never counts', () => {
    chain.setPermission('alice', 'active', {
      keys: [weighted(a)],
      waits: [{ wait_sec: 1, weight: 1 }],
    });
    expect(send(pay(), [alice])).toMatch(/^3090003 /);
    expect(send(pay('alice@owner'), [alice])).toBe('accepted');
  });

  test('delegation reaches six levels deep, and a circle satisfies nothing', () => {
    let delegate = 'bob';
    for (const name of ['one', 'two', 'three', 'four', 'five', 'six']) {
      delegate = chain.createAccount(name, { active: `${delegate}@active`, balance: 5 }).name;
    }
    expect(send(pay('five'), [bob])).toBe('accepted');
    expect(send(pay('six'), [bob])).toMatch(/^3090003 /);
    chain.setPermission('one', 'active', 'two@active');
    expect(send(pay('two'), [bob])).toMatch(/^3090003 /);
  });

  test('a permission is created, linked, used, unlinked and deleted', () => {
    const system = (name, signer, data) =>
      act('eosio', name, signer, { account: 'alice', ...data });
    const auth = { threshold: 1, keys: [weighted(a)], accounts: [], waits: [] };
    const target = { code: 'eosio.token', type: 'transfer' };
    const { ram } = chain.resources('alice');

    expect(
      send(system('updateauth', 'alice', { permission: 'pay', parent: 'active', auth }), [alice]),
    ).toBe('accepted');
    // A recorded updateauth with one key was billed the same.
    expect(ram - chain.resources('alice').ram).toBe(338);
    expect(send(pay('alice@pay'), [a])).toMatch(/^3090005 .*"permission":"active"}$/);
    expect(send(system('linkauth', 'alice@pay', { ...target, requirement: 'pay' }), [a])).toMatch(
      /^3090005 /,
    );
    expect(send(system('linkauth', 'alice', { ...target, requirement: 'pay' }), [alice])).toBe(
      'accepted',
    );
    expect(send(pay('alice@pay'), [a])).toBe('accepted');
    expect(send(pay(), [alice])).toBe('accepted');
    expect(
      send(system('updateauth', 'alice', { permission: 'owner', parent: '', auth }), [alice]),
    ).toMatch(/^3090005 /);
    expect(send(system('deleteauth', 'alice', { permission: 'pay' }), [alice])).toMatch(
      /^3050000 .*linked/,
    );
    expect(
      send(
        [
          system('unlinkauth', 'alice@pay', target),
          system('deleteauth', 'alice@pay', { permission: 'pay' }),
        ],
        [a],
      ),
    ).toMatch(/^3060001 Failed to retrieve permission: {"actor":"alice","permission":"pay"}/);
    expect(
      send(
        [
          system('unlinkauth', 'alice', target),
          system('deleteauth', 'alice', { permission: 'pay' }),
        ],
        [alice],
      ),
    ).toBe('accepted');
    expect(send(pay('alice@pay'), [a])).toMatch(/^3040000 .*non-existent permission/);
    expect(chain.resources('alice').ram).toBe(ram);
  });

  test('an action link beats a contract link, and eosio.any admits every permission', () => {
    chain.setPermission('alice', 'game', a.publicKey);
    chain.linkPermission('alice', 'game', 'eosio.token');
    expect(send(pay('alice@game'), [a])).toBe('accepted');
    chain.linkPermission('alice', 'owner', 'eosio.token', 'transfer');
    expect(send(pay(), [alice])).toMatch(/^3090005 /);
    chain.linkPermission('alice', 'eosio.any', 'eosio.token', 'transfer');
    expect(send(pay('alice@game'), [a])).toBe('accepted');
  });

  test('updateauth wants keys in binary order', () => {
    const update = (keys) =>
      act('eosio', 'updateauth', 'alice', {
        account: 'alice',
        permission: 'pay',
        parent: 'active',
        auth: { threshold: 1, keys, accounts: [], waits: [] },
      });
    expect(send(update([weighted(b), weighted(a)]), [alice])).toMatch(/^3050000 Invalid authority/);
    expect(send(update([weighted(a), weighted(b)]), [alice])).toBe('accepted');
  });
});

describe('headers', () => {
  test.each([
    [{ expiration: '2029-12-31T23:59:59' }, 3040005],
    [{ expiration: '2030-01-01T01:00:01' }, 3040006],
    [{ ref_block_prefix: 1 }, 3040007],
    [{ delay_sec: 1 }, 3040000],
    [{ transaction_extensions: [{ type: 1, data: '00' }] }, 3040015],
    [{ max_net_usage_words: 1 }, 3080002],
  ])('%j is refused with %i', (header, code) => {
    expect(send(pay(), [alice], header)).toMatch(new RegExp(`^${code} `));
  });

  test('a reference block goes stale after 65536 blocks', () => {
    const { ref_block_num, ref_block_prefix } = chain.transaction([]);
    chain.advance(65_533 * 500);
    expect(send(pay(), [alice], { ref_block_num, ref_block_prefix })).toBe('accepted');
    chain.advance(500);
    expect(send(pay(), [alice], { ref_block_num, ref_block_prefix })).toMatch(/^3040007 /);
  });

  test('a transaction runs once', () => {
    const transaction = chain.transaction([pay()]);
    expect(outcome(transaction, sign(transaction, [alice]))).toBe('accepted');
    expect(outcome(transaction, sign(transaction, [alice]))).toMatch(/^3040008 /);
    expect(chain.balance('bob')).toBe('1.0000 EOS');
  });
});

describe('resources', () => {
  test('only the first authorizer pays for CPU and NET', () => {
    chain.issue('bob', 5);
    chain.setResources('alice', { cpu: 0 });
    expect(send([pay(), pay('bob', 1, 'alice')], [alice, bob])).toMatch(/^3080004 /);
    chain.setResources('alice', { net: 0 });
    expect(send(pay(), [alice])).toMatch(/^3080002 /);
    expect(send([pay('bob', 1, 'alice'), pay()], [alice, bob])).toBe('accepted');
  });

  test("the sender pays for the RAM of a recipient's first balance, and can buy it", () => {
    chain.createAccount('carol');
    chain.setResources('alice', { ram: 239 });
    expect(send(pay('alice', 1, 'carol'), [alice])).toMatch(
      /^3080001 account alice has insufficient ram/,
    );
    const buy = act('eosio', 'buyrambytes', 'alice', {
      payer: 'alice',
      receiver: 'alice',
      bytes: 1000,
    });
    expect(send([buy, pay('alice', 1, 'carol')], [alice])).toBe('accepted');
    expect(chain.balance('alice')).toBe('98.8995 EOS');
    expect(chain.balance('eosio.ramfee')).toBe('0.0006 EOS');
  });

  test('a failure undoes everything before it', () => {
    const before = chain.resources('alice');
    expect(send([pay('alice', 60), pay('alice', 60)], [alice])).toBe(
      '3050003 assertion failure with message: overdrawn balance',
    );
    expect([chain.balance('alice'), chain.balance('bob')]).toEqual(['100.0000 EOS', '0.0000 EOS']);
    expect(chain.resources('alice')).toEqual(before);
  });
});

describe('contracts', () => {
  test("an inline action needs the contract's eosio.code in the authority it uses", () => {
    const run = (context, { victim }) => context.send(pay(victim, 7));
    chain.deploy(
      'game',
      defineContract({ actions: { play: { fields: { victim: 'name' }, run } } }),
    );
    const play = act('game', 'play', 'alice', { victim: 'alice' });
    expect(send(play, [alice])).toMatch(/^3090003 /);
    chain.setPermission('alice', 'active', {
      keys: [weighted(alice)],
      accounts: [{ permission: level('game@eosio.code'), weight: 1 }],
    });
    expect(send(play, [alice])).toBe('accepted');
    expect(chain.balance('bob')).toBe('7.0000 EOS');
  });

  test('a notified contract can refuse a transfer', () => {
    const notifications = {
      '*::transfer': (_context, { quantity }) => check(quantity === '2.0000 EOS', 'wrong price'),
    };
    chain.deploy('shop', defineContract({ notifications }));
    expect(send(pay('alice', 1, 'shop'), [alice])).toMatch(/^3050003 .*wrong price/);
    expect(send(pay('alice', 2, 'shop'), [alice])).toBe('accepted');
  });

  test('a new ABI changes how data reads, not what the code does', () => {
    const transfer = chain.encode(pay());
    const fields = { to: 'name', from: 'name', quantity: 'asset', memo: 'string' };
    chain.setAbi('eosio.token', defineContract({ actions: { transfer: { fields } } }).abi);
    expect(send(transfer, [alice])).toBe('accepted');
    expect(chain.transactions()[0].actions[0].data).toMatchObject({ from: 'bob', to: 'alice' });
    expect(chain.balance('bob')).toBe('1.0000 EOS');
  });

  test('an account without code takes any action; one with code takes only its own', () => {
    expect(send(act('bob', 'anything', 'alice', 'ff'), [alice])).toBe('accepted');
    expect(send(act('eosio.token', 'anything', 'alice', 'ff'), [alice])).toMatch(/^3050004 /);
    expect(send(act('eosio.token', 'transfer', 'alice', 'ff'), [alice])).toMatch(
      /^3050003 .*past the end/,
    );
    expect(send(act('nobody', 'anything', 'alice', ''), [alice])).toMatch(/^3040000 /);
  });

  test('any account can host a token', () => {
    chain.issue('alice', '3.00 GOLD', 'mine');
    const transfer = chain.transferAction({
      from: 'alice',
      to: 'bob',
      quantity: '0.05 GOLD',
      contract: 'mine',
    });
    expect(send(transfer, [alice])).toBe('accepted');
    expect(chain.balance('bob', { contract: 'mine', symbol: '2,GOLD' })).toBe('0.05 GOLD');
    expect(chain.balance('bob')).toBe('0.0000 EOS');
  });
});
