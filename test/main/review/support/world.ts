// A review against made-up facts: alice signs on Vaulta, holds 100 of every token, and has paid bob.
import {
  type Abi,
  parseAbiJson,
  parseAsset,
  parseSymbol,
} from '../../../../main/protocol/abi/index.ts';
import { BUILT_IN_CHAINS } from '../../../../main/protocol/chains/known-chains.ts';
import type { AccountInfo, ActionLink } from '../../../../main/protocol/node/account-info.ts';
import {
  type Action,
  EMPTY_HEADER,
  type Transaction,
  transactionOf,
} from '../../../../main/protocol/transactions/transaction.ts';
import {
  type Facts,
  offlineFacts,
  type ReviewInput,
  type ReviewResult,
  reviewTransaction,
  sentenceText,
} from '../../../../main/review/index.ts';
import { authorityOf } from '../../../../main/review/permissions/effects.ts';
import type { AbiJson } from '../../../support/abi-data.ts';
import { ABIS, authority, level, OWN_KEY, OWNER_KEY, type Rows, THIEF_KEY } from './actions.ts';

export const chainNamed = (name: string) => BUILT_IN_CHAINS.find((chain) => chain.name === name)!;

export const NOW = 1_800_000_000;
export const CODE_HASH = 'c0'.repeat(32);

export interface World extends Partial<Omit<ReviewInput, 'transaction' | 'facts'>> {
  header?: Partial<Transaction>;
  /** In place of the honest ones. Null for an account without an ABI. */
  abis?: Record<string, AbiJson | null>;
  /** Permissions by `actor@permission`, beside alice's owner and active. */
  permissions?: Record<string, ReturnType<typeof authority>>;
  links?: ActionLink[] | null;
  missing?: string[];
  balances?: string[];
  rows?: Rows;
  facts?: Partial<Facts>;
}

export const failed = () => Promise.resolve({ known: false, cause: 'failed' } as const);

const parsed = new WeakMap<AbiJson, Abi>();

function abiOf(account: string, world: World): Abi | null {
  const json = { ...ABIS, ...world.abis }[account];
  if (json && !parsed.has(json)) parsed.set(json, parseAbiJson(json));
  return json ? parsed.get(json)! : null;
}

function accountOf(name: string, world: World): AccountInfo | null {
  if (world.missing?.includes(name)) return null;
  const authorities = {
    [`${name}@owner`]: authority(1, name === 'alice' ? OWNER_KEY : THIEF_KEY),
    [`${name}@active`]: authority(1, name === 'alice' ? OWN_KEY : THIEF_KEY),
    ...world.permissions,
  };
  const permissions = Object.entries(authorities)
    .filter(([text]) => level(text).actor === name)
    .map(([text, auth]) => {
      const { permission } = level(text);
      const parent = { owner: '', active: 'owner' }[permission] ?? 'active';
      return { name: permission, parent, authority: authorityOf(auth) };
    });
  const resources = { cpuMicroseconds: 0, netBytes: 0, ramBytes: 0 };
  return { name, permissions, links: world.links === undefined ? [] : world.links, resources };
}

function factsOf(world: World): Facts {
  const known = <Value>(value: Value) => Promise.resolve({ known: true as const, value });
  return {
    contract: (account) => known({ abi: abiOf(account, world), codeHash: CODE_HASH }),
    account: (name) => known(accountOf(name, world)),
    balance: (_account, token) => {
      const symbol = parseSymbol(token.symbol) ?? { precision: 0, code: '' };
      const given = world.balances?.map(parseAsset).find((asset) => asset?.code === symbol.code);
      return known(given ?? { ...symbol, units: 100n * 10n ** BigInt(symbol.precision) });
    },
    row: ({ table, scope, key }) => known(world.rows?.[`${table} ${scope} ${key}`] ?? null),
    ...world.facts,
  };
}

export function memoryOf(paid: string[], codeHash: string | null = null) {
  return {
    hasPaid: (name: string) => paid.includes(name),
    trusted: paid,
    codeHashOf: () => codeHash,
  };
}

/** As `capstan inspect` without a node or a signer. */
export const OFFLINE: World = {
  signer: null,
  ownAccounts: new Set(),
  heldKeys: null,
  memory: null,
  facts: offlineFacts((account) => abiOf(account, {})),
};

export function inputFor(actions: Action[], world: World = {}): ReviewInput {
  return {
    chain: chainNamed('Vaulta'),
    signer: level('alice'),
    ownAccounts: new Set(['alice', 'savings']),
    heldKeys: new Set([OWN_KEY]),
    chainTime: NOW,
    addedByProvider: new Set(),
    memory: memoryOf(['bob']),
    ...world,
    transaction: {
      ...transactionOf(actions, { ...EMPTY_HEADER, expiration: NOW + 120 }),
      ...world.header,
    },
    facts: factsOf(world),
  };
}

export function review(actions: Action[], world: World = {}): Promise<ReviewResult> {
  return reviewTransaction(inputFor(actions, world));
}

/** Ids of the dangers and warnings. */
export function alarms({ findings }: ReviewResult): string[] {
  return findings.filter(({ level }) => level !== 'note').map(({ id }) => id);
}

export function messages({ findings }: ReviewResult, id: string): string[] {
  return findings.filter((finding) => finding.id === id).map(({ message }) => message);
}

export function sentences({ actions }: Pick<ReviewResult, 'actions'>): string[] {
  return actions.map(({ sentence }) => sentenceText(sentence));
}
