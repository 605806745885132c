import { keysUsedFor, type Proof } from './authority.ts';
import { BUILT_IN } from './codec.ts';
import { ensure } from './errors.ts';
import { printKey } from './keys.ts';
import { type ChainConfig, findPermission, type State } from './state.ts';
import type { Action, Level } from './transaction.ts';

export const ANY_PERMISSION = 'eosio.any';
export const CODE_PERMISSION = 'eosio.code';
/** These have rules of their own and cannot be linked. */
const PERMISSION_ACTIONS = ['updateauth', 'deleteauth', 'linkauth', 'unlinkauth'];

/** Each declared permission must be the least that its action needs, or an ancestor of that. */
export function checkDeclaredPermissions(state: State, config: ChainConfig, action: Action): void {
  const special = isPermissionAction(config, action.account, action.name);
  for (const auth of action.authorization) {
    const least = special
      ? leastForPermissionAction(state, config, action, auth)
      : (linkedPermission(state, auth.actor, action.account, action.name) ?? 'active');
    if (least === ANY_PERMISSION) continue;
    const min = { actor: auth.actor, permission: least };
    ensure(
      findPermission(state, min),
      'permission_query_exception',
      'Failed to retrieve permission: ${min}',
      { min },
    );
    ensure(
      isSelfOrAncestor(state, auth.permission, min),
      'irrelevant_auth_exception',
      (special ? `${action.name} ` : '') +
        "action declares irrelevant authority '${auth}'; minimum authority is ${min}",
      { auth, min },
    );
  }
}

/** Returns the keys that were needed. */
export function checkSatisfied(
  state: State,
  config: ChainConfig,
  actions: Action[],
  proof: Proof,
): string[] {
  const used = actions
    .flatMap(({ authorization }) => authorization)
    .flatMap((auth) => {
      const keys = keysUsedFor(state, auth, proof);
      ensure(
        keys,
        'unsatisfied_authorization',
        "transaction declares authority '${auth}', but does not have signatures for it under a " +
          'provided delay of 0 ms, provided permissions ${levels}, provided keys ${keys}, ' +
          'and a delay max limit of 3888000000 ms',
        {
          auth,
          levels: proof.levels ?? [],
          keys: keys ?? proof.keys.map((key) => printKey(key, config.keyPrefix)),
        },
      );
      return keys;
    });
  return [...new Set(used)];
}

export function checkAccountsExist(state: State, { account, authorization }: Action): void {
  const refusal = 'transaction_exception';
  ensure(
    state.accounts.has(account),
    refusal,
    "action's code account '${account}' does not exist",
    { account },
  );
  for (const level of authorization) {
    const { actor } = level;
    ensure(
      state.accounts.has(actor),
      refusal,
      "action's authorizing actor '${actor}' does not exist",
      { actor },
    );
    ensure(
      findPermission(state, level),
      refusal,
      "action's authorizations include a non-existent permission: ${level}",
      { level },
    );
  }
}

/** nodeos notes the use of each declared permission once the actions have run. */
export function checkAuthorizersRemain(state: State, actions: Action[]): void {
  for (const level of actions.flatMap(({ authorization }) => authorization)) {
    ensure(
      findPermission(state, level),
      'permission_query_exception',
      'Failed to retrieve permission: ${level}',
      { level },
    );
  }
}

function isPermissionAction(config: ChainConfig, contract: string, action: string): boolean {
  return contract === config.systemAccount && PERMISSION_ACTIONS.includes(action);
}

function linkedPermission(
  state: State,
  actor: string,
  contract: string,
  action: string,
): string | undefined {
  const links = state.accounts.get(actor)?.links.filter((link) => link.contract === contract) ?? [];
  const link = links.find((l) => l.action === action) ?? links.find((l) => l.action === '');
  return link?.permission;
}

function leastForPermissionAction(
  state: State,
  config: ChainConfig,
  { name, authorization, data }: Action,
  { actor }: Level,
): string {
  const irrelevant = 'irrelevant_auth_exception';
  // All four start with names: the account, then permission and parent, or contract and action.
  const [account, first = '', second = ''] = (data.match(/.{16}/g) ?? [])
    .slice(0, 3)
    .map((hex) => BUILT_IN.decode<string>('name', hex));
  ensure(
    authorization.length === 1,
    irrelevant,
    `${name} action should only have one declared authorization`,
  );
  ensure(
    account === actor,
    irrelevant,
    'the owner of the affected permission needs to be the actor of the declared authorization',
  );

  if (name === 'deleteauth') return first;
  if (name === 'updateauth') {
    return findPermission(state, { actor, permission: first }) ? first : second;
  }
  const linked = linkedPermission(state, actor, first, second);
  if (name === 'linkauth') {
    ensure(
      !isPermissionAction(config, first, second),
      'action_validate_exception',
      'Cannot link eosio::${action} to a minimum permission',
      { action: second },
    );
    return linked ?? 'active';
  }
  ensure(
    linked,
    'transaction_exception',
    "cannot unlink non-existent permission link of account '${actor}' for actions matching '${code}::${action}'",
    { actor, code: first, action: second },
  );
  return linked;
}

function isSelfOrAncestor(state: State, candidate: string, level: Level): boolean {
  if (candidate === level.permission) return true;
  const parent = findPermission(state, level)?.parent;
  return !!parent && isSelfOrAncestor(state, candidate, { ...level, permission: parent });
}
