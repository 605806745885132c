// Keys as people keep them in notes, spreadsheets and scripts.
import { CapstanError } from '../../../../common/errors.ts';
import { normalizePublicKey } from '../../../../common/key-text.ts';
import type { KeyPair } from '../../../../keys/private-key.ts';
import { checkSize, tooMany } from '../../../../protocol/pictures/failures.ts';
import { pairOrFailure } from '../collector.ts';
import { MOST_ITEMS } from '../json.ts';
import type { Reading, Source } from '../source.ts';
import type { DecodedText } from '../text.ts';
import { captionsOf, inWords, type Caption } from './captions.ts';
import { scan, type Sighting } from './scan.ts';

export interface KeyList extends DecodedText {
  sightings: Sighting[];
}

const LARGEST_LIST = 2 * 2 ** 20;
const NO_CAPTION: Caption = { label: null, name: '', nearby: '' };

const NAMED_AS_KEY = /\b(priv(ate)? ?keys?|secret key|wif)\W*(hex\W*)?$/;
const HINTS_AT_KEY = /\b(key|priv(ate)?|pvt|secret)\b/;
const HINTS_AT_OTHER =
  /chain|network|\bt[r]?x|transaction|block|hash|\bsha|checksum|digest|\bids?\b|salt|seed|\bpub|:\/\//;

/** As after a checksum. */
const FILE_NAME = /\w\.[a-z]\w{1,7}\s*$/i;

/** Another script's code page, read as Western European. */
const GARBLED = /[^ -~]{3}/;

const NOT_KEYS: Partial<Record<Sighting['kind'], string>> = {
  'keosd-password':
    'This is the password of a keosd wallet. Import the .wallet file that it opens.',
  words: 'These words look like a recovery phrase or a certificate. Import them on their own.',
  certificate: 'This is an owner key certificate. Import it on its own.',
};
const MAYBE_AN_ID =
  'These 64 hexadecimal digits could be a chain or transaction id. If they are a private key, import the digits alone.';

export function scanKeyList({ text: raw, guessed }: DecodedText): KeyList {
  checkSize(raw.length, LARGEST_LIST, 'a list of keys');
  const text = raw
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufeff]/g, '')
    // In a quoted string, the letter of an escape would stick to the key after it.
    .replace(/(?<!\\)\\[nrt](?=5[HJK]|[KL]\w{51}|PVT_|PUB_|EOS)/g, ' ');
  const sightings = scan(text);
  if (sightings.filter(mayBeKey).length > MOST_ITEMS) throw tooMany('keys', MOST_ITEMS);
  return { text, guessed, sightings };
}

export function mayBeKey({ kind }: Sighting): boolean {
  return kind === 'private' || kind === 'hex';
}

export function keyListSource(list: KeyList): Source {
  return {
    format: 'keys',
    title: list.sightings.filter(mayBeKey).length > 1 ? 'Private keys' : 'Private key',
    secret: 'none',
    needsAccount: false,
    read: (reading) => read(list, reading),
  };
}

/** Beside a certificate, 64 digits are most likely its chain's id, but they are not dropped unseen. */
export function withHexReported(source: Source, { sightings }: KeyList): Source {
  return {
    ...source,
    async read(reading) {
      await source.read(reading);
      for (const { line } of sightings.filter(mayBeKey))
        reading.found.skip(`Line ${line}`, MAYBE_AN_ID);
    },
  };
}

async function read(
  { text, guessed, sightings }: KeyList,
  { work, found }: Reading,
): Promise<void> {
  const captions = await captionsOf(text, sightings, work);
  const captionAt = (position: number): Caption => captions.get(position - 1) ?? NO_CAPTION;
  const publicKeys = new Set<string | null>();
  for await (const [sighting] of work.each(sightings, 0.1)) {
    if (sighting.kind === 'public') publicKeys.add(normalizePublicKey(sighting.text));
  }
  const isPlainHexList = sightings.every(
    ({ kind }, at) => kind === 'hex' && roleOf(captionAt(at + 1)) === null,
  );

  /** Any 64 digits make a key and nothing checks them, so something else must say that they are one. */
  function isMeantAsKey({ publicKey }: KeyPair, caption: Caption): boolean {
    const isVouchedFor = publicKeys.has(publicKey) || found.holds(publicKey);
    return isPlainHexList || isVouchedFor || roleOf(caption) === 'key';
  }

  const failures: [line: number, CapstanError][] = [];
  let hasKey = false;
  for await (const [sighting, position] of work.each(sightings, 1)) {
    const caption = captionAt(position);
    let outcome = mayBeKey(sighting) ? pairOrFailure(sighting.text) : otherThanKey(sighting);
    if (outcome === null) continue;
    if (outcome instanceof CapstanError) {
      const isOtherData = sighting.kind === 'hex' && roleOf(caption) === 'other';
      if (isOtherData && outcome.code === 'key-mistyped') continue;
    } else {
      if (sighting.kind === 'private' || isMeantAsKey(outcome, caption)) {
        found.key(outcome, guessed && GARBLED.test(caption.label ?? '') ? null : caption.label);
        hasKey = true;
        continue;
      }
      outcome = new CapstanError('not-a-key', MAYBE_AN_ID);
    }
    if (outcome.code !== 'key-is-public') failures.push([sighting.line, explained(outcome)]);
  }

  if (!hasKey) throw whyNoKey(failures, sightings, text.trim().includes('\n'));
  for (const [line, { message }] of failures) found.skip(`Line ${line}`, message);
}

function roleOf({ name, nearby }: Caption): 'key' | 'other' | null {
  const words = inWords(name.slice(-256));
  if (NAMED_AS_KEY.test(words)) return 'key';
  if (HINTS_AT_OTHER.test(words)) return 'other';
  if (HINTS_AT_KEY.test(words)) return 'key';
  if (nearby === null) return words === '' ? null : 'other';
  return HINTS_AT_OTHER.test(inWords(nearby)) || FILE_NAME.test(nearby) ? 'other' : null;
}

function otherThanKey({ kind }: Sighting): CapstanError | null {
  const why = NOT_KEYS[kind];
  return why === undefined ? null : new CapstanError('not-a-key', why);
}

/** The scan knows more ways to spoil a key than the parser does. */
function explained(failure: CapstanError): CapstanError {
  if (failure.message !== 'This is not a private key.') return failure;
  return new CapstanError(
    'key-mistyped',
    'This looks like a private key, but a character is wrong, missing or extra.',
    'Compare it with the original, minding capital letters, or copy it again.',
  );
}

function whyNoKey(
  failures: [number, CapstanError][],
  sightings: Sighting[],
  hasLines: boolean,
): CapstanError {
  const [line, failure] =
    failures.find(([, { code }]) => code === 'key-mistyped') ?? failures[0] ?? [];
  if (failure && line) {
    const message = hasLines ? `Line ${line}: ${failure.message}` : failure.message;
    return new CapstanError(failure.code, message, failure.advice);
  }
  if (!sightings.some(({ kind }) => kind === 'public' || kind === 'private')) {
    return new CapstanError(
      'not-a-key',
      'This holds a chain id or other data, but no private key.',
    );
  }
  return new CapstanError(
    'key-is-public',
    'This holds only public keys. Capstan needs the private key that belongs to each.',
    'A private key starts with 5, PVT_K1_ or PVT_R1_.',
  );
}
