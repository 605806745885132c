import { CapstanError } from '../../common/errors.ts';

/** The schemes that Capstan asks the operating system for. */
export const LINK_SCHEMES = ['esr', 'esr-anchor', 'anchor', 'proton', 'proton-dev', 'achain'];

/** XPR's libraries refuse an answer in another scheme than the one they used. */
const ECHOED_SCHEMES = ['proton', 'proton-dev', 'achain'];

/** Those that are followed by a request. */
const REQUEST_SCHEMES = ['esr', 'esr-anchor', 'web+esr', 'eosio', ...ECHOED_SCHEMES];

/** Room for a 2 MiB transaction, the most that a node accepts, without compression. */
export const MAX_LINK_LENGTH = 3 * 1024 * 1024;

/** The longest link, saved as UTF-16. */
export const MAX_REQUEST_FILE_BYTES = 2 * MAX_LINK_LENGTH + 2;

export const SCHEME_PATTERN = `(${REQUEST_SCHEMES.join('|').replace('+', '\\+')}):`;
const REQUEST_PREFIX = new RegExp(`^(?:${SCHEME_PATTERN}|https?://eosio\\.to/)`, 'i');
const ANCHOR_PREFIX = /^anchor:/i;

export interface LinkText {
  /** The scheme to answer in. */
  scheme: string;
  payload: string;
}

export function looksLikeLink(text: string): boolean {
  const start = text.trimStart();
  return REQUEST_PREFIX.test(start) || ANCHOR_PREFIX.test(start);
}

export function isWakeUpLink(text: string): boolean {
  return ANCHOR_PREFIX.test(text.trimStart());
}

/** Reduces every spelling of a request link to its base64url payload. */
export function readLinkText(input: string): LinkText {
  if (input.length > MAX_LINK_LENGTH) {
    throw new CapstanError(
      'request-too-large',
      'The link is longer than the 3 MiB that Capstan reads.',
    );
  }
  const text = withoutQuotes(input.trim());
  const prefix = REQUEST_PREFIX.exec(text);
  if (!prefix) throw notARequest(text);

  const scheme = prefix[1]?.toLowerCase();
  const rest = text.slice(prefix[0].length);
  // The viewer page's address may carry a query; mail programs wrap long links over lines.
  const path = scheme === undefined ? (rest.split(/[?#]/, 1)[0] ?? '') : rest;
  const payload = withoutPadding(path.replace(/[\r\n]+/g, ''));
  if (payload === '') throw malformedLink('it is empty');
  const stray = payload.search(/[^A-Za-z0-9_-]/);
  if (stray >= 0)
    throw malformedLink(`character ${stray + 1} of its content cannot be in a request`);
  if (payload.length % 4 === 1) throw malformedLink('it is cut short');
  return { scheme: ECHOED_SCHEMES.find((echoed) => echoed === scheme) ?? 'esr', payload };
}

function withoutQuotes(text: string): string {
  const pair = `${text.at(0) ?? ''}${text.at(-1) ?? ''}`;
  return ['""', "''", '<>', '``', '“”'].includes(pair) ? text.slice(1, -1).trim() : text;
}

function withoutPadding(text: string): string {
  let end = text.length;
  while (text[end - 1] === '/' || text[end - 1] === '=') end--;
  return text.slice(0, end).replace(/^\/+/, '');
}

// The text is never quoted: people paste keys and passwords into the wrong box.
function notARequest(text: string): CapstanError {
  if (isWakeUpLink(text)) {
    return new CapstanError(
      'not-a-request',
      'This link only wakes the wallet; it holds no request.',
    );
  }
  return new CapstanError(
    'not-a-request',
    'This is not a signing request.',
    'A request link starts with esr: and is followed by letters and digits.',
  );
}

function malformedLink(cause: string): CapstanError {
  return new CapstanError(
    'malformed-link',
    `The link is damaged: ${cause}.`,
    'Copy the whole link again from the app.',
  );
}
