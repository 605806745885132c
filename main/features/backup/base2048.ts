// Bytes as one big number written in BIP39's English words. Unlike a phrase it has no checksum, and
// each leading zero byte is one leading first word, as with the 1 of base58.
import { wordlist } from '@scure/bip39/wordlists/english.js';

export function wordsToBytes(words: string[]): Uint8Array {
  const digits = words.map((word) => wordlist.indexOf(word));
  return Uint8Array.from(rebase(digits, 2048n, 256n));
}

export function bytesToWords(bytes: Uint8Array): string[] {
  return rebase([...bytes], 256n, 2048n).map((digit) => wordlist[digit] ?? '');
}

function rebase(digits: number[], from: bigint, to: bigint): number[] {
  const significant: number[] = [];
  let value = digits.reduce((sum, digit) => sum * from + BigInt(digit), 0n);
  for (; value > 0n; value /= to) significant.unshift(Number(value % to));
  const zeros = digits.findIndex((digit) => digit !== 0);
  return [...digits.slice(0, zeros < 0 ? digits.length : zeros), ...significant];
}
