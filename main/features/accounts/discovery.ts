import type { FoundAccount, KeyLookup } from '../../../preload/contract/index.ts';
import { CapstanError, hasCode, toProblem } from '../../common/errors.ts';
import { selectKeys } from '../../protocol/authorities/authority.ts';
import { fetchListings } from '../../protocol/authorities/authorizers.ts';
import { accountSnapshot, authorityLookup } from '../../protocol/node/account-info.ts';
import type { Connection } from '../../protocol/node/connections.ts';
import { formatLevel } from '../../protocol/transactions/transaction.ts';

type Found = Omit<FoundAccount, 'added'>;
export type Discovery =
  (KeyLookup & { status: 'unsupported' | 'failed' }) | { status: 'found'; accounts: Found[] };

export async function findAccountsByKey(
  connection: Connection,
  held: ReadonlySet<string>,
): Promise<Discovery> {
  if (held.size === 0) return { status: 'found', accounts: [] };
  const { chain } = connection;
  try {
    const listings = await fetchListings(connection, 'keys', [...held]);
    const weights = new Map<string, { account: Found; weight: number }>();
    for (const row of listings) {
      if (!held.has(row.publicKey ?? '')) continue;
      const level = { actor: row.actor, permission: row.permission };
      const weight = (weights.get(formatLevel(level))?.weight ?? 0) + row.weight;
      weights.set(formatLevel(level), {
        account: { chainId: chain.id, ...level, canSign: weight >= row.threshold },
        weight,
      });
    }
    const found = [...weights.values()].map(({ account }) => account);
    return {
      status: 'found',
      accounts: found.sort((left, right) => formatLevel(left).localeCompare(formatLevel(right))),
    };
  } catch (error) {
    const where = { chainId: chain.id, chainName: chain.name };
    return hasCode(error, 'endpoint-off')
      ? { ...where, status: 'unsupported' }
      : { ...where, status: 'failed', problem: toProblem(error) };
  }
}

export async function findAccountByName(
  { chain, client }: Connection,
  name: string,
  held: ReadonlySet<string>,
): Promise<Found[]> {
  const accounts = accountSnapshot(client);
  const account = await accounts(name);
  if (!account) {
    throw new CapstanError(
      'unknown-account',
      `There is no account ${name} on ${chain.name}.`,
      'Check the spelling and the chain.',
    );
  }
  const found: Found[] = [];
  for (const { name: permission } of account.permissions) {
    const level = { actor: name, permission };
    if ((await selectKeys([level], held, authorityLookup(accounts))).met)
      found.push({ chainId: chain.id, ...level, canSign: true });
  }
  if (found.length > 0) return found;
  const keys =
    account.permissions.find((permission) => permission.name === 'active')?.authority.keys ?? [];
  throw new CapstanError(
    'missing-key',
    `The keys in this wallet cannot sign for ${name} on ${chain.name}.`,
    keys.length > 0
      ? `Its active permission needs the private key of ${keys
          .slice(0, 3)
          .map(({ key }) => key)
          .join(', ')}.`
      : null,
  );
}
