// Anchor's backups and its live data file wrap the same data in different ways.
import { VAULTA_ID } from '../../../protocol/chains/known-chains.ts';
import { damagedFile } from '../../../protocol/pictures/failures.ts';
import { fieldsOf, isFields, parseJson, recordsOf, textOf, type Fields } from './json.ts';

export interface AnchorState {
  wallets: Fields[];
  networks: Fields[];
  settings: Fields;
  storage: Fields;
  pending: Fields;
  /** Sections that are there but cannot be read. */
  unreadable: string[];
}

const CONFIG_KEY = 'persist:anchor-config';
/** Anchor's name up to 0.7. */
const VOTER_CONFIG_KEY = 'persist:eos-voter-config';

export function stateInBackup(json: Fields): AnchorState | null {
  const { wallets, networks, settings, storage, pending } = json;
  const isAnchors = (section: unknown): boolean =>
    textOf(fieldsOf(section).schema).startsWith('anchor.');
  if (![wallets, networks, settings, storage].flat().some(isAnchors)) return null;
  const data = (section: unknown): unknown =>
    Array.isArray(section)
      ? section.map((item) => fieldsOf(item).data)
      : section && (fieldsOf(section).data ?? false);
  return stateOf({
    wallets: data(wallets),
    networks: data(networks),
    settings: data(settings),
    storage: data(storage),
    pending: data(pending),
  });
}

export function stateInConfig(json: Fields): AnchorState | null {
  return CONFIG_KEY in json ? stateOf(sectionsOf(json[CONFIG_KEY], 'Anchor data file')) : null;
}

export function stateInVoterConfig(json: Fields): AnchorState | null {
  if (!(VOTER_CONFIG_KEY in json)) return null;
  const sections = sectionsOf(json[VOTER_CONFIG_KEY], 'eos-voter data file');
  const state = stateOf(sections);
  const { settings } = state;
  // Up to 0.2 there is only the wallet in use, and the settings say whose it is. Later it is a copy.
  const inUse = fieldsOf(sections.wallet);
  const account = [inUse.account, settings.account].find(Boolean);
  const isListed = state.wallets.some(
    (wallet) => wallet.account === account && (!inUse.data || wallet.data === inUse.data),
  );
  const isEmpty = !account && !inUse.data;
  const wallets = isListed || isEmpty ? state.wallets : [...state.wallets, { ...inUse, account }];
  return {
    ...state,
    wallets: wallets.map((wallet) => ({
      ...wallet,
      // Up to 0.6.3 it knew one chain.
      chainId: [wallet.chainId, settings.chainId].find(Boolean) ?? VAULTA_ID,
      // A key that was only typed in for the session leaves a `hot` wallet without one.
      mode: wallet.mode === 'ledger' ? wallet.mode : undefined,
    })),
  };
}

/** Each section is JSON in a string, inside JSON in a string. */
function sectionsOf(text: unknown, noun: string): Fields {
  const sections = parseJson(text);
  if (!isFields(sections)) throw damagedFile(noun, 'its contents are not whole');
  const data = (section: unknown): unknown => section && (parseJson(section) ?? false);
  return {
    wallet: data(sections.wallet),
    wallets: data(sections.wallets),
    networks: data(sections.blockchains),
    settings: data(sections.settings),
    storage: data(sections.storage),
    pending: data(sections.pending),
  };
}

function stateOf(sections: Fields): AnchorState {
  const unreadable = Object.entries(sections).flatMap(([name, value]) => {
    const fits = name === 'wallets' || name === 'networks' ? Array.isArray : isFields;
    return value === undefined || value === null || fits(value) ? [] : [name];
  });
  return {
    wallets: recordsOf(sections.wallets, 'accounts'),
    networks: recordsOf(sections.networks, 'networks'),
    settings: fieldsOf(sections.settings),
    storage: fieldsOf(sections.storage),
    pending: fieldsOf(sections.pending),
    unreadable,
  };
}
