import { createBase58check } from '@scure/base';
import type { KeyView, PrivateKeyForms } from '../../../preload/contract/index.ts';
import { sha256 } from '../../common/bytes.ts';
import { legacyPublicKey } from '../../common/key-text.ts';
import type { StoredKey, VaultContents } from '../../keys/contents.ts';
import { type KeyPair, WIF_VERSION, withSecret } from '../../keys/private-key.ts';
import { missingKey } from '../../protocol/transactions/signer.ts';
import { revealHiddenInLine } from '../../review/visible-text.ts';

type Keyring = Pick<VaultContents, 'keys' | 'ledgerKeys'>;

/** Built field by field, so that no private key can ride along. */
export function keyViews({ keys, ledgerKeys }: Keyring, prefixes: readonly string[]): KeyView[] {
  function view(publicKey: string, label: string | null, held: KeyView['held']): KeyView {
    return {
      publicKey,
      legacySpellings: prefixes.flatMap((prefix) => legacyPublicKey(publicKey, prefix) ?? []),
      curve: publicKey.startsWith('PUB_R1_') ? 'R1' : 'K1',
      label: label && revealHiddenInLine(label),
      held,
    };
  }
  return [
    ...keys.map(({ publicKey, label, addedAt, backedUpAt }) =>
      view(publicKey, label, { in: 'vault', addedAt, backedUpAt }),
    ),
    ...ledgerKeys.map(({ publicKey, path }) => view(publicKey, null, { in: 'ledger', path })),
  ];
}

export function storedKey({ keys }: Keyring, publicKey: string): StoredKey {
  const key = keys.find((held) => held.publicKey === publicKey);
  if (!key) throw missingKey(publicKey);
  return key;
}

export function withKeyChanged(
  contents: VaultContents,
  publicKey: string,
  change: Partial<Pick<StoredKey, 'label' | 'backedUpAt'>>,
): VaultContents {
  const changed = storedKey(contents, publicKey);
  const keys = contents.keys.map((key) => (key === changed ? { ...key, ...change } : key));
  return { ...contents, keys };
}

export function withoutKey(
  contents: VaultContents,
  publicKey: string,
  from: KeyView['held']['in'],
): VaultContents {
  const list = from === 'vault' ? 'keys' : 'ledgerKeys';
  const kept = contents[list].filter((key) => key.publicKey !== publicKey);
  if (kept.length === contents[list].length) throw missingKey(publicKey);
  return { ...contents, [list]: kept };
}

export function privateKeyForms({ privateKey }: KeyPair): PrivateKeyForms {
  const legacy = withSecret(privateKey, ({ curve, bytes }) =>
    curve === 'K1' ? createBase58check(sha256).encode(Uint8Array.of(WIF_VERSION, ...bytes)) : null,
  );
  return { modern: privateKey, legacy };
}
