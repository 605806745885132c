// Who controls an account.
import { type Authority, CODE_PERMISSION } from '../../protocol/authorities/authority.ts';
import type { Kind } from '../../protocol/built-in/known-action.ts';
import { ANY_PERMISSION } from '../../protocol/node/account-info.ts';
import type { Evidence } from '../evidence/index.ts';
import { newAccountOf, type Person } from '../evidence/person.ts';
import type { Step } from '../evidence/step.ts';
import type { PermissionEffect, Standing } from '../permissions/effects.ts';
import { controlText, othersText } from '../permissions/wording.ts';
import { levelText, linkText, listText, nameText, permissionText } from '../wording.ts';
import { eachStep, onlyFirst, type Rule, sentences } from './rule.ts';

const POWERS = new Map([
  ['owner', 'which can do anything with the account, for good'],
  ['active', 'which can spend everything in the account'],
]);

/** The chain works out for itself which permission these need, from the tree or the proposal. */
const OWN_AUTHORITY_RULES: Kind[] = [
  'system.deleteauth',
  'system.linkauth',
  'system.unlinkauth',
  'system.limitauthchg',
  'system.canceldelay',
  'msig.approve',
  'msig.unapprove',
];

function powersText({ level, links }: Standing): string {
  const covered = links.slice(0, 3).map(({ contract, action }) => linkText(contract, action));
  const more = links.length > 3 ? [`${links.length - 3} more`] : [];
  const linked = links.length > 0 ? `which may run ${listText([...covered, ...more], 4)}` : null;
  const powers = POWERS.get(level.permission) ?? linked;
  return powers ? `, ${powers}` : '';
}

function changeText({ before, after, standing }: PermissionEffect, person: Person): string {
  const subject = permissionText(standing.level);
  if (!after) return `This deletes ${subject}.`;
  return sentences(
    `This ${before === null ? 'creates' : 'sets who holds'} ${subject}${powersText(standing)}.`,
    before !== null && standing.linksUnlisted && !POWERS.has(standing.level.permission)
      ? 'The node does not list links, so Capstan does not know all that it may run.'
      : '',
    othersText(standing, person),
    person.holds ? controlText(standing) : '',
  );
}

function linkChangeText(step: Step, { permissions, person }: Evidence): string | null {
  const effect = permissions.get(step);
  if (effect?.kind !== 'link') return null;
  const { link, after, standing, access } = effect;
  const account = nameText(standing.level.actor);
  const covered = linkText(link.contract, link.action);
  const doubt =
    person.holds && access.walletCanRun === null && standing.permission !== null
      ? 'Capstan cannot tell whether the keys in this wallet could still run it.'
      : '';
  if (!after) {
    return sentences(
      `This removes the link of ${account} for ${covered}. Unless another link covers it, it then needs active: a lower permission loses the right, and a higher requirement is dropped.`,
      doubt,
    );
  }
  if (after.permission === ANY_PERMISSION) {
    return `This lets every permission of ${account}, whoever holds it, run ${covered} as ${account}.`;
  }
  const level = permissionText(standing.level);
  const origin = standing.isSetHere ? ', set up in this same transaction,' : '';
  return sentences(
    access.walletCanRun === false
      ? `This makes ${level}${origin} the least that may run ${covered} as ${account}.`
      : `This lets ${level}${origin} run ${covered} as ${account}.`,
    othersText(standing, person),
    doubt,
  );
}

/** `changed` is the same permission, or one that it is held through. */
function lostPermissionText(standing: Standing, changed: Standing, person: Person): string | null {
  const { level, walletCouldUse, walletCanUse, rescuer } = standing;
  const isMain = POWERS.has(level.permission);
  const hadControl = walletCouldUse ?? (isMain && person.mayOwn(level.actor));
  if (!hadControl || walletCanUse !== false || (rescuer && !isMain)) return null;
  const noUndoing = changed.rescuer ? '' : 'Capstan finds no key here that could undo this.';
  const how = level.actor === changed.level.actor ? '' : ', which is held through another account';
  return sentences(
    `You lose control of ${levelText(level)}${how}: the keys in this wallet will not be enough to use it.`,
    rescuer
      ? `You could take it back with ${nameText(rescuer)}, but not what is done with it until then.`
      : noUndoing,
  );
}

/** Changing a link takes the permission that it names, so the wallet cannot undo this either. */
function lostActionText(
  { link, standing, access }: Extract<PermissionEffect, { kind: 'link' }>,
  person: Person,
): string | null {
  const { actor } = standing.level;
  const { requirement, walletCouldRun, walletCanRun } = access;
  const hadControl = walletCouldRun ?? person.mayOwn(actor);
  if (!hadControl || walletCanRun !== false || requirement === undefined) return null;
  return `You lose control of ${linkText(link.contract, link.action)} as ${nameText(actor)}: it will need ${levelText({ actor, permission: requirement })}, and the keys in this wallet will not be enough to run it or to undo this.`;
}

function codeWeights({ accounts }: Authority): Map<string, number> {
  const grants = accounts.filter(({ permission }) => permission.permission === CODE_PERMISSION);
  return new Map(grants.map(({ permission, weight }) => [permission.actor, weight]));
}

