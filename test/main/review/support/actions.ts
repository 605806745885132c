// Actions and table rows, packed by eosjs.
import { createHash } from 'node:crypto';
import { secp256k1 } from '@noble/curves/secp256k1.js';
import { PublicKey } from '@wharfkit/antelope';
import { toHex } from '../../../../main/common/bytes.ts';
import { abiDefinition, BUILT_IN_ABIS } from '../../../../main/protocol/built-in/abis.ts';
import { LAYOUTS, WRAPPED_SYSTEM } from '../../../../main/protocol/built-in/layouts.ts';
import { ROWS, type Table } from '../../../../main/protocol/built-in/rows.ts';
import {
  type Action,
  transactionOf,
  packTransaction,
} from '../../../../main/protocol/transactions/transaction.ts';
import { type AbiJson, encodeWithEosjs } from '../../../support/abi-data.ts';

export const YOU = '............1';

function publicKey(seed: number): string {
  const point = secp256k1.getPublicKey(new Uint8Array(32).fill(seed));
  return PublicKey.from({ type: 'K1', compressed: point }).toString();
}

export const OWN_KEY = publicKey(1);
export const OWNER_KEY = publicKey(2);
export const THIEF_KEY = publicKey(3);

const token = BUILT_IN_ABIS.token.definition;

/** What honest nodes would give. layouts.test.ts holds these against the real ABIs. */
export const ABIS: Record<string, AbiJson> = {
  eosio: BUILT_IN_ABIS.system.definition,
  'core.vaulta': abiDefinition({ ...WRAPPED_SYSTEM, ...LAYOUTS.vaulta, ...LAYOUTS.token }),
  'eosio.token': token,
  tethertether: token,
  faketoken111: token,
  'eosio.tokem': token,
  gametoken111: token,
  'eosio.msig': BUILT_IN_ABIS.msig.definition,
  'eosio.wrap': BUILT_IN_ABIS.wrap.definition,
  greymassnoop: BUILT_IN_ABIS.fuel.definition,
  atomicassets: BUILT_IN_ABIS.atomicassets.definition,
  gameassets11: BUILT_IN_ABIS.atomicassets.definition,
  atomicmarket: BUILT_IN_ABIS.atomicmarket.definition,
  simpleassets: BUILT_IN_ABIS.simpleassets.definition,
  oldnft: BUILT_IN_ABIS.eosionft.definition,
  realm: BUILT_IN_ABIS.drealms.definition,
  game: abiDefinition({
    play: { player: 'name', note: 'string' },
    store: { blob: 'bytes', tags: 'string[]' },
    swap: { owner: 'name', wanted: 'extended_asset' },
    updateauth: LAYOUTS.system.updateauth,
    transfer: { from: 'name', to: 'name', score: 'uint32' },
  }),
};

export function level(text: string) {
  const [actor = '', permission = 'active'] = text.split('@');
  return { actor, permission };
}

export function act(target: string, data: object, by = 'alice', abi?: AbiJson): Action {
  const [account = '', name = ''] = target.split('::');
  const source = abi ?? ABIS[account]!;
  const { type } = source.actions.find((action) => action.name === name)!;
  return { account, name, authorization: [level(by)], data: encodeWithEosjs(source, type, data) };
}

export function pay(
  to: string,
  quantity = '1.0000 EOS',
  memo = '',
  { from = 'alice', contract = 'eosio.token' } = {},
): Action {
  return act(`${contract}::transfer`, { from, to, quantity, memo }, from);
}

/** Each entry is a key, a permission or a wait in seconds, with weight 1 unless given as a pair. */
export function authority(threshold: number, ...entries: (string | number | [string, number])[]) {
  const weighted = entries.map((entry) => (Array.isArray(entry) ? entry : ([entry, 1] as const)));
  const isKey = (entry: unknown) => /^(PUB_|EOS)/.test(String(entry));
  return {
    threshold,
    keys: weighted
      .filter(([it]) => isKey(it))
      .map(([key, weight]) => ({ key: String(key), weight })),
    accounts: weighted
      .filter(([it]) => typeof it === 'string' && !isKey(it))
      .map(([it, weight]) => ({ permission: level(String(it)), weight })),
    waits: weighted
      .filter(([it]) => typeof it === 'number')
      .map(([it, weight]) => ({ wait_sec: Number(it), weight })),
  };
}

export function updateauth(
  permission: string,
  auth: object,
  { contract = 'eosio', account = 'alice' } = {},
): Action {
  const parent = { owner: '', active: 'owner' }[permission] ?? 'active';
  const by = permission === 'owner' ? `${account}@owner` : account;
  return act(`${contract}::updateauth`, { account, permission, parent, auth }, by);
}

