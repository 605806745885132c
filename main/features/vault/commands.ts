import * as v from 'valibot';
import type { WalletState } from '../../../preload/contract/index.ts';
import { emptyContents } from '../../keys/contents.ts';
import { withRulesEnded } from '../../store/edits.ts';
import type { Settings } from '../../store/settings/schema.ts';
import { type Handlers, noInput } from '../command.ts';
import { type Installer, installWallet, replaceSchema, requireStrong } from './new-wallet.ts';
import { ratePassword } from './password-strength.ts';

type Context = Installer & { state: () => WalletState };

const passwordInput = v.object({
  password: v.pipe(v.string(), v.maxLength(1024, 'must be at most 1024 characters')),
});

export const vaultCommands: Handlers<
  'getState' | 'ratePassword' | 'createWallet' | 'unlock' | 'restorePrevious' | 'lock',
  Context
> = {
  getState: { input: noInput, whileLocked: true, run: ({ state }) => state() },
  ratePassword: {
    input: passwordInput,
    whileLocked: true,
    run: (_context, { password }) => ratePassword(password),
  },
  createWallet: {
    input: v.object({ ...passwordInput.entries, replace: replaceSchema }),
    whileLocked: true,
    async run(context, { password, replace }) {
      await requireStrong(password);
      const settings = (before: Settings): Settings =>
        replace ? { ...before, channels: [] } : before;
      await installWallet(context, { password, replace, contents: emptyContents(), settings });
    },
  },
  unlock: {
    input: passwordInput,
    whileLocked: true,
    run: ({ vault }, { password }) => vault.unlock(password),
  },
  restorePrevious: {
    input: passwordInput,
    whileLocked: true,
    run: ({ vault }, { password }) => vault.restorePrevious(password, withRulesEnded),
  },
  lock: {
    input: noInput,
    whileLocked: true,
    run({ vault }) {
      vault.lock();
    },
  },
};
