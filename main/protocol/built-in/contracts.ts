// Which built-in layouts belong to which account. A null chain is one that is unknown or still open.
import { hasAction } from '../abi/index.ts';
import type { Chain } from '../chains/known-chains.ts';
import { knownTokens } from '../chains/known-tokens.ts';
import { BUILT_IN_ABIS, builtInAbi, type BuiltInAbi } from './abis.ts';
import { FIO_MSIG, FIO_NATIVE, FIO_WRAP, LAYOUTS, NATIVE } from './layouts.ts';

export const VAULTA_CONTRACT = 'core.vaulta';
export const XPR_ACCOUNTS = 'eosio.proton';
export const NOOP_CONTRACT = 'greymassnoop';
export const FUEL_FEE_ACCOUNT = 'fuel.gm';
export const ATOMIC_ASSETS = 'atomicassets';
export const ATOMIC_MARKET = 'atomicmarket';
export const SIMPLE_ASSETS = 'simpleassets';

const { system, wrappedSystem, vaulta, token, msig, wrap, fuel } = BUILT_IN_ABIS;

const USUAL_SYSTEM = { system, msig, wrap };
/** FIO has a system contract of its own, and so has Libre: only native actions are fixed. */
const FIO_SYSTEM = {
  system: builtInAbi('system', FIO_NATIVE),
  msig: builtInAbi('msig', FIO_MSIG),
  wrap: builtInAbi('wrap', FIO_WRAP),
};
const LIBRE_SYSTEM = { ...USUAL_SYSTEM, system: builtInAbi('system', NATIVE) };

function systemOf(chain: Chain | null): typeof USUAL_SYSTEM {
  if (chain?.rules.family === 'fio') return FIO_SYSTEM;
  return chain?.rules.family === 'libre' ? LIBRE_SYSTEM : USUAL_SYSTEM;
}

const TRANSFER_ONLY = builtInAbi('token', { transfer: LAYOUTS.token.transfer });

const WELL_KNOWN = new Map([
  [ATOMIC_ASSETS, BUILT_IN_ABIS.atomicassets],
  [ATOMIC_MARKET, BUILT_IN_ABIS.atomicmarket],
  [SIMPLE_ASSETS, BUILT_IN_ABIS.simpleassets],
]);

/** Standards that anyone may deploy. Their sentences name the contract. */
const OPEN_STANDARDS = [
  token,
  builtInAbi('atomicassets', { transfer: LAYOUTS.atomicassets.transfer }),
  builtInAbi('simpleassets', { transfer: LAYOUTS.simpleassets.transfer }),
  BUILT_IN_ABIS.eosionft,
  BUILT_IN_ABIS.drealms,
  // As dRealms spelled it at first.
  builtInAbi('drealms', {
    transfernft: {
      from: 'name',
      to: 'name',
      token_name: 'name',
      serials: 'uint64[]',
      memo: 'string',
    },
  }),
];

function systemAccounts(chain: Chain | null): string[] {
  return ['eosio', chain?.systemAccount ?? 'eosio'];
}

/** A custom or unknown chain may be a copy of Vaulta. */
export function wrapsSystem(chain: Chain | null, account: string): boolean {
  return (
    account === VAULTA_CONTRACT && (!chain?.builtIn || chain.systemContracts.includes(account))
  );
}

function fixedAbis(chain: Chain | null, account: string): BuiltInAbi[] {
  const systems = systemAccounts(chain);
  const found: BuiltInAbi[] = [];
  const own = systemOf(chain);
  if (systems.includes(account)) found.push(own.system);
  if (wrapsSystem(chain, account)) found.push(wrappedSystem, vaulta);
  if (systems.some((name) => account === `${name}.msig`)) found.push(own.msig);
  if (systems.some((name) => account === `${name}.wrap`)) found.push(own.wrap);
  if (account === XPR_ACCOUNTS) found.push(BUILT_IN_ABIS.xpr);
  if (account === NOOP_CONTRACT) found.push(fuel);
  if (account === ATOMIC_ASSETS && chain?.builtIn) found.push(BUILT_IN_ABIS.atomicassets);
  if (account === 'eosio.token') found.push(token);
  const tokens = chain ? knownTokens(chain).map(({ contract }) => contract) : [VAULTA_CONTRACT];
  if (tokens.includes(account)) found.push(TRANSFER_ONLY);
  return found;
}

function having(abis: BuiltInAbi[], action: string): BuiltInAbi[] {
  return abis.filter(({ abi }) => hasAction(abi, action));
}

/** The layout that wins over whatever a node or a file says about this action. */
export function fixedAbi(chain: Chain | null, account: string, action: string): BuiltInAbi | null {
  return having(fixedAbis(chain, account), action)[0] ?? null;
}

/** The chain's own contracts. Only they are read with no ABI at all, as an offline wallet must. */
export function isSystemContract(chain: Chain | null, account: string): boolean {
  return (
    systemAccounts(chain).some((name) =>
      [name, `${name}.msig`, `${name}.wrap`].includes(account),
    ) ||
    wrapsSystem(chain, account) ||
    account === 'eosio.token' ||
    (chain?.tokens.some(({ contract }) => contract === account) ?? false)
  );
}

/** The layout that this account's action usually has, though its own ABI has the last word. */
export function usualAbi(chain: Chain | null, account: string, action: string): BuiltInAbi | null {
  const usual = systemAccounts(chain).includes(account) ? system : WELL_KNOWN.get(account);
  return usual && hasAction(usual.abi, action) ? usual : null;
}

export function standardAbis(action: string): BuiltInAbi[] {
  return having(OPEN_STANDARDS, action);
}

/**
 * Contracts whose names are worth imitating. A short name has too many honest neighbours, and so
 * has `eosio.wram`, in `eosio.wrap` and `eosio.ram`.
 */
export function wellKnownContracts(chain: Chain | null): string[] {
  return [
    ...systemAccounts(chain).map((name) => `${name}.msig`),
    ...knownTokens(chain).map(({ contract }) => contract),
    ...WELL_KNOWN.keys(),
  ].filter((name) => name.length >= 10 && name !== 'eosio.wram');
}