/** A grant that was there before counts again when it has gained in weight against the threshold. */
function grantedContracts(before: Authority | undefined, after: Authority): string[] {
  const earlier = before ? codeWeights(before) : new Map<string, number>();
  return [...codeWeights(after)]
    .filter(([actor, weight]) => {
      const old = earlier.get(actor);
      return old === undefined || weight * (before?.threshold ?? 1) > old * after.threshold;
    })
    .map(([actor]) => nameText(actor));
}

function needsOwner({ action, known }: Step, actor: string, { owners }: Evidence): boolean {
  if (known?.kind === 'system.updateauth') {
    const { permission, parent } = known.data;
    return permission === 'owner' || (parent === 'owner' && permission !== 'active');
  }
  if (known && OWN_AUTHORITY_RULES.includes(known.kind)) return true;
  const account = owners.get(actor);
  const links = account?.links?.filter(({ contract }) => contract === action.account) ?? [];
  const link =
    links.find((it) => it.action === action.name) ?? links.find((it) => it.action === '');
  return link?.permission === 'owner';
}

export const PERMISSION_RULES: Rule[] = [
  {
    id: 'control-lost',
    level: 'danger',
    reason:
      'Afterwards the keys in this wallet can no longer use a permission, or run an action, as they can now.',
    check: onlyFirst(
      eachStep((step, { permissions, person }) => {
        const effect = permissions.get(step);
        if (effect?.kind === 'link') return lostActionText(effect, person);
        if (!effect) return null;
        return [effect.standing, ...effect.dependents].flatMap(
          (standing) => lostPermissionText(standing, effect.standing, person) ?? [],
        );
      }),
    ),
  },
  {
    id: 'code-permission',
    level: 'danger',
    reason:
      'A contract with `eosio.code` in a permission acts as the account at any time, and its owner can change what it does.',
    check: eachStep((step, { permissions }) => {
      const effect = permissions.get(step);
      if (effect?.kind !== 'authority' || !effect.after) return null;
      const contracts = grantedContracts(effect.before?.authority, effect.after.authority);
      if (contracts.length === 0) return null;
      return `This lets the contract on ${listText(contracts)} sign for ${levelText(effect.standing.level)} at any time, without asking you. Treat it as handing the account over to whoever controls that contract.`;
    }),
  },
  {
    id: 'permission-change',
    level: 'danger',
    reason:
      'Changing a permission changes who controls the account. No claim, login or game needs it.',
    check: eachStep((step, { permissions, person }) => {
      if (step.known?.kind === 'system.limitauthchg') {
        return `This changes which permissions of ${nameText(step.known.data.account)} may change its permissions and links. It can keep you from replacing a stolen key.`;
      }
      const effect = permissions.get(step);
      return effect?.kind === 'authority' ? changeText(effect, person) : null;
    }),
  },
  {
    id: 'permission-link',
    level: 'danger',
    reason:
      'A link lets whoever holds a permission run an action as the account, while the main keys stay as they are.',
    check: eachStep(linkChangeText),
  },
  {
    id: 'code-change',
    level: 'danger',
    reason:
      'Code on an account runs whenever the account is paid or called, and its ABI decides how its actions are shown.',
    check: eachStep(({ known }) => {
      if (known?.kind === 'system.setpriv' && known.data.is_priv !== 0) {
        return `This lets the code on ${nameText(known.data.account)} act as any account on the chain, yours included.`;
      }
      if (known?.kind !== 'system.setcode' && known?.kind !== 'system.setabi') return null;
      const account = nameText(known.data.account);
      if (known.kind === 'system.setabi') {
        return `This replaces the ABI of ${account}, which tells wallets how to show its actions. Go on only if you are deploying this contract yourself.`;
      }
      return known.data.code.length === 0
        ? `This removes the contract from ${account}. Whatever relies on it stops working.`
        : `This installs code on ${account} that Capstan cannot inspect. Unless it is your own, treat it as handing the account over.`;
    }),
  },
  {
    id: 'owner-permission',
    level: 'warning',
    reason:
      'The owner key is the last way to recover an account, and is best kept out of daily use.',
    check: onlyFirst(
      eachStep((step, evidence) =>
        step.action.authorization
          .filter(({ permission }) => permission === 'owner')
          .filter(({ actor }) => evidence.person.answersFor(step, actor))
          .filter(({ actor }) => !needsOwner(step, actor, evidence))
          .map(({ actor }) =>
            evidence.owners.get(actor)?.links
              ? `This uses the owner permission of ${nameText(actor)} where active would do.`
              : `This uses the owner permission of ${nameText(actor)}. Active would do, unless a link that Capstan could not look up demands it.`,
          ),
      ),
    ),
  },
  {
    id: 'foreign-new-account',
    level: 'note',
    reason: 'An account created with other keys belongs to their holder, whoever pays for it.',
    check: eachStep((step, { person }) => {
      const account = newAccountOf(step);
      const { holds } = person;
      if (!account || !holds) return null;
      const isOurs = [account.owner, account.active].every(
        ({ keys, accounts, waits }) =>
          waits.length === 0 &&
          keys.every(({ key }) => holds(key)) &&
          accounts.every(({ permission }) => person.owns(permission.actor)),
      );
      return isOurs
        ? null
        : `The new account ${nameText(account.name)} is controlled by keys or accounts that are not in this wallet.`;
    }),
  },
];
