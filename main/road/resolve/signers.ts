import type { AccountRef, PermissionLevel } from '../../../preload/contract/index.ts';
import { accountKey } from '../../common/account-key.ts';
import { CapstanError } from '../../common/errors.ts';
import { ACTOR_PLACEHOLDER } from '../../protocol/abi/index.ts';
import type { Connections } from '../../protocol/node/connections.ts';
import type { SigningRequest } from '../parse/request.ts';
import { resolveLevel } from './resolve.ts';

const OPEN_LEVEL: PermissionLevel = { actor: ACTOR_PLACEHOLDER, permission: ACTOR_PLACEHOLDER };

function requestedLevels({ body }: SigningRequest): PermissionLevel[] {
  if (body.kind === 'identity') return [body.permission ?? OPEN_LEVEL];
  return body.transaction.actions.flatMap(({ authorization }) => authorization);
}

/** A request that came through a login is signed by that login's account, on its chain, or not at all. */
export function signerForLogin(request: SigningRequest, login: AccountRef): AccountRef {
  if (request.chainIds && !request.chainIds.includes(login.chainId)) {
    throw loginMismatch('is for another chain than the one it is logged in to');
  }
  const own = requestedLevels(request)
    .map((level) => resolveLevel(level, login))
    .find(({ actor }) => actor === login.actor);
  if (!own)
    throw loginMismatch(`is for another account than ${login.actor}, which it is logged in with`);
  const permission = request.body.kind === 'identity' ? own.permission : login.permission;
  return { chainId: login.chainId, actor: login.actor, permission };
}

export function loginMismatch(cause: string): CapstanError {
  return new CapstanError(
    'login-mismatch',
    `The app’s request ${cause}.`,
    'Log in to the app again with the account that it needs.',
  );
}

/** The accounts that may answer, in the wallet's order. Throws with the reason if there is none. */
export function signerChoices(
  request: SigningRequest,
  accounts: AccountRef[],
  connections: Connections,
): AccountRef[] {
  const [onlyChain, otherChain] = request.chainIds ?? [];
  if (onlyChain !== undefined && otherChain === undefined) connections.to(onlyChain);
  const usable = accounts.filter(
    ({ chainId }) =>
      connections.find(chainId)?.enabled && (request.chainIds?.includes(chainId) ?? true),
  );
  const levels = requestedLevels(request);
  const choices = new Map<string, AccountRef>();
  for (const chainId of new Set(usable.map((account) => account.chainId))) {
    const onChain = usable.filter((account) => account.chainId === chainId);
    const holds = (level: PermissionLevel, { actor }: AccountRef): boolean => level.actor === actor;
    const open = levels.find(({ actor }) => actor === ACTOR_PLACEHOLDER);
    const level = open ?? levels.find((named) => onChain.some((account) => holds(named, account)));
    if (!level) continue;
    for (const account of open ? onChain : onChain.filter((candidate) => holds(level, candidate))) {
      const choice = { chainId, ...resolveLevel(level, account) };
      choices.set(accountKey(choice), choice);
    }
  }
  if (choices.size === 0) throw noAccount(request, levels, connections);
  return [...choices.values()];
}

function noAccount(
  request: SigningRequest,
  levels: PermissionLevel[],
  connections: Connections,
): CapstanError {
  if (levels.length === 0) {
    return new CapstanError(
      'invalid-authorization',
      'The request names no account to sign it.',
      'Tell the makers of the app.',
    );
  }
  const chains = (request.chainIds ?? []).flatMap((id) => connections.find(id)?.name ?? []);
  const where = chains.length > 0 ? chains.join(' or ') : 'a chain that the app accepts';
  const named = [...new Set(levels.map(({ actor }) => actor))];
  const who = named.includes(ACTOR_PLACEHOLDER) ? 'an account' : named.slice(0, 3).join(' or ');
  return new CapstanError(
    'no-account',
    `The request needs ${who} on ${where}, which this wallet does not have.`,
    'Add the account, check that its chain is switched on, and start again from the app.',
  );
}
