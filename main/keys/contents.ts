// The vault's contents as they are sealed: the store's, and the private keys.
import * as v from 'valibot';
import { CapstanError } from '../common/errors.ts';
import { type Contents, contentsSchema, keySchema, loginSchema } from '../store/contents.ts';
import type { SealedFile } from '../store/index.ts';
import type { KeyPair } from './private-key.ts';
import type { Vault } from './vault.ts';

/** Raised with every change of shape, so that an older Capstan never saves over what it cannot see. */
const CONTENTS_VERSION = 1;

const keyPairEntries = { publicKey: v.string(), privateKey: v.string() };

const vaultSchema = v.object({
  version: v.literal(CONTENTS_VERSION),
  ...contentsSchema.entries,
  keys: v.array(v.object({ ...keyPairEntries, ...keySchema.entries })),
  logins: v.array(v.object({ ...loginSchema.entries, receiveKey: v.object(keyPairEntries) })),
});

export type VaultContents = v.InferOutput<typeof vaultSchema>;
export type StoredKey = VaultContents['keys'][number];
export type LoginWithKey = VaultContents['logins'][number];

export function emptyContents(): VaultContents {
  return parseContents({
    version: CONTENTS_VERSION,
    keys: [],
    accounts: [],
    logins: [],
    idleLockMinutes: 10,
    feeCaps: {},
  });
}

export function parseContents(json: unknown): VaultContents {
  if (v.is(v.object({ version: v.pipe(v.number(), v.gtValue(CONTENTS_VERSION)) }), json)) {
    throw new CapstanError(
      'vault-too-new',
      'The wallet file was saved by a newer version of Capstan.',
      'Update Capstan to open it.',
    );
  }
  return v.parse(vaultSchema, json);
}

/** Adds the keys that are new; one that is already held stays as it is. */
export function withKeys(
  contents: VaultContents,
  pairs: (KeyPair & { label?: string | null })[],
  now: number,
): VaultContents {
  const keys = new Map(contents.keys.map((key) => [key.publicKey, key]));
  for (const { publicKey, privateKey, label = null } of pairs) {
    if (!keys.has(publicKey))
      keys.set(publicKey, { publicKey, privateKey, label, addedAt: now, backedUpAt: null });
  }
  return { ...contents, keys: [...keys.values()] };
}

/** The vault as the store gets it. No private key can be read through it, changed or lost. */
export function withoutPrivateKeys(vault: Vault<VaultContents>): SealedFile {
  const views = new WeakMap<VaultContents, Contents>();

  function viewOf(contents: VaultContents): Contents {
    // The store's own schemas leave out whatever they do not name.
    const view = views.get(contents) ?? {
      ...contents,
      keys: contents.keys.map((key) => v.parse(keySchema, key)),
      logins: contents.logins.map((login) => v.parse(loginSchema, login)),
    };
    views.set(contents, Object.freeze(view));
    return view;
  }

  return {
    status: () => vault.status(),
    onStatus: (listener) => vault.onStatus(listener),
    onWrite: (listener) => vault.onWrite(listener),
    deriveKey: (purpose) => vault.deriveKey(purpose),
    read: () => viewOf(vault.read()),
    update: (change) =>
      vault.update((contents) => {
        const { version, keys, logins } = contents;
        return { ...change(viewOf(contents)), version, keys, logins };
      }),
  };
}
