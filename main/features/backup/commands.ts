import { isDeepStrictEqual } from 'node:util';
import * as v from 'valibot';
import { writeFileAtomically } from '../../common/atomic-file.ts';
import { CapstanError, toProblem } from '../../common/errors.ts';
import { readSmallFile } from '../../common/read-file.ts';
import type { VaultContents } from '../../keys/contents.ts';
import { withRulesEnded } from '../../store/edits.ts';
import type { Settings } from '../../store/settings/schema.ts';
import type { Handlers } from '../command.ts';
import { MAX_IMPORT_BYTES } from '../import/importers/index.ts';
import { openWholeWallet, summaryOf, type WholeWallet } from '../import/merge/whole-wallet.ts';
import { passwordSchema } from '../inputs.ts';
import {
  type Installer,
  installWallet,
  replaceSchema,
  requireRoom,
  requireStrong,
} from '../vault/new-wallet.ts';
import { writeBackup } from './backup.ts';

export const fileSchema = v.pipe(
  v.instance(Uint8Array),
  v.check(
    (bytes) => bytes.length <= MAX_IMPORT_BYTES,
    'is larger than the 64 MiB that Capstan reads',
  ),
);

const backupEntries = {
  contents: fileSchema,
  backupPassword: passwordSchema,
  replace: replaceSchema,
};

function withBackedUp(contents: VaultContents, saved: VaultContents, now: number): VaultContents {
  const publicKeys = new Set(saved.keys.map(({ publicKey }) => publicKey));
  const keys = contents.keys.map((key) =>
    publicKeys.has(key.publicKey) ? { ...key, backedUpAt: now } : key,
  );
  return { ...contents, keys };
}

/** Takes the same road as a restore would. */
async function checkOnDisk(path: string, password: string, written: WholeWallet): Promise<void> {
  let cause = 'It differs from what was written.';
  try {
    const found = await openWholeWallet(await readSmallFile(path, MAX_IMPORT_BYTES), password);
    if (isDeepStrictEqual(found, JSON.parse(JSON.stringify(written)))) return;
  } catch (error) {
    cause = toProblem(error).message;
  }
  throw new CapstanError(
    'backup-unverified',
    `The backup at ${path} did not read back correctly. ${cause}`,
    'Do not rely on that file. Save another backup, on a different disk if you can.',
  );
}

/** A backup from an online wallet must not put an offline or unconfirmed profile on the network. */
function restoredSettings(before: Settings, backedUp: Settings | null): Settings {
  if (!backedUp) return before;
  return {
    ...backedUp,
    // The list of channels is a copy that unlocking makes again from the logins.
    channels: [],
    offline: before.offline || backedUp.offline,
    unconfirmed: before.unconfirmed ?? backedUp.unconfirmed,
  };
}

/** A second press must not set aside the wallet that the first has just restored. */
const restoring = new WeakSet<Installer>();

export const backupCommands: Handlers<
  'saveBackup' | 'describeBackup' | 'restoreBackup',
  Installer
> = {
  saveBackup: {
    input: v.object({ walletPassword: passwordSchema, backupPassword: v.nullable(passwordSchema) }),
    async run({ vault, store: { settings }, host }, { walletPassword, backupPassword }) {
      await vault.verifyPassword(walletPassword);
      const password = backupPassword ?? walletPassword;
      await requireStrong(password);
      const stamp = new Date(host.clock.now()).toISOString().slice(0, 19).replace(/\D/g, '');
      const path = await host.chooseSavePath(
        `capstan-${stamp.slice(0, 8)}-${stamp.slice(8)}.backup`,
      );
      if (path === null) return null;

      const now = host.clock.now();
      // The copy says that its keys are backed up, which is true wherever it is restored.
      const saved = withBackedUp(vault.read(), vault.read(), now);
      const whole = { vault: saved, settings: settings.read() };
      await writeFileAtomically(path, await writeBackup(whole, password, now));
      await checkOnDisk(path, password, whole);
      const markProblem = await vault
        .update((contents) => withBackedUp(contents, saved, now))
        .then(() => null, toProblem);
      return {
        path,
        keyCount: saved.keys.length,
        accountCount: saved.accounts.length,
        markProblem,
      };
    },
  },
  describeBackup: {
    input: v.object(backupEntries),
    whileLocked: true,
    async run(context, { contents, backupPassword, replace }) {
      requireRoom(context, replace);
      return summaryOf(await openWholeWallet(contents, backupPassword));
    },
  },
  restoreBackup: {
    input: v.object({ ...backupEntries, walletPassword: passwordSchema }),
    whileLocked: true,
    async run(context, { contents, backupPassword, walletPassword, replace }) {
      requireRoom(context, replace);
      if (restoring.has(context))
        throw new CapstanError('restore-under-way', 'A backup is already being restored.');
      restoring.add(context);
      try {
        await requireStrong(walletPassword);
        const wallet = await openWholeWallet(contents, backupPassword);
        await installWallet(context, {
          password: walletPassword,
          replace,
          contents: withRulesEnded(wallet.vault),
          settings: (before) => restoredSettings(before, wallet.settings),
        });
      } finally {
        restoring.delete(context);
      }
    },
  },
};
