import { normalizePublicKey } from '../../common/key-text.ts';
import { ACTOR_PLACEHOLDER } from '../../protocol/abi/index.ts';
import type { ActionData } from '../../protocol/built-in/known-action.ts';
import type { ReviewInput } from '../input.ts';
import type { Scope, Step } from './step.ts';

export interface Person {
  /** Surely the person's. Only this may excuse something, as a request can name any authorizer. */
  owns(account: string): boolean;
  /** Also those that an offline wallet cannot tell from the person's. */
  mayOwn(account: string): boolean;
  /** Whether this signature could be what lets the step act for the account. */
  answersFor(step: Step, account: string): boolean;
  /** Takes the `PUB_` form. Null where there is no wallet. */
  holds: ((key: string) => boolean) | null;
  /** Whether the account comes into being with the step's transaction, or with the one to sign. */
  isNew(step: Step, account: string): boolean;
}

type NewAccount = Pick<ActionData<'system.newaccount'>, 'name' | 'owner' | 'active'>;

export function newAccountOf({ known }: Step): NewAccount | null {
  if (known?.kind === 'system.newaccount') return known.data;
  if (known?.kind !== 'vaulta.newaccount2') return null;
  const { name, key } = known.data;
  const authority = { threshold: 1, keys: [{ key, weight: 1 }], accounts: [], waits: [] };
  return { name, owner: authority, active: authority };
}

function keyHolder(heldKeys: ReadonlySet<string>): (key: string) => boolean {
  let held: Set<string | null> | undefined;
  const spell = (key: string): string | null =>
    key.startsWith('PUB_') ? key : normalizePublicKey(key);
  return (key) => (held ??= new Set([...heldKeys].map(spell))).has(key);
}

export function personOf(input: ReviewInput, root: Scope): Person {
  const { signer, ownAccounts, doubtfulAccounts = new Set(), heldKeys } = input;
  const holds = heldKeys && keyHolder(heldKeys);
  const created = new Map<Scope, Set<string>>();
  const createdIn = (scope: Scope): Set<string> => {
    const names =
      created.get(scope) ?? new Set(scope.steps.flatMap((it) => newAccountOf(it)?.name ?? []));
    created.set(scope, names);
    return names;
  };

  // Not from a proposal: one that never runs could claim to create any account.
  const ownNew = new Set<string>();
  for (const { name, owner, active } of root.steps.flatMap((step) => newAccountOf(step) ?? [])) {
    const isOnlyOurs = [owner, active].every(
      ({ keys, accounts, waits }) =>
        accounts.length + waits.length === 0 && keys.every(({ key }) => holds?.(key)),
    );
    if (isOnlyOurs) ownNew.add(name);
  }

  const you = signer?.actor ?? ACTOR_PLACEHOLDER;
  // With no wallet to vouch for them, the other own accounts are only the request's word.
  const owns = (account: string): boolean =>
    (account === you && !doubtfulAccounts.has(account)) ||
    (holds !== null && ownAccounts.has(account)) ||
    ownNew.has(account);
  const mayOwn = (account: string): boolean => owns(account) || doubtfulAccounts.has(account);
  return {
    owns,
    mayOwn,
    // Inside a proposal the person decides for accounts that are not theirs, such as a treasury.
    answersFor: (step, account) =>
      mayOwn(account) || ownAccounts.has(account) || signer === null || step.scope !== root,
    holds,
    isNew: (step, account) => createdIn(step.scope).has(account) || createdIn(root).has(account),
  };
}
