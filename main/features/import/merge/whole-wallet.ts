// A backup taken whole, for a restore. Unlike a merge it passes over nothing.
import * as v from 'valibot';
import type { BackupSummary } from '../../../../preload/contract/index.ts';
import { CapstanError, hasCode } from '../../../common/errors.ts';
import { serviceUrlSchema } from '../../../common/schemas.ts';
import { hostOf } from '../../../common/url.ts';
import { damaged } from '../../../keys/container.ts';
import { parseContents, type VaultContents } from '../../../keys/contents.ts';
import { VAULT } from '../../../keys/generations.ts';
import { BUILT_IN_CHAINS } from '../../../protocol/chains/known-chains.ts';
import { chainsOf } from '../../../store/settings/chains.ts';
import {
  defaultSettings,
  type Settings,
  SETTINGS_VERSION,
  settingsSchema,
} from '../../../store/settings/schema.ts';
import { capstanSource } from '../importers/capstan.ts';
import { readImport } from '../importers/index.ts';
import type { Bundle } from '../importers/types.ts';
import { hostsOf } from './chains.ts';
import type { Copy } from './copy.ts';

export interface WholeWallet {
  vault: VaultContents;
  /** Null for a vault file. */
  settings: Settings | null;
}

const USE_IMPORT = 'Create a wallet first, then open the file in Import.';

const newerSettingsSchema = v.object({ version: v.pipe(v.number(), v.gtValue(SETTINGS_VERSION)) });

export async function openWholeWallet(file: Uint8Array, password: string): Promise<WholeWallet> {
  if (!capstanSource(file))
    throw new CapstanError('not-a-backup', 'This is not a Capstan backup.', USE_IMPORT);
  const bundle = await readImport(file, { secret: password });
  try {
    return wholeWalletIn(bundle);
  } catch (error) {
    if (hasCode(error, 'vault-too-new') || v.is(newerSettingsSchema, bundle.capstan?.settings)) {
      throw new CapstanError(
        'backup-too-new',
        'A newer version of Capstan made this backup.',
        'Update Capstan to restore it.',
      );
    }
    // The errors of schema parsers quote what they read.
    throw notWhole();
  }
}

/** A vault file that was set aside. */
export async function openCopy(file: Uint8Array, password: string): Promise<Copy> {
  if (!capstanSource(file)) throw damaged(VAULT, 'it does not start as such a file does');
  const bundle = await readImport(file, { secret: password });
  try {
    return { bundle, vault: parseContents(bundle.capstan?.vault) };
  } catch (error) {
    throw hasCode(error, 'vault-too-new') ? error : damaged(VAULT, 'its contents are not valid');
  }
}

function wholeWalletIn({ capstan, keys }: Bundle): WholeWallet {
  const vault = parseContents(capstan?.vault);
  const derived = new Map(keys.map(({ publicKey, privateKey }) => [publicKey, privateKey]));
  const isSound =
    vault.keys.every(({ publicKey, privateKey }) => derived.get(publicKey) === privateKey) &&
    vault.logins.every(({ channel }) => v.is(serviceUrlSchema, channel));
  if (!isSound) throw notWhole();
  return { vault, settings: v.parse(v.nullable(settingsSchema), capstan?.settings) };
}

function notWhole(): CapstanError {
  return new CapstanError(
    'backup-damaged',
    'The backup opens, but part of it is not valid, so it cannot be restored whole.',
    USE_IMPORT,
  );
}

export function summaryOf({ vault, settings }: WholeWallet): BackupSummary {
  const defaults = defaultSettings();
  const usual = new Set([...BUILT_IN_CHAINS.flatMap(hostsOf), hostOf(defaults.relay)]);
  const chains = chainsOf(settings ?? defaults).filter(({ enabled }) => enabled);
  const relays = [(settings ?? defaults).relay, ...vault.logins.map(({ channel }) => channel)];
  const hosts = new Set([...chains.flatMap(hostsOf), ...relays.map(hostOf)]);
  return {
    keyCount: vault.keys.length,
    accountCount: vault.accounts.length,
    contactCount: vault.contacts.length,
    loginCount: vault.logins.filter(({ revokedAt }) => revokedAt === null).length,
    hasSettings: settings !== null,
    hosts: [...hosts].filter((host) => !usual.has(host)),
  };
}
