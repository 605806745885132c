// Anchor's backups, versions 1 and 2, and its live data file, also from when it was called eos-voter.
// Only the keys in them are encrypted.
import { normalizePublicKey } from '../../../common/key-text.ts';
import { VAULTA_ID } from '../../../protocol/chains/known-chains.ts';
import { blobsIn, readKeys, walletBlob } from './anchor-keys.ts';
import {
  stateInBackup,
  stateInConfig,
  stateInVoterConfig,
  type AnchorState,
} from './anchor-state.ts';
import { nameOf } from './collector.ts';
import { fieldsOf, listOf, recordsOf, textOf, type Fields } from './json.ts';
import type { Reading, Source } from './source.ts';
import type { ImportedAccount } from './types.ts';

const MODES = new Map<unknown, ImportedAccount['mode']>([
  ['hot', 'key'],
  ['cold', 'key'],
  ['watch', 'watch'],
  ['ledger', 'ledger'],
  ['auth', 'delegated'],
]);

export function anchorSource(json: Fields): Source | null {
  const anchorConfig = stateInConfig(json);
  const config = anchorConfig ?? stateInVoterConfig(json);
  const state = config ?? stateInBackup(json);
  if (!state) return null;
  return {
    format: config ? 'anchor-config' : 'anchor-backup',
    title: config ? `${anchorConfig ? 'Anchor' : 'eos-voter'} data file` : 'Anchor backup',
    secret: blobsIn(state).size > 0 ? 'password' : 'none',
    needsAccount: false,
    async read(reading) {
      for (const name of state.unreadable) {
        reading.found.skip(`The ${name} section`, 'It is damaged.');
      }
      await readAccounts(state, await readKeys(state, reading), reading);
      await readLists(state, reading);
    },
  };
}

async function readAccounts(
  { wallets, storage }: AnchorState,
  keyOfBlob: Map<unknown, string>,
  { work, found }: Reading,
): Promise<void> {
  const paths = new Map<string | null, unknown>();
  const pathKeys = listOf(Object.keys(fieldsOf(storage.paths)), 'Ledger keys').map(textOf);
  for await (const [key] of work.each(pathKeys)) {
    paths.set(normalizePublicKey(key), fieldsOf(storage.paths)[key]);
  }
  paths.delete(null);

  const accountedFor = new Set(paths.keys());
  for await (const [wallet, position] of work.each(wallets, 0.95)) {
    const publicKey = keyOfBlob.get(walletBlob(wallet)) ?? wallet.pubkey;
    const account = found.account(`Account ${position}`, modeOf(wallet), {
      chainId: wallet.chainId,
      actor: wallet.account,
      permission: [wallet.authority, wallet.authorization].find(Boolean) ?? 'active',
      publicKey,
      ledgerPath: textOf(wallet.path) || paths.get(normalizePublicKey(textOf(publicKey))),
    });
    if (!account?.publicKey) continue;
    accountedFor.add(account.publicKey);
    if (account.mode === 'key' && !found.holds(account.publicKey)) {
      found.skip(`The key of ${nameOf(account)}`, missing(account.publicKey));
    }
  }

  for await (const [listed] of work.each(listOf(storage.keys, 'keys'))) {
    const publicKey = normalizePublicKey(textOf(listed));
    if (publicKey && !accountedFor.has(publicKey) && !found.holds(publicKey)) {
      found.skip('A key without an account', missing(publicKey));
    }
  }
}

function missing(publicKey: string): string {
  return `The private key for ${publicKey} could not be read from this file.`;
}

function modeOf(wallet: Fields): ImportedAccount['mode'] {
  return MODES.get(wallet.mode) ?? (wallet.path ? 'ledger' : walletBlob(wallet) ? 'key' : 'watch');
}

async function readLists(
  { networks, settings }: AnchorState,
  { work, found }: Reading,
): Promise<void> {
  for await (const [network, position] of work.each(networks)) {
    found.network(`Network ${position}`, { ...network, id: network.chainId });
  }
  for await (const [contact, position] of work.each(recordsOf(settings.contacts, 'contacts'))) {
    found.contact(`Contact ${position}`, {
      chainId: null,
      actor: textOf(contact.accountName).trim(),
      label: contact.label,
      memo: textOf(contact.defaultMemo),
    });
  }
  const chainIds = new Map(networks.map(({ _id, chainId }) => [_id, chainId]));
  for await (const [token, position] of work.each(listOf(settings.customTokens, 'tokens'))) {
    const [code, contract, chain] = textOf(token).split(':', 3).reverse();
    // A token saved before Anchor knew other chains is on the first.
    const chainId = chain === undefined ? VAULTA_ID : (chainIds.get(chain) ?? chain);
    found.token(`Token ${position}`, { chainId, contract, code });
  }
}
