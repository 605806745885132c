import { missingKey, type Signer } from '../protocol/transactions/signer.ts';
import { signingDigest } from '../protocol/transactions/transaction.ts';
import type { VaultContents } from './contents.ts';
import type { KeyPair } from './private-key.ts';
import { signDigest } from './sign.ts';
import type { Vault } from './vault.ts';

export function keySigner(pairs: () => readonly KeyPair[]): Signer {
  function signWith(publicKey: string, digest: Uint8Array): string {
    const pair = pairs().find((held) => held.publicKey === publicKey);
    if (!pair) throw missingKey(publicKey);
    return signDigest(pair, digest);
  }
  return {
    publicKeys: () => new Set(pairs().map(({ publicKey }) => publicKey)),
    sign: ({ chainId, packed }, publicKeys) =>
      new Promise((resolve) => {
        const digest = signingDigest(chainId, packed);
        resolve(publicKeys.map((key) => signWith(key, digest)));
      }),
  };
}

export function vaultSigner(vault: Vault<VaultContents>): Signer {
  return keySigner(() => vault.read().keys);
}
