// How a wallet comes to be in the profile, new or restored, and perhaps in place of an old one.
import * as v from 'valibot';
import { CapstanError } from '../../common/errors.ts';
import type { VaultContents } from '../../keys/contents.ts';
import { existsError } from '../../keys/generations.ts';
import { replaceWallet } from '../../keys/set-aside.ts';
import type { Settings } from '../../store/settings/schema.ts';
import type { SetAsideWatch } from '../import/set-aside-watch.ts';
import type { KeyFeature } from '../keys/context.ts';
import { ratePassword } from './password-strength.ts';

export const replaceSchema = v.exactOptional(v.boolean());

export type Installer = KeyFeature & { setAside: Pick<SetAsideWatch, 'look'> };

interface NewWallet {
  password: string;
  replace: boolean | undefined;
  contents: VaultContents;
  settings: (before: Settings) => Settings;
}

export async function requireStrong(password: string): Promise<void> {
  const { acceptable, hint } = await ratePassword(password);
  if (!acceptable)
    throw new CapstanError('weak-password', 'That password is too easy to guess.', hint);
}

/** Only a wallet that is not open is replaced, and only when that is asked for. */
export function requireRoom({ vault }: Installer, replace = false): void {
  const { kind } = vault.status();
  if (kind === 'unlocked' || (kind !== 'missing' && !replace)) throw existsError();
}

/** The vault file appears last, and whole: until it does, the profile can go back to what it was. */
export async function installWallet(context: Installer, wallet: NewWallet): Promise<void> {
  const {
    vault,
    store: { settings },
    host,
  } = context;
  const withSettings = async (save: () => Promise<void>): Promise<void> => {
    const before = settings.read();
    await settings.update(wallet.settings);
    try {
      await save();
    } catch (error) {
      await settings.update(() => before).catch(() => undefined);
      throw error;
    }
  };
  requireRoom(context, wallet.replace);
  await vault.create(wallet.password, {
    contents: wallet.contents,
    around: (save) =>
      wallet.replace && vault.status().kind !== 'missing'
        ? replaceWallet(host.profileDirectory, host.clock.now(), () => withSettings(save))
        : withSettings(save),
  });
  await Promise.all([settings.flush(), context.setAside.look()]);
}
