import { type CapstanError, hasCode } from '../../../common/errors.ts';
import { mapFewAtOnce } from '../../../common/few-at-once.ts';
import { type AccountSource, accountSnapshot } from '../../../protocol/node/account-info.ts';
import type { NodeClient } from '../../../protocol/node/node-client.ts';

/** Public nodes throttle bursts. */
const PARALLEL_LOOKUPS = 3;

/** A snapshot for many accounts. It stops asking once no node answers, or each would time out in turn. */
export function surveyAccounts(client: NodeClient): AccountSource {
  const snapshot = accountSnapshot(client);
  const answered = new Set<string>();
  let outage: CapstanError | null = null;
  return async (name) => {
    if (outage && !answered.has(name)) throw outage;
    try {
      const account = await snapshot(name);
      answered.add(name);
      return account;
    } catch (error) {
      if (hasCode(error, 'no-node', 'wrong-chain', 'endpoint-off')) outage = error;
      throw error;
    }
  };
}

/** A survey asks about many accounts, so it goes more gently than other look-ups. */
export function surveyEach<Item, Output>(
  items: readonly Item[],
  task: (item: Item) => Promise<Output>,
): Promise<Output[]> {
  return mapFewAtOnce(items, task, PARALLEL_LOOKUPS);
}

/** `alice, bob, carol and 4 more` */
export function someNames(names: readonly string[]): string {
  const distinct = [...new Set(names)];
  const rest = distinct.length > 4 ? [`${distinct.length - 3} more`] : distinct.slice(3);
  return new Intl.ListFormat('en-GB').format([...distinct.slice(0, 3), ...rest]);
}
