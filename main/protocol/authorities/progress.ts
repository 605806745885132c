import type { PermissionLevel, PermissionProgress } from '../../../preload/contract/index.ts';
import { isCanonicalSignature, recoverPublicKey } from '../../common/key-text.ts';
import { formatLevel } from '../transactions/transaction.ts';
import { authoritiesBehind, type AuthorityLookup, keysToward, selectKeys } from './authority.ts';
import { GREATEST_DEPTH } from './authority-checker.ts';

/** Each signature that a chain could accept, by the key that made it. */
export function signaturesByKey(signatures: string[], digest: Uint8Array): Map<string, string> {
  const byKey = new Map<string, string>();
  for (const signature of signatures.filter(isCanonicalSignature)) {
    const key = recoverPublicKey(signature, digest);
    if (key) byKey.set(key, signature);
  }
  return byKey;
}

/** Without those that are not needed, which would fail the transaction. Null if they are not enough. */
export async function neededSignatures(
  levels: PermissionLevel[],
  byKey: ReadonlyMap<string, string>,
  lookup: AuthorityLookup,
): Promise<string[] | null> {
  const selection = await selectKeys(levels, new Set(byKey.keys()), lookup);
  return selection.met ? selection.keys.flatMap((key) => byKey.get(key) ?? []) : null;
}

/** Those that add weight to one of the permissions. */
export async function countingSignatures(
  levels: PermissionLevel[],
  byKey: ReadonlyMap<string, string>,
  lookup: AuthorityLookup,
): Promise<string[]> {
  const keys = new Set(byKey.keys());
  const counting = await Promise.all(levels.map((level) => keysToward(level, keys, lookup)));
  return [...new Set(counting.flat())].flatMap((key) => byKey.get(key) ?? []);
}

/** Weight against threshold, from signing keys and from permissions that approved a proposal. */
export async function progressOf(
  levels: PermissionLevel[],
  keys: ReadonlySet<string>,
  lookup: AuthorityLookup,
  approvedLevels: PermissionLevel[] = [],
): Promise<PermissionProgress[]> {
  const authorities = await authoritiesBehind(levels, lookup);
  const approved = new Set(approvedLevels.map(formatLevel));
  const known = new Map<string, PermissionProgress>();

  function weigh(level: PermissionLevel, depth: number): PermissionProgress {
    const name = formatLevel(level);
    const progress = known.get(`${depth} ${name}`) ?? weighAnew(level, depth);
    known.set(`${depth} ${name}`, progress);
    return progress;
  }

  function weighAnew({ actor, permission }: PermissionLevel, depth: number): PermissionProgress {
    const name = formatLevel({ actor, permission });
    const authority = depth < GREATEST_DEPTH ? authorities.get(name) : null;
    const threshold = authority?.threshold ?? null;
    if (approved.has(name))
      return { actor, permission, weight: threshold ?? 1, threshold, met: true, missing: [] };
    const entries = [
      ...(authority?.keys ?? []).map(({ key, weight }) => ({
        who: key,
        weight,
        met: keys.has(key),
      })),
      ...(authority?.accounts ?? []).map(({ permission: delegate, weight }) => ({
        who: formatLevel(delegate),
        weight,
        met: weigh(delegate, depth + 1).met,
      })),
    ];
    const weight = entries.reduce((sum, entry) => sum + (entry.met ? entry.weight : 0), 0);
    const missing = entries
      .filter(({ met }) => !met)
      .map((entry) => ({ who: entry.who, weight: entry.weight }));
    return {
      actor,
      permission,
      weight,
      threshold,
      met: threshold !== null && weight >= threshold,
      missing,
    };
  }

  return levels.map((level) => weigh(level, 0));
}
