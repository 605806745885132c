import type { AccountRef, KeyUse, KeyUses } from '../../../preload/contract/index.ts';
import { accountKey } from '../../common/account-key.ts';
import type { AccountSource } from '../../protocol/node/account-info.ts';
import type { Connection } from '../../protocol/node/connections.ts';
import { findListings } from '../accounts/control/authorizers.ts';
import { existingAccount } from '../accounts/control/check.ts';
import { someNames, surveyAccounts, surveyEach } from '../accounts/control/survey.ts';

/** Searches the chain by key, and reads the wallet's `own` accounts whether or not that works. */
export async function findKeyUses(
  connection: Connection,
  keys: ReadonlySet<string>,
  own: readonly AccountRef[],
  accounts: AccountSource = surveyAccounts(connection.client),
): Promise<KeyUses> {
  if (keys.size === 0) return { uses: [], unchecked: [] };
  const { id: chainId, name: chainName } = connection.chain;
  const read = new Set<string>();
  const unread: string[] = [];

  async function usesIn(actor: string): Promise<KeyUse[]> {
    try {
      // A node that is behind denies an account that exists.
      const { permissions } = existingAccount(await accounts(actor), actor, chainName);
      read.add(actor);
      return permissions.flatMap(({ name: permission, authority: { threshold, keys: listed } }) =>
        listed.map(({ key: publicKey, weight }) => {
          return { chainId, actor, permission, publicKey, weight, threshold };
        }),
      );
    } catch {
      unread.push(actor);
      return [];
    }
  }

  const [{ listings, gap }, ownUses] = await Promise.all([
    findListings(connection, 'keys', [...keys]),
    surveyEach([...new Set(own.map(({ actor }) => actor))], usesIn),
  ]);
  // The search index can lag, so an account that was read directly is believed over it.
  const searched = listings.flatMap(({ publicKey, ...listing }) =>
    publicKey === null || read.has(listing.actor) ? [] : [{ chainId, publicKey, ...listing }],
  );
  const uses = new Map(
    [...ownUses.flat(), ...searched]
      .filter(({ publicKey }) => keys.has(publicKey))
      .map((use) => [`${accountKey(use)} ${use.publicKey}`, use]),
  );
  const unchecked = gap === null ? [] : [gap];
  if (unread.length > 0)
    unchecked.push(`On ${chainName}, ${someNames(unread.sort())} could not be read.`);
  return { uses: [...uses.values()], unchecked };
}
