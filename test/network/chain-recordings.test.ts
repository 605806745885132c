// The stand-in chain is put into the situation of each exchange that was recorded from Leap 4.0.6.
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { hasChainData, listChainData, readChainData } from '../support/chain-data.ts';
import { guestBook } from '../support/guest-book.ts';
import { openPowerUp, openRex } from '../support/resources.ts';
import { type Chain, generateKey, packTransaction, startChain } from './index.ts';

const NOW = Date.parse('2030-01-01T00:00:00Z');
const ENDPOINTS = [
  'compute_transaction',
  'get_account',
  'get_accounts_by_authorizers',
  'get_block',
  'get_table_rows',
  'get_transaction_status',
  'send_transaction',
];
const RECORDINGS = ENDPOINTS.flatMap((endpoint) => listChainData(`nodeos/${endpoint}`));

let chain: Chain;
let alice;
beforeEach(async () => {
  chain = await startChain({ now: () => NOW, isLeap4: true });
  alice = chain.createAccount('alice', { balance: 100 });
  chain.createAccount('bob', { key: alice });
});
afterEach(() => chain.close());

const by = (permission: string, account: string, name: string, data: object) => ({
  account,
  name,
  authorization: [{ actor: 'alice', permission }],
  data,
});
const pay = (from = 'alice', quantity = 1) => chain.transferAction({ from, to: 'bob', quantity });

function signed(actions = [pay()], header = {}, keys = [alice]) {
  const transaction = chain.transaction(actions, header);
  return { signatures: chain.sign(transaction, ...keys), packed_trx: packTransaction(transaction) };
}

const simulated = (...actions) => ({ transaction: signed(actions, {}, []) });
const buyRam = () =>
  simulated(by('active', 'eosio', 'buyrambytes', { payer: 'alice', receiver: 'alice', bytes: 9 }));
const short = (resources) => () => (chain.setResources('alice', resources), signed());
const table = (name: string, scope = 'eosio') => ({
  code: 'eosio',
  scope,
  table: name,
  json: true,
});
const off = (endpoint: string) => () => (chain.switches.disabled.push(endpoint), {});

function selfDeletion() {
  chain.setPermission('alice', 'game', alice.publicKey);
  return by('game', 'eosio', 'deleteauth', { account: 'alice', permission: 'game' });
}

