import type { AccountRef, ControlledAccounts } from '../../../../preload/contract/index.ts';
import { accountKey } from '../../../common/account-key.ts';
import type { Connection } from '../../../protocol/node/connections.ts';
import { formatLevel } from '../../../protocol/transactions/transaction.ts';
import { findListings } from './authorizers.ts';
import { checkAccounts } from './check.ts';
import { someNames, surveyAccounts } from './survey.ts';

/** Anyone can name an account in their own permissions, so the list can be long. */
const MOST_CANDIDATES = 200;

/** Permissions beyond `own` that name one of those accounts, and that the keys really meet. */
export async function findControlledAccounts(
  connection: Connection,
  own: readonly AccountRef[],
  held: ReadonlySet<string>,
): Promise<ControlledAccounts> {
  const { chain, client } = connection;
  const actors = [...new Set(own.map(({ actor }) => actor))];
  const { listings, gap } = await findListings(connection, 'accounts', actors);
  const candidates = new Map(
    listings
      .map(({ actor, permission }) => ({ chainId: chain.id, actor, permission }))
      .map((ref) => [accountKey(ref), ref]),
  );
  for (const ref of own) candidates.delete(accountKey(ref));

  const sorted = [...candidates.values()].sort((left, right) =>
    formatLevel(left).localeCompare(formatLevel(right)),
  );
  const checked = await checkAccounts(
    sorted.slice(0, MOST_CANDIDATES),
    held,
    surveyAccounts(client),
  );
  const skipped = [
    ...checked.filter(({ control }) => control.kind === 'unchecked'),
    ...sorted.slice(MOST_CANDIDATES),
  ];
  const unchecked = gap === null ? [] : [gap];
  if (skipped.length > 0)
    unchecked.push(`On ${chain.name}, ${someNames(skipped.map(formatLevel))} went unchecked.`);
  return {
    accounts: checked.filter(
      ({ control }) => control.kind === 'signs' && control.through.length > 0,
    ),
    unchecked,
  };
}
