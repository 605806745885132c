import type { PermissionLevel } from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import { publicKeyToBytes } from '../../common/key-text.ts';
import { formatLevel } from '../transactions/transaction.ts';
import {
  type Authority,
  buildChecker,
  findSmallestSet,
  GREATEST_DEPTH,
} from './authority-checker.ts';

export type { Authority };

/** Null when the account or the permission does not exist. */
export type AuthorityLookup = (level: PermissionLevel) => Promise<Authority | null>;

export type KeySelection =
  | { met: true; keys: string[] }
  /** `missingKeys` are those that would count toward `level` but are not available. */
  | { met: false; level: PermissionLevel; missingKeys: string[] };

/** By `actor@permission`. */
type Authorities = Map<string, Authority | null>;

const MOST_DELEGATES = 128;
const LOOKUPS_AT_ONCE = 8;
/** The type, the point and the user's presence. Keys of other types are shorter. */
const WEBAUTHN_FIXED_BYTES = 35;

/** Stands for a contract. No key meets it and no node lists it. */
export const CODE_PERMISSION = 'eosio.code';

/**
 * The fewest available keys that meet all levels and that nodeos uses to the last one: it refuses a
 * transaction with a signature left over. Waits never count. Where there are too many combinations
 * to try, the set is still one that nodeos accepts, but a smaller one may exist.
 *
 * Fails with `authority-too-complex` when it can give neither keys nor a level that lacks them.
 */
export async function selectKeys(
  levels: PermissionLevel[],
  available: ReadonlySet<string>,
  lookup: AuthorityLookup,
): Promise<KeySelection> {
  const declared = new Map(levels.map((level) => [formatLevel(level), level]));
  const names = [...declared.keys()];
  if (names.length === 0) return { met: true, keys: [] };

  const authorities: Authorities = new Map();
  await load([...declared.values()], authorities, lookup);
  const soleKey = commonSoleKey([...authorities.values()], available);
  if (soleKey !== null) return { met: true, keys: [soleKey] };

  const complete = await loadDelegates(authorities, lookup);
  const checker = buildChecker(authorities, available);
  const keys = findSmallestSet(checker, names);
  if (keys) return { met: true, keys };

  const isMet = (name: string): boolean => checker.keysUsed([name], available) !== null;
  const level = levels.find((each) => !isMet(formatLevel(each)));
  if (!level || !complete) {
    throw new CapstanError(
      'authority-too-complex',
      'The permission is delegated in too tangled a way for Capstan to work out which keys sign.',
      'Use a permission that lists one of your keys directly.',
    );
  }
  const missingKeys = keysBehind(level, authorities, isMet).filter((key) => !available.has(key));
  return { met: false, level, missingKeys };
}

/** Whether a signature by any of the keys adds weight to the permission, enough or not. */
export async function countsToward(
  level: PermissionLevel,
  keys: ReadonlySet<string>,
  lookup: AuthorityLookup,
): Promise<boolean> {
  const authorities: Authorities = new Map();
  await load([level], authorities, lookup);
  const complete = await loadDelegates(authorities, lookup);
  // What is too tangled to look through may hide one of the keys.
  return !complete || buildChecker(authorities, keys).candidates.length > 0;
}

/** Those of the keys that add weight to the permission. */
export async function keysToward(
  level: PermissionLevel,
  keys: ReadonlySet<string>,
  lookup: AuthorityLookup,
): Promise<string[]> {
  return buildChecker(await authoritiesBehind([level], lookup), keys).candidates;
}

/** The permissions and all that they delegate to, by `actor@permission`. */
export async function authoritiesBehind(
  levels: PermissionLevel[],
  lookup: AuthorityLookup,
): Promise<ReadonlyMap<string, Authority | null>> {
  const authorities: Authorities = new Map();
  await load(levels, authorities, lookup);
  await loadDelegates(authorities, lookup);
  return authorities;
}

