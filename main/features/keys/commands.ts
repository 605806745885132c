import * as v from 'valibot';
import type { KeyRemoval, KeyView } from '../../../preload/contract/index.ts';
import { accountKey } from '../../common/account-key.ts';
import { CapstanError, toProblem } from '../../common/errors.ts';
import { hash256Schema } from '../../common/schemas.ts';
import { withKeys } from '../../keys/contents.ts';
import { generateKeyPair, parsePrivateKey } from '../../keys/private-key.ts';
import { heldKeys } from '../../store/edits.ts';
import { type Handlers, idSchema, noInput } from '../command.ts';
import { labelSchema, passwordSchema, publicKeySchema } from '../inputs.ts';
import { CLIPBOARD_SECONDS } from '../secret-clipboard.ts';
import { ratePassword } from '../vault/password-strength.ts';
import type { KeyFeature } from './context.ts';
import { keyViews, privateKeyForms, storedKey, withKeyChanged, withoutKey } from './keyring.ts';
import { type Consequences, findConsequences } from './removal.ts';
import { secretsOf } from './secrets.ts';
import { findKeyUses } from './uses.ts';

const behindPassword = { publicKey: publicKeySchema, password: passwordSchema };

async function previewRemoval(
  { vault, connections }: KeyFeature,
  publicKey: string,
  from: KeyView['held']['in'],
): Promise<KeyRemoval> {
  const contents = vault.read();
  const kept = heldKeys(withoutKey(contents, publicKey, from));
  if (kept.has(publicKey)) return { lockedOut: [], shared: [], stillHeld: true, unchecked: [] };
  const chainIds = new Set([
    ...contents.accounts.map(({ chainId }) => chainId),
    ...connections.chains().flatMap(({ id, enabled }) => (enabled ? id : [])),
  ]);
  const byChain = await Promise.all(
    [...chainIds].map(async (chainId): Promise<Consequences> => {
      const own = contents.accounts.filter((account) => account.chainId === chainId);
      try {
        return await findConsequences(connections.to(chainId), own, { key: publicKey, kept });
      } catch (error) {
        return { lockedOut: [], shared: [], unchecked: [toProblem(error).message] };
      }
    }),
  );
  // An account that is ordered but not yet created is on no chain, and will need its keys.
  const ordered = contents.pendingAccounts.flatMap(({ chainId, actor, ownerKey, activeKey }) => {
    const chainName = connections.find(chainId)?.name ?? 'Unknown chain';
    return Object.entries({ owner: ownerKey, active: activeKey })
      .filter(([, key]) => key === publicKey)
      .map(([permission]) => ({ chainId, chainName, actor, permission, rescuer: null }));
  });
  const lockedOut = [...ordered, ...byChain.flatMap((found) => found.lockedOut)];
  if (chainIds.size === 0)
    byChain.push({ lockedOut: [], shared: [], unchecked: ['No chain is switched on.'] });
  return {
    lockedOut: [...new Map(lockedOut.map((level) => [accountKey(level), level])).values()],
    shared: byChain.flatMap(({ shared }) => shared),
    stillHeld: false,
    unchecked: byChain.flatMap(({ unchecked }) => unchecked),
  };
}

export const keyCommands: Handlers<
  | 'listKeys'
  | 'findKeyUses'
  | 'importKey'
  | 'generateKey'
  | 'labelKey'
  | 'revealPrivateKey'
  | 'hideSecret'
  | 'copyPrivateKey'
  | 'previewKeyRemoval'
  | 'removeKey'
  | 'forgetLedgerKey'
  | 'changePassword',
  KeyFeature
