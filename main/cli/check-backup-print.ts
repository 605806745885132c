import type { Bundle, ImportedAccount } from '../features/import/importers/types.ts';
import { BUILT_IN_CHAINS } from '../protocol/chains/known-chains.ts';
import { revealHiddenInLine } from '../review/visible-text.ts';

const MODES: Record<ImportedAccount['mode'], string> = {
  key: '',
  watch: ', watch-only',
  ledger: ', on a Ledger',
  delegated: ', controlled through another account',
};

export function toJson({ format, keys, accounts, skipped }: Bundle): string {
  return JSON.stringify({
    format,
    keys: keys.map(({ publicKey }) => publicKey),
    accounts: accounts.map(({ chainId, actor, permission }) => ({
      chainId,
      account: actor,
      permission,
    })),
    skipped,
    ...(format === 'bip39' && { paths: keys.map(({ derived }) => derived) }),
  });
}

/** Labels are left out: one taken from a person's notes could be a password. */
export function describe(title: string, bundle: Bundle): string {
  const { keys, accounts, networks, contacts, tokens, skipped } = bundle;
  // The file's own name for a chain could pass it off as another.
  const chain = (id: string): string =>
    BUILT_IN_CHAINS.find((known) => known.id === id)?.name ?? `chain ${id}`;
  const others = Object.entries({ network: networks, contact: contacts, token: tokens })
    .filter(([, list]) => list.length > 0)
    .map(([noun, list]) => counted(list.length, noun));

  const sections = [
    [title],
    section(
      keys.some((key) => key.derived)
        ? `Its first ${counted(keys.length, 'key')}, by public key:`
        : `${counted(keys.length, 'private key')}, by public key:`,
      keys.map(({ publicKey, derived }) => (derived ? `${publicKey}  ${derived}` : publicKey)),
    ),
    bundle.format === 'bip39'
      ? ['Import, in the window, also tries the keys of FIO’s and SEEDS’ wallets.']
      : [],
    keys.length === 0 ? ['It holds no private keys.'] : [],
    section(
      `${counted(accounts.length, 'account')}:`,
      accounts.map(
        ({ actor, permission, chainId, mode }) =>
          `${actor}@${permission} on ${chain(chainId)}${MODES[mode]}`,
      ),
    ),
    others.length > 0 ? [`Also ${others.join(', ')}.`] : [],
    section(
      'Skipped:',
      skipped.map(({ what, why }) => `${what}: ${why}`),
    ),
  ];
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map(revealHiddenInLine).join('\n'))
    .join('\n\n');
}

function section(heading: string, lines: string[]): string[] {
  return lines.length === 0 ? [] : [heading, ...lines.map((line) => `  ${line}`)];
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