/** By the start of a recording's name. Each gives the body of the call. */
const SITUATIONS: Record<string, () => object> = {
  'send_transaction/assertion': () => signed([pay('alice', 101)]),
  'send_transaction/duplicate': () => {
    const transaction = chain.transaction([pay()]);
    chain.push(transaction, chain.sign(transaction, alice));
    return signed();
  },
  'send_transaction/expired': () => signed([pay()], { expiration: '2029-01-01T00:00:00' }),
  'send_transaction/expiry-too-far': () => signed([pay()], { expiration: '2030-01-01T02:00:00' }),
  'send_transaction/irrelevant-authority': () => {
    chain.setPermission('alice', 'weak', alice.publicKey);
    return signed([pay('alice@weak')]);
  },
  'send_transaction/irrelevant-signature': () => signed([pay()], {}, [alice, generateKey()]),
  'send_transaction/missing-authority': () =>
    signed([{ ...pay(), authorization: [{ actor: 'bob', permission: 'active' }] }]),
  'send_transaction/missing-permission-default': () =>
    signed([by('active', 'eosio', 'deleteauth', { account: 'alice', permission: 'game' })]),
  'send_transaction/missing-permission-verbose': () => signed([selfDeletion()]),
  'send_transaction/out-of-cpu': short({ cpu: 0 }),
  'send_transaction/out-of-net': short({ net: 0 }),
  'send_transaction/out-of-ram': short({ ram: 0 }),
  'send_transaction/own-cpu-limit': () => signed(Array(10).fill(pay()), { max_cpu_usage_ms: 1 }),
  'send_transaction/reference-block': () => signed([pay()], { ref_block_prefix: 1 }),
  'send_transaction/unsatisfied-authority': () => signed([pay()], {}, [generateKey()]),
  'compute_transaction/fails-assertion': () => simulated(pay('alice', 101)),
  'compute_transaction/fails-self-deletion': () => simulated(selfDeletion()),
  'compute_transaction/undecoded-trace': () => ((chain.switches.decodesTraces = false), buyRam()),
  'compute_transaction/return-value': () => {
    chain.deploy('guestbook', guestBook);
    const entry = { book: 'a', id: 1, author: 'alice', text: '', tags: [], reply_to: null };
    return simulated(by('active', 'guestbook', 'write', entry));
  },
  // What each contract does is tested on the real node. Here only the form of a trace counts.
  'compute_transaction/': buyRam,
  'get_account/unknown': () => ({ account_name: 'nobody' }),
  'get_account/': () => ({ account_name: 'alice' }),
  'get_accounts_by_authorizers/off': off('get_accounts_by_authorizers'),
  'get_transaction_status/off': off('get_transaction_status'),
  'get_block/abi-time-limit': () => (chain.switches.slowBlocks.push(1), { block_num_or_id: 1 }),
  'get_table_rows/empty-with-more': () => ((chain.switches.tableDelayMs = 11), table('rammarket')),
  'get_table_rows/powup-state': () => (openPowerUp(chain), table('powup.state', '0')),
  'get_table_rows/rammarket': () => table('rammarket'),
  'get_table_rows/rexpool': () => (openRex(chain), table('rexpool')),
};

/** Its deadline passes while it prints the answer. To a client that is the same as the other limit. */
const NOT_IMITATED = 'nodeos/get_block/response-time-limit-default.json';

/** Contracts' own data, lists that may be empty, and what only a failure's source would fill. */
const OPAQUE =
  /\.(act\.data|return_value_data|account_ram_deltas|auth_sequence|stack|permissions|self_delegated_bandwidth|refund_request|voter_info|rex_info|total_resources|eosio_any_linked_actions|core_liquid_balance)$/;

function fieldsOf(value, path = ''): string[] {
  if (OPAQUE.test(path)) return [];
  if (value === null || typeof value !== 'object') return [path];
  return Object.entries(value).flatMap(([key, item]) =>
    fieldsOf(item, Array.isArray(value) ? `${path}[]` : `${path}.${key}`),
  );
}

/** A failure's words, without the names, numbers and C++ types in them. */
function wordsOf(message: string) {
  return message
    .replace(/ \((unknown key |\$\{\w+\}\)$).*|(?<=^unknown key) .*|'/gs, '')
    .replace(/\{.*?\}|\[.*?\]|\b(alice|bob)\b|\w*\d[\w:.-]*/g, '…');
}

function essenceOf(status: number, body) {
  const { error, processed } = body;
  if (error) {
    const { details, ...named } = error;
    return { status, title: body.message, ...named, words: wordsOf(details[0].message) };
  }
  if (processed?.except) {
    const { code, name, message, stack } = processed.except;
    return { status, code, name, message, words: wordsOf(stack[0].format) };
  }
  return { status, more: body.more, fields: [...new Set(fieldsOf(body))].sort() };
}

describe.skipIf(!hasChainData)('the stand-in answers as the real node did', () => {
  test.each(RECORDINGS.filter((path) => path !== NOT_IMITATED))('%s', async (path) => {
    const { request, status, response } = readChainData(path);
    const [, situation] = Object.entries(SITUATIONS).find(([start]) =>
      path.startsWith(`nodeos/${start}`),
    )!;
    const body = JSON.stringify(situation());
    const answer = await fetch(chain.url + request.path, { method: 'POST', body });
    expect(essenceOf(answer.status, await answer.json())).toEqual(essenceOf(status, response));
  });
});
