// The reference contracts, set up as on Vaulta before it had `core.vaulta`.
import type { TestAccount } from '../../network/chain/setup.ts';
import type { ActionInput } from '../../network/chain/transaction.ts';
import { action, freshName, keyAuthority, type RealChain } from '../support/chain.ts';
import { activateFeatures, type Recipe } from '../support/recipe.ts';

export const PRODUCERS = ['producera', 'producerb', 'producerc'];

/** Accounts with a past, and the root key. Each serves one test. */
export const AGED = {
  /** Unstaked 40 tokens. */
  unstaker: 'agedunstaker',
  /** Put 100 tokens into REX. */
  lender: 'agedlender11',
  /** Put 500,000 tokens into REX. */
  largeLender: 'agedlender22',
  /** Won the auction of `WON_NAME`. */
  bidder: 'agedbidder11',
};
export const WON_NAME = 'wonname';

const SYSTEM_ACCOUNTS = 'token msig ram ramfee stake bpay vpay names saving rex fees powup reserv'
  .split(' ')
  .map((name) => `eosio.${name}`);

interface Endowment {
  balance?: number;
  /** Bytes. */
  ram?: number;
  /** Tokens that `eosio` stakes for the account. */
  cpu?: number;
  net?: number;
}

export const system = (by: string, name: string, data: object): ActionInput =>
  action(by, `eosio::${name}`, data);

function stake(chain: RealChain, from: string, to: string, cpu: number, net: number): ActionInput {
  return system(from, 'delegatebw', {
    from,
    receiver: to,
    stake_cpu_quantity: chain.asset(cpu),
    stake_net_quantity: chain.asset(net),
    transfer: false,
  });
}

async function endow(chain: RealChain, name: string, endowment: Endowment = {}): Promise<void> {
  const { balance = 1000, ram = 20_000, cpu = 1_000_000, net = 10_000 } = endowment;
  await chain.run(
    chain.newAccount(name),
    system('eosio', 'buyrambytes', { payer: 'eosio', receiver: name, bytes: ram }),
    ...(cpu + net > 0 ? [stake(chain, 'eosio', name, cpu, net)] : []),
    ...(balance > 0 ? [chain.transferAction({ from: 'eosio', to: name, quantity: balance })] : []),
  );
}

/** With a key of its own, 1000 tokens and ample resources, unless told otherwise. */
export async function createAccount(
  chain: RealChain,
  { name = freshName(), ...endowment }: Endowment & { name?: string } = {},
): Promise<TestAccount> {
  const account = chain.newKeyFor(name);
  await endow(chain, name, endowment);
  return account;
}

async function deployContracts(chain: RealChain): Promise<void> {
  await activateFeatures(chain, 'eosio.boot');
  const contracts = [...SYSTEM_ACCOUNTS, 'atomicassets', 'returner', 'tabletest'];
  await chain.run(...contracts.map((name) => chain.newAccount(name)));
  for (const name of ['eosio.token', 'eosio.msig', 'atomicassets']) await chain.deploy(name);
  await chain.deploy('returner', 'action_results');
  await chain.deploy('tabletest', 'get_table_test');
  await chain.run(
    action('eosio.token', 'eosio.token::create', {
      issuer: 'eosio',
      maximum_supply: chain.asset(10_000_000_000),
    }),
    action('eosio', 'eosio.token::issue', {
      to: 'eosio',
      quantity: chain.asset(1_000_000_000),
      memo: '',
    }),
  );
  await chain.deploy('eosio', 'eosio.system');
  const ownCode = { permission: { actor: 'atomicassets', permission: 'eosio.code' }, weight: 1 };
  await chain.run(
    system('eosio', 'init', { version: 0, core: chain.symbol }),
    system('eosio', 'setpriv', { account: 'eosio.msig', is_priv: 1 }),
    system('atomicassets', 'updateauth', {
      account: 'atomicassets',
      permission: 'active',
      parent: 'owner',
      auth: { ...keyAuthority(chain.rootKey.publicKey), accounts: [ownCode] },
    }),
    action('atomicassets', 'atomicassets::init'),
  );
}

/** Votes count, and tokens can be unstaked, once 15% of the supply has voted. */
async function activateChain(chain: RealChain): Promise<void> {
  for (const producer of PRODUCERS) {
    await endow(chain, producer);
    const url = `https://${producer}.example`;
    const producer_key = chain.rootKey.publicKey;
    await chain.run(system(producer, 'regproducer', { producer, producer_key, url, location: 0 }));
  }
  await endow(chain, 'whale', { balance: 170_000_000 });
  await chain.run(
    stake(chain, 'whale', 'whale', 80_000_000, 80_000_000),
    // With one producer elected, each block is final at once.
    system('whale', 'voteproducer', { voter: 'whale', proxy: '', producers: ['producera'] }),
  );
}

function lend(chain: RealChain, owner: string, tokens: number): ActionInput[] {
  const amount = chain.asset(tokens);
  return [
    system(owner, 'deposit', { owner, amount }),
    system(owner, 'buyrex', { from: owner, amount }),
  ];
}

async function openMarkets(chain: RealChain): Promise<void> {
  const market = {
    current_weight_ratio: '10000000000000',
    target_weight_ratio: '10000000000000',
    assumed_stake_weight: '964323486000',
    target_timestamp: null,
    exponent: 2,
    decay_secs: 86_400,
    min_price: chain.asset(2500),
    max_price: chain.asset(75_000),
  };
  const args = { net: market, cpu: market, powerup_days: 1, min_powerup_fee: chain.asset(0.0001) };
  await chain.run(
    ...lend(chain, 'whale', 1_000_000),
    // Its limits are set from its row of resources, which would leave it no RAM.
    system('eosio', 'buyrambytes', { payer: 'eosio', receiver: 'eosio.reserv', bytes: 10_000 }),
    system('eosio', 'cfgpowerup', { args }),
  );
}

async function ageAccounts(chain: RealChain): Promise<void> {
  const { unstaker, lender, largeLender, bidder } = AGED;
  for (const name of Object.values(AGED)) await endow(chain, name, { balance: 501_000 });
  await chain.run(
    stake(chain, unstaker, unstaker, 30, 10),
    system(unstaker, 'undelegatebw', {
      from: unstaker,
      receiver: unstaker,
      unstake_cpu_quantity: chain.asset(30),
      unstake_net_quantity: chain.asset(10),
    }),
    ...lend(chain, lender, 100),
    ...lend(chain, largeLender, 500_000),
    system(bidder, 'bidname', { bidder, newname: WON_NAME, bid: chain.asset(5) }),
  );
}

export const antelope: Recipe = {
  name: 'antelope',
  symbol: '4,EOS',
  contracts: [
    'eosio.boot',
    'eosio.system',
    'eosio.token',
    'eosio.msig',
    'atomicassets',
    'action_results',
    'get_table_test',
  ],
  producers: PRODUCERS,
  daysAgo: 30,
  async boot(chain) {
    await deployContracts(chain);
    await activateChain(chain);
    await openMarkets(chain);
    await ageAccounts(chain);
  },
};
