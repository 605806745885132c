// Each login, all links together and the person have a share each, so none can crowd out another.
import type { Clock } from '../../common/clock.ts';
import { CapstanError } from '../../common/errors.ts';
import { minuteCounter } from '../../common/rate.ts';
import { senderOf, type Source } from '../source.ts';
import type { Entry } from './entry.ts';

const MAX_OPEN = 20;
/** Of link text. Five deployments of a megabyte fit. */
const MAX_OPEN_LENGTH = 8 * 1024 * 1024;
/** A login has room for twice the fastest auto-sign rule. */
const MAX_PER_MINUTE: Partial<Record<Source['via'], number>> = { login: 120, link: 60 };

const rateOf = (via: Source['via']): number => MAX_PER_MINUTE[via] ?? Infinity;

/**
 * Past its rate, a sender's first request is refused in the open. As many again are refused to the
 * app alone, and the rest is not read: even a refusal costs work and a call to a stranger's address.
 */
export type Admission = 'admit' | 'refuse' | 'refuse-quietly' | 'ignore';

export function admissionControl(clock: Clock): (source: Source) => Admission {
  const count = minuteCounter(clock);
  return (source) => {
    const limit = rateOf(source.via);
    const excess = count(senderOf(source)) - limit;
    if (excess <= 0) return 'admit';
    if (excess === 1) return 'refuse';
    return excess <= limit ? 'refuse-quietly' : 'ignore';
  };
}

export function tooFast({ via }: Source): CapstanError {
  const what = via === 'link' ? 'links were opened' : 'requests came from this app';
  return new CapstanError(
    'too-many-requests',
    `More than ${rateOf(via)} ${what} within a minute. Until it is over, the rest are refused.`,
    via === 'link'
      ? 'Close the page that opens them. A link that you paste is still read.'
      : 'If the app does not stop, revoke its login.',
  );
}

/** Why the entry's sender can have no further request open, if so. */
export function overShare(open: readonly Entry[], entry: Entry): CapstanError | null {
  const sender = senderOf(entry.source);
  const own = open.filter(({ source }) => senderOf(source) === sender);
  const length = [...own, entry].reduce((sum, { request }) => sum + request.link.length, 0);
  if (own.length === 0 || (own.length < MAX_OPEN && length <= MAX_OPEN_LENGTH)) return null;
  const what = own.length < MAX_OPEN ? 'Large' : String(MAX_OPEN);
  return new CapstanError(
    'too-many-requests',
    `${what} requests from the same source are already waiting.`,
    'Answer those first.',
  );
}

/** Senders take turns: a sender's first request goes before anyone's second. The front never changes. */
export function inTurn(open: readonly Entry[], entry: Entry): Entry[] {
  const counts = new Map<string, number>();
  const turns = open.map(({ source, automatic }) => {
    if (automatic) return 0;
    const turn = counts.get(senderOf(source)) ?? 0;
    counts.set(senderOf(source), turn + 1);
    return turn;
  });
  const ownTurn = counts.get(senderOf(entry.source)) ?? 0;
  const later = turns.findIndex((turn) => turn > ownTurn);
  const lastOwn = open.findLastIndex(({ source }) => senderOf(source) === senderOf(entry.source));
  const place = later < 0 ? open.length : Math.max(later, lastOwn + 1);
  return [...open.slice(0, place), entry, ...open.slice(place)];
}
