// Tells the kinds of text apart, the most particular first.
import { CapstanError } from '../../../common/errors.ts';
import { looksLikeLink } from '../../../road/parse/link-text.ts';
import { certificateInText, certificateInWords } from './certificate.ts';
import { isFields, parseJson } from './json.ts';
import { hasKeyColumn } from './keys/captions.ts';
import { keyListSource, mayBeKey, scanKeyList, withHexReported } from './keys/index.ts';
import { phraseAmongOther, phraseSource } from './phrase.ts';
import { type Source, withSkipped } from './source.ts';
import type { DecodedText } from './text.ts';
import { walletFileIn } from './wallet-files.ts';
import { isListedWord, mostlyListed, wordsIn } from './words.ts';

/** Six are a certificate's encryption words. So few must all be listed, or a table's header would pass. */
const FEWEST_WORDS = 6;
const FEWEST_WITH_MISTAKES = 10;
const TRANSACTION_FIELDS = ['transaction', 'actions', 'packed_trx'];

const MARKDOWN_FENCE = /^```\w*|```$/g;
const QUOTED_KEY = /"(5[HJK]\w{49}|PVT_\w+)"/;

export function textSource(decoded: DecodedText): Source {
  const source = kindOf(decoded);
  if (!decoded.guessed) return source;
  return withSkipped(
    source,
    'Letters outside ASCII',
    'The file is not valid UTF-8, so labels and memos that have them may be misspelt or left out. Keys are not affected.',
  );
}

function kindOf(decoded: DecodedText): Source {
  const { text } = decoded;
  if (looksLikeLink(text.replace(/^\s*["'<]/, ''))) {
    throw new CapstanError(
      'is-a-request',
      'This is a signing request. It holds no keys to import.',
      'Open it as a request instead.',
    );
  }
  const walletFile = walletFileIn(text);
  if (walletFile) return walletFile;
  const json = parseJson(text.trim().replace(MARKDOWN_FENCE, ''));
  if (
    isFields(json) &&
    TRANSACTION_FIELDS.some((field) => field in json) &&
    !QUOTED_KEY.test(text)
  ) {
    throw new CapstanError(
      'is-a-transaction',
      'This is a transaction file. It holds no keys to import.',
      'Open it as a request to review or sign it.',
    );
  }
  return notesSource(decoded);
}

function notesSource(decoded: DecodedText): Source {
  const list = scanKeyList(decoded);
  if (list.sightings.some(({ kind }) => kind === 'private')) return keyListSource(list);

  const words = wordsIn(decoded.text);
  const hasWords =
    words.length >= FEWEST_WITH_MISTAKES
      ? mostlyListed(words)
      : words.length >= FEWEST_WORDS && words.every(isListedWord);
  const certificate = certificateInText(list.text) ?? (hasWords ? certificateInWords(words) : null);
  if (certificate) return withHexReported(certificate, list);
  if (list.sightings.length === 0 && hasKeyColumn(list.text)) {
    throw new CapstanError(
      'not-importable',
      'This is a table with a column for keys, but no row holds one.',
      'Export it again, with its rows.',
    );
  }
  const phrase = phraseAmongOther(decoded.text, words) ?? (hasWords ? words : null);
  if (phrase && !list.sightings.some(mayBeKey)) return phraseSource(phrase, decoded.text);
  if (list.sightings.length > 0) return keyListSource(list);
  throw new CapstanError(
    'not-importable',
    'Capstan found no private key, English recovery phrase, certificate or wallet backup in this.',
    'A private key starts with 5, PVT_K1_ or PVT_R1_.',
  );
}
