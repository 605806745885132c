// BIP39 recovery phrases, with keys on Antelope's BIP44 path and as some other wallets derive them.
import { mnemonicToSeed, validateMnemonic } from '@scure/bip39';
import { wordlist } from '@scure/bip39/wordlists/english.js';
import { sha256 } from '../../../common/bytes.ts';
import { CapstanError } from '../../../common/errors.ts';
import { formatTyped } from '../../../common/key-text.ts';
import { parsePrivateKey } from '../../../keys/private-key.ts';
import { type Reading, type Source, withSkipped } from './source.ts';
import { checkSpelling, isListedWord, wordsByColumns, wordsIn } from './words.ts';

const ANTELOPE_PATH = "m/44'/194'/0'/0";
const FIO_PATH = "m/44'/235'/0'/0";
/** The second key on Ethereum's path. */
const SEEDS_PATH = "m/44'/60'/0'/0";
const LENGTHS = [12, 15, 18, 21, 24];
const SHORTEST = 12;
/** `#1` numbers a word. */
const COMMENT = /(?:\/\/|#(?! ?\d)).*|\/\*[^]{0,500}?\*\/|<!--[^]{0,500}?-->/g;
const PHRASE_COLUMN = /^(?=.*[,;\t]).*\b(mnemonic|phrase|seed)\b/i;
const DEFAULT_KEYS = 3;
const MOST_KEYS = 1000;

function isPhrase(words: string[]): boolean {
  return validateMnemonic(words.join(' '), wordlist);
}

/** One order in 16 passes the checksum by chance, so a grid that passes by columns is spoken of. */
export function phraseSource(words: string[], text: string): Source {
  const byColumns = wordsByColumns(text);
  if (!isPhrase(byColumns)) return sourceOf(words);
  if (!isPhrase(words)) {
    throw new CapstanError(
      'phrase-checksum',
      'Row by row these words are not a recovery phrase, but column by column they are.',
      'If they were written in columns, number them, or put them on one line in their order.',
    );
  }
  return withSkipped(
    sourceOf(words),
    'The words read column by column',
    'They were read row by row, but are a phrase both ways. If they run down the columns, number them and import them again.',
  );
}

function sourceOf(words: string[]): Source {
  const phrase = checkedPhrase(words);
  return {
    format: 'bip39',
    title: 'Recovery phrase',
    secret: 'none',
    needsAccount: false,
    read: (reading) => deriveKeys(phrase, reading),
  };
}

/**
 * The words of a phrase that comments or other fields stand beside. One guess in 16 passes the
 * checksum, so a text is cut only where it marks the rest as something else.
 */
export function phraseAmongOther(text: string, words: string[]): string[] | null {
  if (words.length < SHORTEST || isPhrase(words)) return null;
  const cells = PHRASE_COLUMN.test(text) ? text.split(/[,;\t\n]/) : [];
  // A title is no word of a phrase, and makes their number wrong as well.
  const hasTitle = !LENGTHS.includes(words.length) && !words.every(isListedWord);
  const lines = hasTitle ? text.split('\n') : [];
  const parts = [text.replace(COMMENT, ''), ...lines, ...(text.match(/"[^"]*"/g) ?? []), ...cells];
  const phrase = parts.map(wordsIn).find(isPhrase);
  // What is left must be too little for a second phrase, or for the other half of this one.
  return phrase && words.filter(isListedWord).length - phrase.length < SHORTEST - 1 ? phrase : null;
}

export function checkedPhrase(words: string[]): string {
  checkSpelling(words, 'phrase');
  if (!LENGTHS.includes(words.length)) {
    throw new CapstanError(
      'wrong-word-count',
      `There are ${words.length} words. A recovery phrase has 12, 15, 18, 21 or 24, and an owner key certificate has 28.`,
      "Give one at a time, and leave out a passphrase or a certificate's six encryption words: they are asked for next.",
    );
  }
  const phrase = words.join(' ');
  if (!validateMnemonic(phrase, wordlist)) {
    throw new CapstanError(
      'phrase-checksum',
      'Every word is in the list, but together they are not a recovery phrase.',
      'Look for a word that is out of order, or that was taken for a similar one.',
    );
  }
  return phrase;
}

async function deriveKeys(phrase: string, reading: Reading): Promise<void> {
  const { work, found, passphrase = '', phraseKeys = DEFAULT_KEYS, otherWallets = false } = reading;
  if (!Number.isInteger(phraseKeys) || phraseKeys < 1 || phraseKeys > MOST_KEYS) {
    throw new CapstanError('too-many-items', 'Capstan derives 1 to 1,000 keys from a phrase.');
  }
  const { HDKey } = await import('@scure/bip32');
  // A half of a surrogate pair has no UTF-8 form; a round trip replaces it as other wallets do.
  const seed = await mnemonicToSeed(phrase, Buffer.from(passphrase).toString());
  await work.pause(0.2);
  const master = HDKey.fromMasterSeed(seed);
  seed.fill(0);

  function add(secret: Uint8Array | null, name: string, derived: string): void {
    const pair = parsePrivateKey(formatTyped('PVT', 'K1', secret ?? new Uint8Array()));
    found.key(pair, `${name} (${derived})`, { derived });
  }

  async function addPath(
    name: string,
    path: string,
    indexes: number[],
    done: number,
  ): Promise<void> {
    const parent = master.derive(path);
    try {
      for await (const [index] of work.each(indexes, done)) {
        const child = parent.deriveChild(index);
        add(child.privateKey, `${name} ${index + 1}`, `${path}/${index}`);
        child.wipePrivateData();
      }
    } finally {
      parent.wipePrivateData();
    }
  }

  const first = Array.from({ length: phraseKeys }, (_, index) => index);
  try {
    await addPath('Phrase key', ANTELOPE_PATH, first, otherWallets ? 0.6 : 1);
    if (!otherWallets) return;
    await addPath('FIO key', FIO_PATH, first, 0.95);
    await addPath('SEEDS key', SEEDS_PATH, [1], 1);
    // It takes no passphrase, so a phrase that has one was not made this way.
    if (passphrase === '')
      add(sha256(Buffer.from(phrase.replaceAll(' ', '-'))), 'SEEDS key', 'SHA-256 of the words');
  } finally {
    master.wipePrivateData();
  }
}