> = {
  listKeys: {
    input: noInput,
    run({ vault, connections }) {
      const inUse = connections.chains().flatMap((chain) => (chain.enabled ? chain.keyPrefix : []));
      return keyViews(vault.read(), [...new Set(['EOS', ...inUse])]);
    },
  },
  findKeyUses: {
    input: v.object({ chainId: hash256Schema }),
    run({ vault, connections }, { chainId }) {
      const contents = vault.read();
      const own = contents.accounts.filter((account) => account.chainId === chainId);
      return findKeyUses(connections.to(chainId), heldKeys(contents), own);
    },
  },
  importKey: {
    input: v.object({ text: v.string() }),
    async run({ vault, host }, { text }) {
      const pair = parsePrivateKey(text);
      await vault.update((contents) => withKeys(contents, [pair], host.clock.now()));
      return { publicKey: pair.publicKey };
    },
  },
  generateKey: {
    input: v.object({ curve: v.picklist(['K1', 'R1']), label: labelSchema }),
    async run(context, { curve, label }) {
      const key = { ...generateKeyPair(curve), label: label || null };
      await context.vault.update((contents) => withKeys(contents, [key], context.host.clock.now()));
      return { publicKey: key.publicKey };
    },
  },
  labelKey: {
    input: v.object({ publicKey: publicKeySchema, label: labelSchema }),
    run: ({ vault }, { publicKey, label }) =>
      vault.update((contents) => withKeyChanged(contents, publicKey, { label: label || null })),
  },
  revealPrivateKey: {
    input: v.object(behindPassword),
    async run(context, { publicKey, password }) {
      await context.vault.verifyPassword(password);
      const forms = privateKeyForms(storedKey(context.vault.read(), publicKey));
      return { ...forms, secretId: secretsOf(context).show() };
    },
  },
  hideSecret: {
    input: v.object({ secretId: idSchema }),
    run: (context, { secretId }) => secretsOf(context).hide(secretId),
  },
  copyPrivateKey: {
    input: v.object({ ...behindPassword, form: v.picklist(['modern', 'legacy']) }),
    async run(context, { publicKey, password, form }) {
      await context.vault.verifyPassword(password);
      const text = privateKeyForms(storedKey(context.vault.read(), publicKey))[form];
      if (text === null)
        throw new CapstanError('no-legacy-form', 'Only a K1 key has a form that starts with 5.');
      await secretsOf(context).copy(text);
      return { clearsInSeconds: CLIPBOARD_SECONDS };
    },
  },
  previewKeyRemoval: {
    input: v.object({ publicKey: publicKeySchema, from: v.picklist(['vault', 'ledger']) }),
    run: (context, { publicKey, from }) => previewRemoval(context, publicKey, from),
  },
  removeKey: {
    input: v.object({ ...behindPassword, evenIfLastCopy: v.boolean() }),
    async run(context, { publicKey, password, evenIfLastCopy }) {
      await context.vault.verifyPassword(password);
      if (storedKey(context.vault.read(), publicKey).backedUpAt === null && !evenIfLastCopy) {
        throw new CapstanError(
          'last-copy',
          'This key is in no backup, so this may be its last copy.',
          'Back it up first, or confirm that it may be lost for good.',
        );
      }
      const removing = context.vault.update((contents) => withoutKey(contents, publicKey, 'vault'));
      // A save leaves the key in the previous generation. Sealing anew rewrites both files, and
      // is queued at once so that a lock cannot come between the two.
      const lingers = context.vault.changePassword(password, password).then(
        () => false,
        () => true,
      );
      await removing;
      return { lingers: await lingers };
    },
  },
  forgetLedgerKey: {
    input: v.object({ publicKey: publicKeySchema }),
    run: (context, { publicKey }) =>
      context.vault.update((contents) => withoutKey(contents, publicKey, 'ledger')),
  },
  changePassword: {
    input: v.object({ current: passwordSchema, next: passwordSchema }),
    async run({ vault }, { current, next }) {
      if (next.normalize() === current.normalize())
        throw new CapstanError('same-password', 'The new password is the same as the current one.');
      const { acceptable, hint } = await ratePassword(next);
      if (!acceptable)
        throw new CapstanError('weak-password', 'The new password is too easy to guess.', hint);
      await vault.changePassword(current, next);
    },
  },
};
