import type { ContactDraft, ContactView } from '../../../preload/contract/index.ts';
import { sha256, toHex } from '../../common/bytes.ts';
import { CapstanError } from '../../common/errors.ts';
import { revealHiddenInLine } from '../../review/visible-text.ts';
import type { Contact, Contents } from '../../store/contents.ts';
import { parseTypedName } from '../typed-name.ts';
import { checkMemo } from './transfer.ts';

const LONGEST_LABEL = 80;

/** One account may be several contacts: an exchange has a memo for each of its customers. */
function idOf({ chainId, actor, label, memo }: Contact): string {
  return toHex(sha256(Buffer.from(JSON.stringify([chainId, actor, label, memo]))));
}

/** By label. Labels and memos may come from an imported file. */
export function contactsOn(
  { contacts }: Pick<Contents, 'contacts'>,
  chainId: string,
): ContactView[] {
  const views = contacts
    .filter((contact) => (contact.chainId ?? chainId) === chainId)
    .map((contact) => ({
      id: idOf(contact),
      actor: contact.actor,
      label: revealHiddenInLine(contact.label),
      memo: contact.memo,
      shownMemo: revealHiddenInLine(contact.memo),
      everyChain: contact.chainId === null,
    }));
  return [...new Map(views.map((view) => [view.id, view])).values()].sort((left, right) =>
    (left.label || left.actor).localeCompare(right.label || right.actor, 'en'),
  );
}

export function withoutContact(contents: Contents, id: string): Contents {
  const contacts = contents.contacts.filter((contact) => idOf(contact) !== id);
  if (contacts.length < contents.contacts.length) return { ...contents, contacts };
  throw new CapstanError('no-contact', 'That contact is no longer in the wallet.');
}

export function withContact(
  contents: Contents,
  draft: ContactDraft,
  replacing: string | null,
): Contents {
  const contact = {
    chainId: draft.chainId,
    actor: parseTypedName(draft.actor),
    label: draft.label.trim(),
    memo: checkMemo(draft.memo),
  };
  if (contact.label.length > LONGEST_LABEL)
    throw new CapstanError('invalid-label', `A nickname has at most ${LONGEST_LABEL} characters.`);
  const { contacts } = replacing === null ? contents : withoutContact(contents, replacing);
  const id = idOf(contact);
  return { ...contents, contacts: [...contacts.filter((other) => idOf(other) !== id), contact] };
}
