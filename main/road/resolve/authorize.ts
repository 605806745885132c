import type { Finding, PermissionLevel } from '../../../preload/contract/index.ts';
import { countsToward } from '../../protocol/authorities/authority.ts';
import { type Action, formatLevel, levelsOf } from '../../protocol/transactions/transaction.ts';
import { type Keyring, type PickedKeys, pickKeys } from './pick-keys.ts';
import { loginMismatch } from './signers.ts';

export interface AuthorizeInput extends Keyring {
  actions: Action[];
  signer: PermissionLevel;
  /** The permission that logged in, when the request came through a login. */
  login: PermissionLevel | null;
  walletActors: ReadonlySet<string>;
}

export interface Authorization extends PickedKeys {
  /** Permissions that our signatures leave unmet. */
  others: PermissionLevel[];
  findings: Finding[];
}

/**
 * Chooses the keys, then finds out whom else they speak for: a signature names no account, so a
 * key that two accounts share signs for both.
 */
export async function authorize(input: AuthorizeInput): Promise<Authorization> {
  const { signer, login, walletActors, authorities } = input;
  const levels = levelsOf(input.actions);
  // A login is held to one account.
  const own = levels.filter(
    ({ actor }) => actor === signer.actor || (!login && walletActors.has(actor)),
  );
  const { keys, shortfall } = await (login
    ? keysWithinLogin(own, login, input)
    : pickKeys(own, input));

  const besides = levels.filter(({ actor }) => actor !== signer.actor);
  const counted = await Promise.all(
    besides.map((level) => countsToward(level, new Set(keys), authorities)),
  );
  const alsoSigned = besides.filter((_level, index) => counted[index]);
  const [first] = alsoSigned;
  if (login && first)
    throw loginMismatch(`would also be signed for ${first.actor}, which it is not logged in with`);
  return {
    keys,
    shortfall,
    others: besides.filter((level) => !alsoSigned.includes(level)),
    findings: [
      ...alsoSigned.map((level): Finding => ({
        id: 'second-account',
        level: walletActors.has(level.actor) && level.permission !== 'owner' ? 'warning' : 'danger',
        action: null,
        message: `Your signature also counts for ${formatLevel(level)}, not only for ${signer.actor}.`,
      })),
      ...own.flatMap((level) => otherPermissionFindings(level, input)),
    ],
  };
}

/** The review names one permission at its top, so any other that signs has to be pointed out. */
function otherPermissionFindings(
  level: PermissionLevel,
  { signer, login }: AuthorizeInput,
): Finding[] {
  if (level.actor !== signer.actor || [level.permission, 'owner'].includes(signer.permission))
    return [];
  const isOwner = level.permission === 'owner';
  if (login && !isOwner) return [];
  const message = `This signs with ${formatLevel(level)}${isOwner ? ', which controls the whole account' : ''}, and not only with ${signer.permission}.`;
  return [{ id: 'other-permission', level: isOwner ? 'danger' : 'warning', action: null, message }];
}

/** Dapps often declare `active` whatever logged in, so the limit is the login's keys, not its name. */
async function keysWithinLogin(
  levels: PermissionLevel[],
  login: PermissionLevel,
  keyring: Keyring,
): Promise<PickedKeys> {
  const forLogin = await pickKeys([login], { ...keyring, presentKeys: new Set() });
  const picked = await pickKeys(levels, { ...keyring, heldKeys: new Set(forLogin.keys) });
  if (!picked.shortfall || forLogin.shortfall) return picked;
  const other = levels.find(({ permission }) => permission !== login.permission) ?? login;
  throw loginMismatch(
    `needs ${formatLevel(other)}, but it is logged in with ${formatLevel(login)}`,
  );
}
