import type { ActionDetail } from '../../preload/contract/index.ts';
import { sha256, toHex } from '../common/bytes.ts';
import { formatAsset } from '../protocol/abi/index.ts';
import { type ActionLink, ANY_PERMISSION, type Permission } from '../protocol/node/account-info.ts';
import { formatExpiration } from '../protocol/transactions/transaction.ts';
import type { Evidence } from './evidence/index.ts';
import { newAccountOf, type Person } from './evidence/person.ts';
import type { Step } from './evidence/step.ts';
import { type Nft, resolved, type Trade } from './evidence/trades.ts';
import { authorityOf, type PermissionEffect } from './permissions/effects.ts';
import { authorityLines } from './permissions/wording.ts';
import { MOST_NAMED, quote, sentenceText } from './sentences/parts.ts';
import { revealHiddenInLine } from './visible-text.ts';
import { levelText, linkText, nameText, permissionTitle } from './wording.ts';

const SHOWN_BYTES = 64;

function list(title: string, items: string[]): ActionDetail {
  return { kind: 'list', title, items };
}

/** For what its sentence could not name in full. */
function longList(title: string, items: string[]): ActionDetail[] {
  return items.length > MOST_NAMED ? [list(title, items)] : [];
}

function permissionLines(permission: Permission | null, person: Person): string[] {
  if (!permission) return [];
  const parent = permission.parent === '' ? [] : [`Under ${nameText(permission.parent)}`];
  // What a node says a key is need not be one.
  return [...parent, ...authorityLines(permission.authority, person)].map(revealHiddenInLine);
}

function linkLines(link: ActionLink | null): string[] {
  if (!link) return ['No link'];
  return [
    link.permission === ANY_PERMISSION ? 'Any permission' : `Needs ${nameText(link.permission)}`,
  ];
}

function changeDetails(effect: PermissionEffect, person: Person): ActionDetail[] {
  const { level, permission, links } = effect.standing;
  if (effect.kind === 'authority') {
    const { before, after } = effect;
    const covered = links.slice(0, 20).map(({ contract, action }) => linkText(contract, action));
    if (links.length > covered.length) covered.push(`and ${links.length - covered.length} more`);
    return [
      {
        kind: 'change',
        title: permissionTitle(level),
        before: before === undefined ? null : permissionLines(before, person),
        after: permissionLines(after, person),
      },
      ...(after && covered.length > 0 ? [list(`${levelText(level)} may run`, covered)] : []),
    ];
  }
  const { before, after, link } = effect;
  const holders = after && permission ? permissionLines(permission, person) : null;
  return [
    {
      kind: 'change',
      title: `Link of ${nameText(level.actor)} for ${linkText(link.contract, link.action)}`,
      before: before === undefined ? null : linkLines(before),
      after: linkLines(after),
    },
    ...(holders ? [list(`Who holds ${levelText(level)}`, holders)] : []),
  ];
}

function nftLine({ id, origin }: Nft): string {
  if (origin === 'unchecked') return `#${id}, collection not checked`;
  if (origin === 'absent') return `#${id}, which its supposed owner does not have`;
  const template = origin.template < 0 ? 'no template' : `template ${origin.template}`;
  return `#${id} of the collection ${origin.collection} (${origin.schema}, ${template})`;
}

function tradeDetails({ self, other, gives, gets, price, memo }: Trade): ActionDetail[] {
  const side = (items: string[]): string[] => (items.length > 0 ? items : ['Nothing']);
  const given = [...gives.map(nftLine), ...(price ? [formatAsset(price)] : [])];
  return [
    list(`From ${nameText(self)}`, side(given)),
    list(`From ${nameText(other)}`, side(gets.map(nftLine))),
    ...(memo === '' ? [] : [list(`Message from ${nameText(other)}`, [sentenceText(quote(memo))])]),
  ];
}

function ownDetails(step: Step, person: Person): ActionDetail[] {
  const account = newAccountOf(step);
  if (account) {
    return (['owner', 'active'] as const).map((permission) =>
      list(
        permissionTitle({ actor: account.name, permission }),
        authorityLines(authorityOf(account[permission]), person),
      ),
    );
  }
  const { known, inner, proposalHash } = step;
  const details: ActionDetail[] = [];
  if (step.contextFree && !step.decoded && step.action.data.length > 0) {
    const start = toHex(step.action.data.subarray(0, SHOWN_BYTES));
    const rest = step.action.data.length > SHOWN_BYTES ? '… (the rest is under Fields)' : '';
    details.push(list('Data', [start + rest]));
  }
  if (known?.kind === 'system.setcode' && known.data.code.length > 0) {
    details.push(list('SHA-256 of the code', [toHex(sha256(known.data.code))]));
  }
  if (known && 'producers' in known.data) {
    details.push(...longList('Producers', known.data.producers.map(nameText)));
  }
  if (known?.kind === 'msig.propose') {
    details.push(...longList('Asked to approve', known.data.requested.map(levelText)));
  }
  if (inner && proposalHash) {
    const expiry = formatExpiration(inner.transaction.expiration).replace('T', ' ');
    details.push(list('Proposal', [`Open until ${expiry} UTC`, `Hash ${proposalHash}`]));
  }
  return details;
}

export function detailsFor(step: Step, { permissions, trades, person }: Evidence): ActionDetail[] {
  const effect = permissions.get(step);
  if (effect) return changeDetails(effect, person);
  const trade = resolved(trades.get(step));
  return trade ? tradeDetails(trade) : ownDetails(step, person);
}
