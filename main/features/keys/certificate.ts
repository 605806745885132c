import type { CertificateSheet } from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import { normalizePublicKey } from '../../common/key-text.ts';
import { qrModules } from '../../common/qr.ts';
import type { KeyPair } from '../../keys/private-key.ts';
import { soleKeyFor } from '../../protocol/authorities/authority.ts';
import type { Chain } from '../../protocol/chains/known-chains.ts';
import { fetchAccount } from '../../protocol/node/account-info.ts';
import type { Connection } from '../../protocol/node/connections.ts';
import { existingAccount } from '../accounts/control/check.ts';
import { createCertificate } from '../backup/certificate.ts';

/** A certificate from its making until it leaves the screen. It lives in memory only. */
export interface CertificateDraft {
  sheet: CertificateSheet;
  encryptionWords: string[];
  /** Whether the words were typed back. No sheet leaves before, as it would open nothing. */
  confirmed: boolean;
}

/** A certificate holds one key, so that key has to meet `owner` alone. */
export async function ownerKeyOf(
  { chain, client }: Connection,
  actor: string,
  keys: readonly KeyPair[],
): Promise<KeyPair> {
  const { permissions } = existingAccount(await fetchAccount(client, actor), actor, chain.name);
  const owner = permissions.find(({ name }) => name === 'owner')?.authority;
  const sole = owner && soleKeyFor(owner, new Set(keys.map(({ publicKey }) => publicKey)));
  const pair = keys.find(({ publicKey }) => publicKey === sole);
  if (pair) return pair;

  const enough = owner?.keys.find(({ weight }) => weight >= owner.threshold);
  const needed = enough && normalizePublicKey(enough.key);
  if (needed) {
    throw new CapstanError(
      'missing-key',
      `The owner key of ${actor} on ${chain.name} is not stored in this wallet.`,
      `A certificate needs the private key of ${needed}.`,
    );
  }
  throw new CapstanError(
    'no-sole-owner-key',
    `No single key controls the owner permission of ${actor} on ${chain.name}.`,
    'A certificate holds one key, so it could not recover this account. Make a backup instead.',
  );
}

export async function draftCertificate(
  { id: chainId, name: chainName }: Chain,
  actor: string,
  pair: KeyPair,
  madeAt: number,
): Promise<CertificateDraft> {
  const { text, keyWords, encryptionWords } = await createCertificate({
    chainId,
    actor,
    permission: 'owner',
    pair,
  });
  const { publicKey } = pair;
  return {
    sheet: { actor, chainId, chainName, publicKey, madeAt, words: keyWords, qr: qrModules(text) },
    encryptionWords,
    confirmed: false,
  };
}

export function checkEncryptionWords({ encryptionWords }: CertificateDraft, typed: string[]): void {
  const wrong = encryptionWords.flatMap((word, index) =>
    typed[index]?.trim().toLowerCase() === word ? [] : String(index + 1),
  );
  if (wrong.length === 0) return;
  const places = new Intl.ListFormat('en-GB').format(wrong);
  throw new CapstanError(
    'wrong-words',
    wrong.length === 1 ? `Word ${places} is not right.` : `Words ${places} are not right.`,
    'Look at the words again, and correct the paper too.',
    `words.${Number(wrong[0]) - 1}`,
  );
}
