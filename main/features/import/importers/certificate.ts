// Anchor's owner key certificates: the text of the QR code, or the printed words.
import type { AccountRef } from '../../../../preload/contract/index.ts';
import { toHex } from '../../../common/bytes.ts';
import { CapstanError } from '../../../common/errors.ts';
import { nameToText } from '../../../protocol/abi/names.ts';
import { damagedFile } from '../../../protocol/pictures/failures.ts';
import { wordsToBytes } from '../../backup/base2048.ts';
import { checkedAccount } from '../../backup/certificate.ts';
import { costOf, ENCRYPTION_WORD_COUNT, isSealedKey, openKey } from '../../backup/sealed-key.ts';
import { nameOf } from './collector.ts';
import { fieldsOf, textOf, type Fields } from './json.ts';
import type { Reading, Source } from './source.ts';
import type { Identified } from './types.ts';
import { checkSpelling, isListedWord, mostlyListed, wordsIn } from './words.ts';

export const CERTIFICATE: Identified = {
  format: 'keycert',
  title: 'Owner key certificate',
  secret: 'encryption-words',
  needsAccount: false,
};

/** 86 bytes are 115 characters, which a mail program may have wrapped. */
export const CERTIFICATE_TEXT = /anchorcert:\/*((?:\s{0,8}[\w-]){0,115})([\w-]?)/gi;

const LENGTH = 86;
const AT = { actor: 32, permission: 40, sealedKey: 48 };
const KEY_WORD_COUNT = 28;
/** N × r × p of Anchor's highest level, which takes 512 MiB. The level byte can ask for 256 GiB. */
const GREATEST_WORK = 2 ** 22;

export function certificateInText(text: string): Source | null {
  const matches = [...text.matchAll(CERTIFICATE_TEXT)];
  if (new Set(matches.map(([whole]) => whole)).size > 1) {
    throw new CapstanError(
      'several-certificates',
      'This holds more than one certificate.',
      'Import them one at a time: each has its own encryption words.',
    );
  }
  const [, encoded, excess] = matches[0] ?? [];
  if (encoded === undefined) return null;
  const bytes = Buffer.from(encoded.replace(/\s/g, ''), 'base64url');
  if (bytes.length !== LENGTH || excess) throw damaged('a character is missing or extra');
  return source(bytes.subarray(AT.sealedKey), {
    chainId: toHex(bytes.subarray(0, AT.actor)),
    actor: nameToText(bytes.readBigUInt64LE(AT.actor)),
    permission: nameToText(bytes.readBigUInt64LE(AT.permission)),
  });
}

/** The form that Greymass' library gives the words in. */
export function certificateInJson({ chainId, account, key }: Fields): Source | null {
  if (!Array.isArray(key) || key.length > 2 * KEY_WORD_COUNT || account === undefined) return null;
  const words = key.map((word) => textOf(word).trim().toLowerCase());
  if (!mostlyListed(words)) return null;
  return source(sealedKeyOf(words), { ...fieldsOf(account), chainId });
}

export function certificateInWords(words: string[]): Source | null {
  // A K1 key's words start with the list's first word, and an R1 key's are one fewer.
  const isMeant =
    words.length === KEY_WORD_COUNT ||
    (words[0] === 'abandon' && words.length > 24 && words.length <= 32) ||
    (words.length === KEY_WORD_COUNT - 1 &&
      words.every(isListedWord) &&
      isSealedKey(wordsToBytes(words)));
  return isMeant ? source(sealedKeyOf(words), null) : null;
}

function sealedKeyOf(words: string[]): Uint8Array {
  checkSpelling(words, 'certificate');
  const sealed = wordsToBytes(words);
  if (isSealedKey(sealed) || words.length === KEY_WORD_COUNT) return sealed;
  throw new CapstanError(
    'wrong-word-count',
    `There are ${words.length} words, and an owner key certificate has ${KEY_WORD_COUNT}.`,
  );
}

function source(sealed: Uint8Array, named: Fields | null): Source {
  if (!isSealedKey(sealed)) throw damaged('its key does not start as such a key does');
  const { N, r, p } = costOf(sealed);
  if (N * r * p > GREATEST_WORK) {
    throw new CapstanError(
      'too-costly',
      'The certificate asks for more memory or time than any that Anchor makes.',
      'If you typed it, check its second word.',
    );
  }
  return {
    ...CERTIFICATE,
    needsAccount: named === null,
    read: (reading) => read(sealed, named ?? typedAccount(reading), named === null, reading),
  };
}

function typedAccount({ account }: Reading): AccountRef | null {
  return account ? checkedAccount({ ...account, permission: 'owner' }) : null;
}

async function read(
  sealed: Uint8Array,
  named: Fields | AccountRef | null,
  wasTyped: boolean,
  { secret, work, found }: Reading,
): Promise<void> {
  const words = encryptionWordsIn(secret);
  const pair = await openKey(sealed, words, work.until(0.99));
  if (!pair) {
    throw new CapstanError(
      'wrong-password',
      'Those encryption words do not open this certificate.',
      wasTyped
        ? "Check their order, and the certificate's own words too: one wrong word has the same effect."
        : 'Check their order, and that they belong to this certificate.',
    );
  }
  if (!named) found.skip('The account', "A certificate's words hold only its key.");
  const account = named && found.account('The account', 'key', { ...named, ...pair });
  found.key(pair, account && nameOf(account));
}

function encryptionWordsIn(secret: string): string[] {
  const words = wordsIn(secret);
  if (words.length !== ENCRYPTION_WORD_COUNT) {
    throw new CapstanError(
      'wrong-word-count',
      'A certificate opens with its six encryption words, not with a password.',
      'Give all six, with spaces between them.',
    );
  }
  checkSpelling(words, 'encryption words');
  return words;
}

function damaged(reason: string): CapstanError {
  return damagedFile('certificate', reason, 'Scan or copy it again, or compare it with the paper.');
}
