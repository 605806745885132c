// Finds request links in other text: a web address, a chat message, a mail that has wrapped them.
import { CapstanError } from '../../common/errors.ts';
import { openEnvelope, possibleLengths, startsLikeRequest } from './envelope.ts';
import { MAX_LINK_LENGTH, SCHEME_PATTERN } from './link-text.ts';

/** No request is shorter, and no name on a chain is as long. */
const SHORTEST_PAYLOAD = 16;
const BUDGET = { attempts: 100, characters: 3 * MAX_LINK_LENGTH };

const SCHEME = `(?<![a-z\\d])${SCHEME_PATTERN}/{0,3}`;
/** Unicove's page for a request, and the viewer's. */
const PAGE = '(/prompt/|//eosio\\.to/)';
const BARE = `(?<![\\w-])(?=[ag][\\w-]{${SHORTEST_PAYLOAD - 1}})`;
const START = new RegExp(`(?:${SCHEME}|${PAGE})(\\s{0,8})(?=[\\w-])|${BARE}`, 'gi');

export interface LinksFound {
  /** Each payload once. One that is marked as a link counts although it is damaged. */
  links: string[];
  /** The text around them. */
  rest: string;
}

export function findLinks(input: string): LinksFound {
  const text = unescaped(input);
  const schemes = new Map<string, string | undefined>();
  const shortened = new Set<string>();
  const left = { ...BUDGET };
  const starts = new RegExp(START);
  let rest = '';
  let restFrom = 0;
  for (let match = starts.exec(text); match; match = starts.exec(text)) {
    const [lead, scheme, page, gap] = match;
    const start = match.index + lead.length;
    const word = runAt(text, start, /[\w-]*/y);
    const isMarked = (scheme ?? page) !== undefined && !gap && word.length >= SHORTEST_PAYLOAD;
    starts.lastIndex = start + word.length;
    if (!isMarked && !startsLikeRequest(Buffer.from(word.slice(0, 2), 'base64url'))) continue;

    const words = runAt(text, start, /[\w\s-]*/y).trimEnd();
    if (--left.attempts < 0 || (left.characters -= words.length) < 0) throw tooMuchText();
    const written = isMarked && words === word ? word : (requestIn(words) ?? (isMarked && word));
    if (!written) continue;
    const payload = written.replace(/\s+/g, '');
    if (/^(…|\.{3})/.test(text.slice(start + written.length, start + written.length + 3)))
      shortened.add(payload);
    schemes.set(payload, schemes.get(payload) ?? scheme);
    rest += `${text.slice(restFrom, match.index)} `;
    restFrom = starts.lastIndex = start + written.length;
  }
  // A chat shows the start of a link as the text of the whole one.
  for (const part of shortened)
    if ([...schemes.keys()].some((it) => it !== part && it.startsWith(part))) schemes.delete(part);
  const links = [...schemes].map(([payload, scheme]) => `${scheme ?? 'esr'}:${payload}`);
  return { links, rest: rest + text.slice(restFrom) };
}

/** Undoes what web addresses, mail, Markdown, JSON and word processors do to a link's characters. */
function unescaped(text: string): string {
  return text
    .replace(/[=\\]\n|[\u00ad\u200b-\u200f\u2060]|\\(?=[/_-])|<wbr>/g, '')
    .replace(/<br ?\/?>/gi, '\n')
    .replace(/%(?:25){0,2}([0235][\da-f])/gi, (_escape, hex: string) =>
      String.fromCharCode(parseInt(hex, 16)),
    );
}

function runAt(text: string, start: number, characters: RegExp): string {
  characters.lastIndex = start;
  return characters.exec(text)?.[0] ?? '';
}

/** The first few words that are a request together. Its own bytes say where it ends. */
function requestIn(words: string): string | null {
  const joined = words.replace(/\s+/g, '');
  for (const length of possibleLengths(Buffer.from(joined, 'base64url'))) {
    const payload = joined.slice(0, Math.ceil((length * 4) / 3));
    let end = 0;
    for (let taken = 0; taken < payload.length; end++) if (words[end] === payload[taken]) taken++;
    if (words.charAt(end).trim() === '' && opens(payload)) return words.slice(0, end);
  }
  return null;
}

function opens(payload: string): boolean {
  try {
    openEnvelope(`esr:${payload}`);
    return true;
  } catch {
    return false;
  }
}

export function tooMuchText(): CapstanError {
  return new CapstanError(
    'request-too-large',
    'This is more text than Capstan searches for a request.',
    'Copy only the link or the transaction.',
  );
}
