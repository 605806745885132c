import type { PermissionLevel } from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import {
  type AuthorityLookup,
  keysToward,
  selectKeys,
} from '../../protocol/authorities/authority.ts';
import { formatLevel } from '../../protocol/transactions/transaction.ts';

export interface Keyring {
  heldKeys: ReadonlySet<string>;
  /** Keys whose signatures came with the request. */
  presentKeys: ReadonlySet<string>;
  authorities: AuthorityLookup;
}

export interface PickedKeys {
  keys: string[];
  /** Why they are not enough, if they are not. */
  shortfall: CapstanError | null;
}

/** The fewest held keys that complete the levels; failing that, every held key that helps. */
export async function pickKeys(
  levels: PermissionLevel[],
  { heldKeys, presentKeys, authorities }: Keyring,
): Promise<PickedKeys> {
  const withPresent = (keys: Iterable<string>): Set<string> => new Set([...presentKeys, ...keys]);
  const fresh = (keys: string[]): string[] =>
    [...new Set(keys)].filter((key) => !presentKeys.has(key));
  const helping = async (level: PermissionLevel): Promise<string[]> =>
    fresh(await keysToward(level, heldKeys, authorities));

  if (presentKeys.size > 0) {
    // Choosing from all keys at once could pass over a signature that is already there.
    const singles = (await Promise.all(levels.map(helping))).flat().map((key) => [key]);
    for (const keys of [[], ...singles]) {
      if ((await selectKeys(levels, withPresent(keys), authorities)).met)
        return { keys, shortfall: null };
    }
  }
  const selection = await selectKeys(levels, withPresent(heldKeys), authorities);
  if (selection.met) return { keys: fresh(selection.keys), shortfall: null };

  const name = formatLevel(selection.level);
  if (!(await authorities(selection.level))) {
    throw new CapstanError(
      'unknown-permission',
      `${name} does not exist on this chain.`,
      'Check the account and the chain.',
    );
  }
  const keys = await Promise.all(
    levels.map(async (level) => {
      const alone = await selectKeys([level], withPresent(heldKeys), authorities);
      return alone.met ? alone.keys : helping(level);
    }),
  );
  const missing = selection.missingKeys.slice(0, 3).join(', ');
  const shortfall = new CapstanError(
    'missing-key',
    `The keys in this wallet are not enough to sign for ${name}.`,
    missing
      ? `Import the private key of ${missing}.`
      : 'It is controlled by accounts whose keys are not here.',
  );
  return { keys: fresh(keys.flat()), shortfall };
}
