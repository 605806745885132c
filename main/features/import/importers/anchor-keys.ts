// The private keys of an Anchor file: all in one blob since Anchor 1.0, and one a wallet before it.
import { normalizePublicKey } from '../../../common/key-text.ts';
import type { KeyPair } from '../../../keys/private-key.ts';
import { damagedFile, tooMany, wrongPassword } from '../../../protocol/pictures/failures.ts';
import { decryptBlob, parseBlob } from './anchor-blob.ts';
import type { AnchorState } from './anchor-state.ts';
import { pairOrNull } from './collector.ts';
import { listOf, parseJson, recordsOf, textOf, type Fields } from './json.ts';
import type { Reading } from './source.ts';

/** Each blob has a key derivation of its own. */
const MOST_BLOBS = 1000;
const KEY_TEXT = /\b(?:5\w{50}|PVT_[KR]1_\w{44,52})\b/g;

export function walletBlob(wallet: Fields): unknown {
  return [wallet.data, wallet.backup].find(Boolean);
}

/** Each different blob, with what to call it. */
export function blobsIn({ storage, wallets }: AnchorState): Map<unknown, string> {
  const blobs = new Map<unknown, string>(storage.data ? [[storage.data, 'The key store']] : []);
  for (const [index, wallet] of wallets.entries()) {
    for (const blob of [wallet.data, wallet.backup]) {
      if (blob && !blobs.has(blob)) blobs.set(blob, `The key of account ${index + 1}`);
    }
  }
  if (blobs.size > MOST_BLOBS) throw tooMany('separately encrypted keys', MOST_BLOBS);
  return blobs;
}

/** Gives the public key of the first key in each blob that opened. */
export async function readKeys(
  state: AnchorState,
  reading: Reading,
): Promise<Map<unknown, string>> {
  const { secret, work, found } = reading;
  const blobs = [...blobsIn(state)];
  const labels = pendingLabels(state.pending);
  const opened = new Map<unknown, string>();
  let anyShut = false;
  for (const [index, [value, what]] of blobs.entries()) {
    const blob = parseBlob(value);
    const plaintext = blob ? await decryptBlob(blob, secret, work) : '';
    const { texts, isWhole } = keyTextsIn(plaintext);
    const pairs: KeyPair[] = [];
    for await (const [text] of work.each(texts, (0.9 * (index + 1)) / blobs.length)) {
      const pair = pairOrNull(text);
      if (pair) pairs.push(pair);
    }
    for (const pair of pairs) found.key(pair, labels.get(pair.publicKey));

    if (isWhole || pairs.length > 0) {
      opened.set(value, pairs[0]?.publicKey ?? '');
      if (!isWhole || pairs.length < texts.length) {
        found.skip(`Part of ${what.toLowerCase()}`, 'It is damaged. The whole keys were read.');
      }
    } else {
      anyShut ||= blob !== null;
      found.skip(what, blob ? 'It has another password, or is damaged.' : 'It is damaged.');
    }
  }
  if (opened.size > 0 || blobs.length === 0) return opened;
  if (anyShut && !(await passesPasswordCheck(state.settings, reading))) throw wrongPassword();
  throw damagedFile('Anchor file', 'its keys cannot be decrypted');
}

/** Damage spoils only two blocks, and every key has a checksum, so the others can be picked out. */
function keyTextsIn(plaintext: string): { texts: unknown[]; isWhole: boolean } {
  const json = parseJson(plaintext);
  if (Array.isArray(json)) {
    return { texts: recordsOf(json, 'keys').map(({ key }) => key), isWhole: true };
  }
  const texts = listOf(plaintext.match(KEY_TEXT), 'keys');
  return { texts, isWhole: texts[0] === plaintext.trim() };
}

async function passesPasswordCheck(settings: Fields, { secret, work }: Reading): Promise<boolean> {
  const blob = parseBlob(settings.walletHash);
  return blob !== null && (await decryptBlob(blob, secret, work)) === 'VALID';
}

/** No account uses these keys yet, and the file may be their only copy, so each says what it is. */
function pendingLabels(pending: Fields): Map<string | null, string> {
  const labels = new Map<string | null, string>();
  for (const list of [pending.accounts, pending.certificates]) {
    for (const entry of recordsOf(list, 'unfinished accounts')) {
      for (const permission of ['active', 'owner']) {
        const publicKey = normalizePublicKey(textOf(entry[permission]));
        labels.set(publicKey, `${textOf(entry.account)}@${permission}`);
      }
    }
  }
  return labels;
}