/** An available key that meets the authority alone, which is all that a login proof can show. */
export function soleKeyFor(authority: Authority, available: ReadonlySet<string>): string | null {
  return commonSoleKey([authority], available);
}

/** The order that `updateauth` demands. Keys sort differently as bytes than as text. */
export function sortAuthority({ threshold, keys, accounts, waits }: Authority): Authority {
  return {
    threshold,
    keys: keys
      .map((entry) => ({ entry, bytes: sortableKey(entry.key) }))
      .sort((left, right) => Buffer.compare(left.bytes, right.bytes))
      .map(({ entry }) => entry),
    accounts: accounts.toSorted(
      ({ permission: left }, { permission: right }) =>
        compareNames(left.actor, right.actor) || compareNames(left.permission, right.permission),
    ),
    waits: waits.toSorted((left, right) => left.waitSec - right.waitSec),
  };
}

function commonSoleKey(
  authorities: (Authority | null)[],
  available: ReadonlySet<string>,
): string | null {
  let candidates = available;
  for (const authority of authorities) {
    if (!authority) return null;
    const enough = authority.keys.filter(({ weight }) => weight >= authority.threshold);
    const before = candidates;
    candidates = new Set(enough.map(({ key }) => key).filter((key) => before.has(key)));
  }
  const [key = null] = candidates;
  return key;
}

async function load(
  levels: PermissionLevel[],
  into: Authorities,
  lookup: AuthorityLookup,
): Promise<void> {
  for (let start = 0; start < levels.length; start += LOOKUPS_AT_ONCE) {
    const batch = levels.slice(start, start + LOOKUPS_AT_ONCE);
    const found = await Promise.all(batch.map((level) => lookup(level)));
    batch.forEach((level, index) => into.set(formatLevel(level), found[index] ?? null));
  }
}

/** Nearest delegates first. False when there were more than it may ask for. */
async function loadDelegates(authorities: Authorities, lookup: AuthorityLookup): Promise<boolean> {
  let allowance = MOST_DELEGATES;
  for (let depth = 1; depth < GREATEST_DEPTH; depth++) {
    const wanted = new Map<string, PermissionLevel>();
    for (const { permission } of [...authorities.values()].flatMap((it) => it?.accounts ?? [])) {
      const name = formatLevel(permission);
      const isCode = permission.permission === CODE_PERMISSION;
      if (!isCode && !authorities.has(name)) wanted.set(name, permission);
    }
    await load([...wanted.values()].slice(0, allowance), authorities, lookup);
    allowance -= wanted.size;
    if (allowance < 0) return false;
  }
  return true;
}

/** The level's own keys, then those of its delegates that are not met yet. */
function keysBehind(
  level: PermissionLevel,
  authorities: Authorities,
  isMet: (name: string) => boolean,
): string[] {
  const keys = new Set<string>();
  const reached = new Set([formatLevel(level)]);
  for (const name of reached) {
    const authority = authorities.get(name);
    if (!authority || isMet(name)) continue;
    for (const { key } of authority.keys) keys.add(key);
    for (const { permission } of authority.accounts) reached.add(formatLevel(permission));
  }
  return [...keys];
}

/** nodeos compares a WebAuthn key's relying party as text, without the length that precedes it. */
function sortableKey(key: string): Uint8Array {
  const bytes = publicKeyToBytes(key);
  if (!bytes) throw new CapstanError('bad-public-key', 'A key in the permission is not valid.');
  if (bytes.length <= WEBAUTHN_FIXED_BYTES) return bytes;
  const party = bytes.subarray(WEBAUTHN_FIXED_BYTES);
  const lengthBytes = party.findIndex((byte) => byte < 0x80) + 1;
  return Buffer.concat([bytes.subarray(0, WEBAUTHN_FIXED_BYTES), party.subarray(lengthBytes)]);
}

/** The alphabet of names is in ASCII order, so text order is the order of their 64-bit values. */
function compareNames(left: string, right: string): number {
  return Number(left > right) - Number(left < right);
}
