// XPR Network's contracts: resources are weighed in SYS, which only the chain holds, and people use XPR.
import type { TestAccount } from '../../network/chain/setup.ts';
import { system } from '../antelope/recipe.ts';
import { action, freshName, keyAuthority, type RealChain } from '../support/chain.ts';
import { activateFeatures, type Recipe } from '../support/recipe.ts';

export const PRODUCERS = ['producera', 'producerb', 'producerc', 'producerd', 'producere'];

/** Accounts with a past, and the root key. Each serves one test. */
export const AGED = {
  /** Unstaked 40 XPR. */
  unstaker: 'agedunstaker',
  /** Each staked 100 XPR, voted for four producers and was awarded 25 XPR. */
  claimer: 'agedclaimer1',
  restaker: 'agedrestaker',
};

/** Stakes SYS for every new account. */
const WELCOMER = 'wlcm.proton';

const SYSTEM_ACCOUNTS = 'token msig proton ram ramfee stake saving rex'
  .split(' ')
  .map((name) => `eosio.${name}`);

async function endow(chain: RealChain, name: string, balance = 1000): Promise<void> {
  await chain.run(
    chain.newAccount(name),
    system('eosio', 'buyrambytes', { payer: 'eosio', receiver: name, bytes: 20_000 }),
    action('eosio', 'eosio.proton::newaccres', { account: name }),
    ...(balance > 0 ? [chain.transferAction({ from: 'eosio', to: name, quantity: balance })] : []),
  );
}

/** With a key of its own, 20,000 bytes and the chain's free CPU and NET. */
export async function createAccount(chain: RealChain, balance?: number): Promise<TestAccount> {
  const account = chain.newKeyFor(freshName());
  await endow(chain, account.name, balance);
  return account;
}

async function deployContracts(chain: RealChain): Promise<void> {
  await activateFeatures(chain, 'eosio.boot');
  const accounts = [...SYSTEM_ACCOUNTS, 'stake.proton', WELCOMER];
  await chain.run(...accounts.map((name) => chain.newAccount(name)));
  for (const name of ['eosio.token', 'eosio.msig', 'eosio.proton']) await chain.deploy(name);
  for (const quantity of ['1000000000.0000 SYS', chain.asset(1_000_000_000)]) {
    await chain.run(
      action('eosio.token', 'eosio.token::create', { issuer: 'eosio', maximum_supply: quantity }),
      action('eosio', 'eosio.token::issue', { to: 'eosio', quantity, memo: '' }),
    );
  }
  await chain.deploy('eosio', 'eosio.system');
  await chain.run(
    system('eosio', 'init', { version: 0, core: '4,SYS' }),
    system('eosio', 'setpriv', { account: 'eosio.msig', is_priv: 1 }),
  );
}

/** Producers, proxies and stakers of SYS each need the chain's leave. */
export function allow(chain: RealChain, acc: string, key: string): Promise<unknown> {
  const perms = [{ key, value: 1 }];
  return chain.run(action('eosio.proton', 'eosio.proton::setperm', { acc, perms }));
}

async function openWelcome(chain: RealChain): Promise<void> {
  const code = { permission: { actor: 'eosio.proton', permission: 'eosio.code' }, weight: 1 };
  const auth = { ...keyAuthority(chain.rootKey.publicKey), accounts: [code] };
  const link = { account: WELCOMER, code: 'eosio', type: 'delegatebw', requirement: 'newacc' };
  const funds = { from: 'eosio', to: WELCOMER, quantity: '1000000.0000 SYS', memo: '' };
  await allow(chain, WELCOMER, 'delegate');
  await chain.run(
    system(WELCOMER, 'updateauth', {
      account: WELCOMER,
      permission: 'newacc',
      parent: 'active',
      auth,
    }),
    system(WELCOMER, 'linkauth', link),
    action('eosio', 'eosio.token::transfer', funds),
  );
}

async function registerProducers(chain: RealChain): Promise<void> {
  for (const producer of PRODUCERS) {
    await endow(chain, producer);
    await allow(chain, producer, 'regprod');
    const url = `https://${producer}.example`;
    const producer_key = chain.rootKey.publicKey;
    await chain.run(system(producer, 'regproducer', { producer, producer_key, url, location: 0 }));
  }
}

async function ageAccounts(chain: RealChain): Promise<void> {
  const { unstaker, claimer, restaker } = AGED;
  for (const from of Object.values(AGED)) {
    await endow(chain, from);
    const stake_xpr_quantity = chain.asset(100);
    await chain.run(system(from, 'stakexpr', { from, receiver: from, stake_xpr_quantity }));
  }
  const unstake = { from: unstaker, receiver: unstaker, unstake_xpr_quantity: chain.asset(40) };
  await chain.run(
    system(unstaker, 'unstakexpr', unstake),
    ...[claimer, restaker].map((voter) =>
      system(voter, 'voteproducer', { voter, proxy: '', producers: PRODUCERS.slice(0, 4) }),
    ),
    // With this memo a payment goes to the voters, and the next action shares it out.
    chain.transferAction({ from: 'producera', to: 'eosio', quantity: 50, memo: 'spf' }),
    system('eosio', 'vrwrdsharing', {}),
  );
}

export const xpr: Recipe = {
  name: 'xpr',
  symbol: '4,XPR',
  contracts: ['eosio.boot', 'eosio.system', 'eosio.token', 'eosio.msig', 'eosio.proton'],
  // No SYS votes, so the chain never elects any.
  producers: [],
  daysAgo: 30,
  async boot(chain) {
    await deployContracts(chain);
    await openWelcome(chain);
    await registerProducers(chain);
    await ageAccounts(chain);
  },
};