export function linkauth(requirement: string, type = 'transfer', contract = 'eosio'): Action {
  return act(`${contract}::linkauth`, { account: 'alice', code: 'eosio.token', type, requirement });
}

export function setcode(contract = 'eosio', code = '0061736d'): Action {
  return act(`${contract}::setcode`, { account: 'alice', vmtype: 0, vmversion: 0, code });
}

export function stake(
  receiver: string,
  transfer: boolean,
  cpu = '5.0000 EOS',
  contract = 'eosio',
): Action {
  const amounts = { stake_net_quantity: cpu.replace(/^[\d.]+/, '0.0000'), stake_cpu_quantity: cpu };
  return act(`${contract}::delegatebw`, { from: 'alice', receiver, ...amounts, transfer });
}

export function buyBytes(receiver: string, bytes: number, payer = 'alice'): Action {
  return act('eosio::buyrambytes', { payer, receiver, bytes }, payer);
}

export function newAccount(name: string, key: string): Action {
  const auth = authority(1, key);
  return act('eosio::newaccount', { creator: 'alice', name, owner: auth, active: auth });
}

export const NOOP = act('greymassnoop::noop', {}, 'greymassfuel@cosign');

export function trx(actions: Action[], header = {}) {
  return {
    expiration: '1970-01-01T00:00:00',
    ref_block_num: 0,
    ref_block_prefix: 0,
    max_net_usage_words: 0,
    max_cpu_usage_ms: 0,
    delay_sec: 0,
    context_free_actions: [],
    actions: actions.map((action) => ({ ...action, data: toHex(action.data) })),
    transaction_extensions: [],
    ...header,
  };
}

export function propose(
  actions: Action[],
  { name = 'deal', proposer = 'alice', header = {}, approvers = 1 } = {},
): Action {
  const requested = Array.from({ length: approvers }, () => level('alice'));
  const data = { proposer, proposal_name: name, requested, trx: trx(actions, header) };
  return act('eosio.msig::propose', data, proposer);
}

export function wrap(actions: Action[]): Action {
  return act('eosio.wrap::exec', { executer: 'alice', trx: trx(actions) });
}

export function hashOf(actions: Action[]): string {
  return createHash('sha256')
    .update(packTransaction(transactionOf(actions)))
    .digest('hex');
}

export function approve(pinned: Action[] | null, { name = 'deal', proposer = 'bob' } = {}): Action {
  const hash = pinned ? { proposal_hash: hashOf(pinned) } : {};
  return act('eosio.msig::approve', {
    proposer,
    proposal_name: name,
    level: level('alice'),
    ...hash,
  });
}

export function exec(proposer = 'bob'): Action {
  return act('eosio.msig::exec', { proposer, proposal_name: 'deal', executer: 'alice' });
}

export const ACCEPT_OFFER = act('atomicassets::acceptoffer', { offer_id: 7 });

/** Keyed by `table scope key`. */
export type Rows = Record<string, Uint8Array>;

export function row(table: Table, scope: string, value: object): Rows {
  const key = `${table} ${scope} ${Object.values(value)[0]}`;
  return { [key]: encodeWithEosjs(abiDefinition(ROWS), table, value) };
}

export function proposalRow(actions: Action[], { name = 'deal', proposer = 'bob' } = {}): Rows {
  const packed = toHex(packTransaction(transactionOf(actions)));
  return row('proposal', proposer, { proposal_name: name, packed_transaction: packed });
}

export function nftRow(owner: string, id: number, collection: string): Rows {
  return row('assets', owner, {
    asset_id: id,
    collection_name: collection,
    schema_name: 'cards',
    template_id: 12,
    ram_payer: owner,
    backed_tokens: [],
    immutable_serialized_data: '',
    mutable_serialized_data: '',
  });
}

/** Offer 7 to alice: her NFT 100 of `heroesofmine`, for NFT 200 of the given collection or for nothing. */
export function offerRows(collection: string | null, sender = 'bob', memo = ''): Rows {
  return {
    ...row('offers', 'atomicassets', {
      offer_id: 7,
      sender,
      recipient: 'alice',
      sender_asset_ids: collection ? [200] : [],
      recipient_asset_ids: [100],
      memo,
      ram_payer: sender,
    }),
    ...nftRow('alice', 100, 'heroesofmine'),
    ...nftRow(sender, 200, collection ?? 'unused'),
  };
}
