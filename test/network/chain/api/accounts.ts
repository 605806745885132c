import * as v from 'valibot';
import { formatAsset, zeroOf } from '../assets.ts';
import { ANY_PERMISSION } from '../authorize.ts';
import { printTime } from '../blocks.ts';
import { compareNames, nameKey, sha256, tableType } from '../codec.ts';
import { WEIGHT_PER_UNIT } from '../contracts/system-weights.ts';
import { parseKey, printKey } from '../keys.ts';
import { type Account, accountOf, decodePublished, type Meter, NO_HASH } from '../state.ts';
import { rowsOf } from '../tables.ts';
import type { Level } from '../transaction.ts';
import { endpoint, hexSchema, levelSchema, nameSchema, printInteger } from './endpoint.ts';
import { balancesOf } from './tables.ts';

const byName = v.object({ account_name: nameSchema });

export const get_account = endpoint(byName, ({ ledger, switches }, { account_name }) => {
  const { state, config } = ledger;
  const account = accountOf(state, account_name);
  const head = ledger.blocks.head(switches.headLagMs);
  const system = config.systemAccount;
  const ownRow = (table: string, scope: string): object | null => {
    const row = new Map(rowsOf(state, { code: system, table, scope })).get(nameKey(account_name));
    return row ? decodePublished(state, system, (abi) => tableType(abi, table), row.hex) : null;
  };
  const [balance] = balancesOf(
    state,
    config.tokenContract,
    account_name,
    zeroOf(config.symbol).code,
  );
  const weight = (kind: 'cpu' | 'net'): number => account[kind].max * WEIGHT_PER_UNIT[kind];
  const weightAsset = (kind: 'cpu' | 'net'): string =>
    formatAsset({
      ...zeroOf(config.symbol),
      units: Number.isFinite(weight(kind)) ? BigInt(weight(kind)) : 0n,
    });
  const limit = ({ used, max }: Meter): object => ({
    used: Number.isFinite(max) ? used : -1,
    available: printInteger(Math.max(max - used, 0)),
    max: printInteger(max),
    last_usage_update_time: printTime(head.time),
    current_used: Number.isFinite(max) ? used : -1,
  });
  return {
    account_name,
    head_block_num: head.number,
    head_block_time: printTime(head.time),
    privileged: account.privileged,
    last_code_update: printTime(account.codeHash === NO_HASH ? 0 : account.created),
    created: printTime(account.created),
    core_liquid_balance: balance,
    ram_quota: printInteger(account.ram.max),
    net_weight: printInteger(weight('net')),
    cpu_weight: printInteger(weight('cpu')),
    net_limit: limit(account.net),
    cpu_limit: limit(account.cpu),
    ram_usage: account.ram.used,
    permissions: account.permissions
      .toSorted((a, b) => compareNames(a.name, b.name))
      .map(({ name, parent, authority }) => ({
        perm_name: name,
        parent,
        required_auth: {
          ...authority,
          keys: authority.keys.map(({ key, weight }) => ({
            key: printKey(key, config.keyPrefix),
            weight,
          })),
        },
        linked_actions: linkedActions(account, name),
      })),
    total_resources: Number.isFinite(account.ram.max)
      ? {
          owner: account_name,
          net_weight: weightAsset('net'),
          cpu_weight: weightAsset('cpu'),
          ram_bytes: printInteger(account.ram.max),
        }
      : null,
    self_delegated_bandwidth: ownRow('delband', account_name),
    refund_request: ownRow('refunds', account_name),
    voter_info: ownRow('voters', system),
    rex_info: ownRow('rexbal', system),
    subjective_cpu_bill_limit: limit({ used: 0, max: 0 }),
    eosio_any_linked_actions: linkedActions(account, ANY_PERMISSION),
  };
});

function linkedActions({ links }: Account, permission: string): object[] {
  return links
    .filter((link) => link.permission === permission)
    .map(({ contract, action }) => ({ account: contract, action: action || undefined }));
}

export const get_raw_abi = endpoint(
  v.object({ account_name: nameSchema, abi_hash: v.nullish(hexSchema) }),
  ({ ledger: { state } }, { account_name, abi_hash }) => {
    const { codeHash } = accountOf(state, account_name);
    const { hex = '', hash = sha256() } = state.abis.get(account_name) ?? {};
    const abi = abi_hash === hash ? undefined : Buffer.from(hex, 'hex').toString('base64');
    return { account_name, code_hash: codeHash, abi_hash: hash, abi };
  },
);

export const get_abi = endpoint(byName, ({ ledger: { state } }, { account_name }) => ({
  account_name: accountOf(state, account_name).name,
  abi: state.abis.get(account_name)?.abi ?? undefined,
}));

export const get_accounts_by_authorizers = endpoint(
  v.object({
    keys: v.optional(v.array(v.string()), []),
    accounts: v.optional(v.array(v.union([nameSchema, levelSchema])), []),
  }),
  ({ ledger: { state, config } }, body) => {
    const keys = new Set(body.keys.map((key) => parseKey(key, config.keyPrefix)));
    const isWanted = ({ actor, permission }: Level): boolean =>
      body.accounts.some((wanted) =>
        typeof wanted === 'string'
          ? wanted === actor
          : wanted.actor === actor && ['', permission].includes(wanted.permission),
      );
    const accounts = [...state.accounts.values()].flatMap((account) =>
      account.permissions.flatMap(({ name, authority }) =>
        [
          ...authority.accounts
            .filter(({ permission }) => isWanted(permission))
            .map(({ permission, weight }) => ({ authorizing_account: permission, weight })),
          ...authority.keys
            .filter(({ key }) => keys.has(key))
            .map(({ key, weight }) => ({
              authorizing_key: printKey(key, config.keyPrefix),
              weight,
            })),
        ].map((match) => ({
          account_name: account.name,
          permission_name: name,
          ...match,
          threshold: authority.threshold,
        })),
      ),
    );
    return { accounts };
  },
);
