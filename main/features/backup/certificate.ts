// Writes an owner key certificate in Anchor's format.
import { randomInt } from 'node:crypto';
import { wordlist } from '@scure/bip39/wordlists/english.js';
import * as v from 'valibot';
import type { AccountRef } from '../../../preload/contract/index.ts';
import { fromHex } from '../../common/bytes.ts';
import { CapstanError } from '../../common/errors.ts';
import { accountRefSchema, describeIssue } from '../../common/schemas.ts';
import type { KeyPair } from '../../keys/private-key.ts';
import { nameToBytes } from '../../protocol/abi/names.ts';
import { bytesToWords } from './base2048.ts';
import { ENCRYPTION_WORD_COUNT, sealKey } from './sealed-key.ts';

export interface Certificate {
  /** `anchorcert:…`, for the QR code. */
  text: string;
  /** The encrypted key again, for typing: 28 words, or 27 for an R1 key. */
  keyWords: string[];
  /** The six words that open it. */
  encryptionWords: string[];
}

export async function createCertificate({
  pair,
  ...account
}: AccountRef & { pair: KeyPair }): Promise<Certificate> {
  const { chainId, actor, permission } = checkedAccount(account);
  const encryptionWords = randomWords();
  const sealed = await sealKey(pair.privateKey, encryptionWords);
  const parts = [fromHex(chainId), nameToBytes(actor), nameToBytes(permission), sealed];
  return {
    text: `anchorcert:${Buffer.concat(parts).toString('base64url')}`,
    keyWords: bytesToWords(sealed),
    encryptionWords,
  };
}

export function checkedAccount(account: unknown): AccountRef {
  const result = v.safeParse(accountRefSchema, account);
  if (result.success) return result.output;
  throw new CapstanError(
    'invalid-account',
    `The certificate's account is not valid: ${describeIssue(result.issues[0])}.`,
  );
}

/** All different, as Anchor's are. */
function randomWords(): string[] {
  const left = [...wordlist];
  return Array.from({ length: ENCRYPTION_WORD_COUNT }).flatMap(() =>
    left.splice(randomInt(left.length), 1),
  );
}
