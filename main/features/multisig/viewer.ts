import type { PermissionLevel } from '../../../preload/contract/index.ts';
import { onceEach } from '../../common/once-each.ts';
import {
  accountSnapshot,
  type AccountSource,
  boundedSource,
} from '../../protocol/node/account-info.ts';
import { fetchInvalidation, type Multisig } from '../../protocol/node/proposals.ts';
import { canSignFor } from '../permissions/subject.ts';

/** The wallet's look at one chain's proposals, for one command. */
export interface Viewer {
  multisig: Multisig;
  /** The wallet's accounts on the chain, the selected one first. */
  own: PermissionLevel[];
  ownActors: ReadonlySet<string>;
  /** Without those that are only watched, which could be anyone's and must excuse nothing. */
  signingActors: ReadonlySet<string>;
  held: ReadonlySet<string>;
  accounts: AccountSource;
  invalidatedAt: (account: string) => Promise<number | null>;
  /** Milliseconds, by the chain's clock. */
  now: number;
}

export async function viewerOf(
  multisig: Multisig,
  own: (PermissionLevel & { watchOnly: boolean })[],
  held: ReadonlySet<string>,
  now: number,
): Promise<Viewer> {
  const { clockOffset } = await multisig.client.head();
  return {
    multisig,
    own: own.map(({ actor, permission }) => ({ actor, permission })),
    ownActors: new Set(own.map(({ actor }) => actor)),
    signingActors: new Set(own.filter(({ watchOnly }) => !watchOnly).map(({ actor }) => actor)),
    held,
    accounts: boundedSource(accountSnapshot(multisig.client)),
    invalidatedAt: onceEach((account) => fetchInvalidation(multisig, account)),
    now: now + clockOffset,
  };
}

/** The first that needs nobody else's signature, or else the first. */
export async function handiest(
  viewer: Viewer,
  levels: PermissionLevel[],
): Promise<PermissionLevel | null> {
  for (const level of levels) if (await canSignFor(viewer, level)) return level;
  return levels[0] ?? null;
}
