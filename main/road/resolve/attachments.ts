import type { ActionView } from '../../../preload/contract/index.ts';
import { abiExcerpt, type Json } from '../../protocol/abi/index.ts';
import { authoritiesBehind, type Authority } from '../../protocol/authorities/authority.ts';
import { effectiveAbi } from '../../protocol/built-in/choose-layout.ts';
import type { Chain } from '../../protocol/chains/known-chains.ts';
import { authorityLookup } from '../../protocol/node/account-info.ts';
import { levelsOf, type Transaction } from '../../protocol/transactions/transaction.ts';
import type { Attachments } from '../parse/files/attachments.ts';
import type { ChainAccess } from './chain-access.ts';
import { pinnedProposals } from './pinned-proposals.ts';

/** Each action followed by those inside it. */
export function withInnerActions(actions: ActionView[]): ActionView[] {
  return actions.flatMap((action) => [action, ...withInnerActions(action.inner?.actions ?? [])]);
}

/** Rejects if a look-up fails: the other side could not fetch what is left out. */
export async function gatherAttachments(
  chain: Chain,
  transaction: Transaction,
  actions: ActionView[],
  { contracts, accounts, facts }: ChainAccess,
): Promise<Attachments> {
  const called = new Map<string, Set<string>>();
  for (const { account, name } of withInnerActions(actions))
    called.set(account, (called.get(account) ?? new Set<string>()).add(name));

  async function excerptOf(
    contract: string,
    names: Set<string>,
  ): Promise<Attachments['contracts']> {
    const [first = ''] = names;
    const abi = (await contracts(contract)).abi ?? effectiveAbi(chain, contract, first, null);
    return abi ? [{ contract, abi: abiExcerpt(abi, names) }] : [];
  }

  const [excerpts, authorities, proposals] = await Promise.all([
    Promise.all([...called].map(([contract, names]) => excerptOf(contract, names))),
    authoritiesBehind(levelsOf(transaction.actions), authorityLookup(accounts)),
    pinnedProposals(chain, transaction, facts),
  ]);
  return {
    contracts: excerpts.flat(),
    proposals,
    permissions: [...authorities].flatMap(([level, authority]) =>
      authority ? [permissionJson(level, authority)] : [],
    ),
  };
}

function permissionJson(level: string, { threshold, keys, accounts, waits }: Authority): Json {
  const [actor = '', permission = ''] = level.split('@');
  return {
    actor,
    permission,
    authority: {
      threshold,
      keys,
      accounts: accounts.map((entry) => ({ ...entry, permission: { ...entry.permission } })),
      waits: waits.map(({ waitSec, weight }) => ({ wait_sec: waitSec, weight })),
    },
  };
}
