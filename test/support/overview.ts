import { BUILT_IN_CHAINS } from '../../main/protocol/chains/known-chains.ts';
import { deployNftTables } from '../network/chain/contracts/nft-tables.ts';
import {
  type ActionInput,
  type Chain,
  packTransaction,
  type TestAccount,
} from '../network/index.ts';
import { runSystem } from './governance.ts';

export const VAULTA_ID = BUILT_IN_CHAINS[0]!.id;

/** Settings in which the local chain is Vaulta's only node, and nothing public is switched on. */
export const asVaulta = (chain: Chain) => ({
  customChains: [],
  builtInChains: BUILT_IN_CHAINS.map(({ id }) =>
    id === VAULTA_ID
      ? { id, enabled: true, nodes: [chain.url], fuel: null }
      : { id, enabled: false },
  ),
});

/** Through a node, so that the history services hear of it. Gives the transaction's id. */
export async function sendAs(chain: Chain, signer: TestAccount, ...actions: ActionInput[]) {
  const transaction = chain.transaction(actions);
  const body = JSON.stringify({
    signatures: chain.sign(transaction, signer),
    compression: 0,
    packed_context_free_data: '',
    packed_trx: packTransaction(transaction),
  });
  const answer = await fetch(`${chain.url}/v1/chain/send_transaction`, { method: 'POST', body });
  if (!answer.ok) throw new Error(await answer.text());
  return ((await answer.json()) as { transaction_id: string }).transaction_id;
}

/** Leaves 7 tokens staked and 3 on their way back. */
export function stakeAndUnstake(chain: Chain, name: string) {
  runSystem(chain, name, 'delegatebw', {
    from: name,
    receiver: name,
    stake_net_quantity: chain.asset(2),
    stake_cpu_quantity: chain.asset(8),
    transfer: false,
  });
  runSystem(chain, name, 'undelegatebw', {
    from: name,
    receiver: name,
    unstake_net_quantity: chain.asset(1),
    unstake_cpu_quantity: chain.asset(2),
  });
}

/** The second attribute of the schema below. */
const named = (name: string) => [5, Buffer.byteLength(name), ...Buffer.from(name)];

/**
 * AtomicAssets: one named by its template, one by itself, one without a name, then `more` of the
 * first kind. SimpleAssets: one with a name and one whose data is no JSON.
 */
export function giveNfts(chain: Chain, owner: string, more = 0, ownName = '<b>Ketch</b>\u202e') {
  const atomic = deployNftTables(chain, 'atomicassets');
  const format = [
    { name: 'img', type: 'image' },
    { name: 'name', type: 'string' },
  ];
  atomic('schemas', 'harbourcards', { schema_name: 'ships', format });
  atomic('templates', 'harbourcards', {
    template_id: 7,
    schema_name: 'ships',
    transferable: true,
    burnable: true,
    max_supply: 0,
    issued_supply: 1,
    immutable_serialized_data: [4, 1, 120, ...named('Tugboat')],
  });
  for (let index = 0; index < 3 + more; index++) {
    atomic('assets', owner, {
      asset_id: String(2 ** 40 + index),
      collection_name: 'harbourcards',
      schema_name: 'ships',
      template_id: index === 1 || index === 2 ? -1 : 7,
      ram_payer: owner,
      backed_tokens: [chain.asset(1)],
      immutable_serialized_data: [],
      mutable_serialized_data: index === 2 ? [] : named(ownName),
    });
  }
  const simple = deployNftTables(chain, 'simpleassets');
  for (const [index, mdata] of ['{"name":"Brass lantern"}', '{name'].entries()) {
    const parties = { owner, author: 'lampmaker', category: 'lamps' };
    const contents = { idata: '', mdata, container: [], containerf: [] };
    simple('sassets', owner, { id: String(1e14 + index), ...parties, ...contents });
  }
}

/** Four entries that matter and four that do not; `alice` must be the rich account. */
export async function makeHistory(chain: Chain, alice: TestAccount) {
  const carol = chain.createAccount('carol', { balance: 100 });
  const spammer = chain.createAccount('a1ice', { balance: 100 });
  chain.issue('a1ice', '5000.0000 EOS', 'fake.token');
  chain.issue('a1ice', '5000.00 JUNK', 'junk.token');
  const pay = (from: string, to: string, quantity: string | number, memo = '', contract?: string) =>
    chain.transferAction({ from, to, quantity, memo, contract });
  await sendAs(chain, carol, pay('carol', 'alice', 25, '=SUM(A1) <b>rent</b>\u202e'));
  await sendAs(
    chain,
    spammer,
    pay('a1ice', 'alice', '0.0001'),
    pay('a1ice', 'alice', '0.1', 'Claim at prize.invalid or https://prize.invalid'),
    pay('a1ice', 'alice', '5000.0000 EOS', '', 'fake.token'),
    pay('a1ice', 'alice', '10.00 JUNK', '', 'junk.token'),
  );
  await sendAs(chain, alice, pay('alice', 'bob', 2, 'twice'), pay('alice', 'bob', 2, 'twice'));
  return sendAs(chain, alice, {
    account: 'eosio.token',
    name: 'open',
    authorization: [{ actor: 'alice', permission: 'active' }],
    data: { owner: 'alice', symbol: chain.symbol, ram_payer: 'alice' },
  });
}
