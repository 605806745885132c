import { hasCode } from '../../common/errors.ts';
import { type Abi, actionLayout, decodeAction, hasAction } from '../abi/index.ts';
import type { Chain } from '../chains/known-chains.ts';
import type { Action } from '../transactions/transaction.ts';
import type { BuiltInAbi } from './abis.ts';
import { fixedAbi, isSystemContract, standardAbis, usualAbi } from './contracts.ts';
import { type KnownAction, knownAction } from './known-action.ts';
import { COMMON_SYSTEM, type Family } from './layouts.ts';

export interface LayoutChoice {
  /** What to decode with. Null when nothing describes the action. */
  abi: Abi | null;
  /** Null for an action that Capstan does not understand. */
  family: Family | null;
  /**
   * How the supplied ABI stands to a built-in layout. `contradicts`: it relabels or hides an action
   * whose layout is fixed. `silent`: there is none, or it leaves out an action that not every chain
   * has. `unusual`: a well-known contract has another layout than the usual one.
   */
  supplied: 'accepted' | 'contradicts' | 'silent' | 'unusual';
}

/** XPR Network declares this amount unsigned. */
const OTHER_SPELLINGS = new Map([['system.sellram', 'account:name,bytes:uint64']]);

const EXTENSIONS = /^(,\w+:[\w?[\]]+\$)*$/;

/** Contracts grow by binary extensions, so two versions may differ in how many they have. */
function agree(left: string | null, right: string | null): boolean {
  if (left === null || right === null) return false;
  const [short, long] = left.length < right.length ? [left, right] : [right, left];
  return long.startsWith(short) && EXTENSIONS.test(long.slice(short.length));
}

function isOnEveryChain(family: Family, action: string): boolean {
  if (family === 'system') return Object.hasOwn(COMMON_SYSTEM, action);
  if (family === 'token') return action === 'transfer';
  return family !== 'fuel';
}

function chooseFixed(
  { abi, family }: BuiltInAbi,
  name: string,
  supplied: Abi | null,
): LayoutChoice {
  if (!supplied || !hasAction(supplied, name)) {
    const isHidden = supplied !== null && isOnEveryChain(family, name);
    return { abi, family, supplied: isHidden ? 'contradicts' : 'silent' };
  }
  const layout = actionLayout(supplied, name);
  if (layout === OTHER_SPELLINGS.get(`${family}.${name}`)) {
    return { abi: supplied, family, supplied: 'accepted' };
  }
  const agrees = agree(layout, actionLayout(abi, name));
  return { abi, family, supplied: agrees ? 'accepted' : 'contradicts' };
}

/** An action is known by its contract and layout together: a name alone can be borrowed. */
export function chooseLayout(
  chain: Chain | null,
  account: string,
  name: string,
  supplied: Abi | null,
): LayoutChoice {
  const fixed = fixedAbi(chain, account, name);
  if (fixed && (supplied || isSystemContract(chain, account)))
    return chooseFixed(fixed, name, supplied);
  if (!supplied || !hasAction(supplied, name)) {
    return { abi: null, family: null, supplied: 'silent' };
  }
  const layout = actionLayout(supplied, name);
  const usual = usualAbi(chain, account, name);
  const match = (usual ? [usual] : standardAbis(name)).find(({ abi }) =>
    agree(layout, actionLayout(abi, name)),
  );
  const isUnusual = usual !== null && !match;
  return {
    abi: supplied,
    family: match?.family ?? null,
    supplied: isUnusual ? 'unusual' : 'accepted',
  };
}

/** The ABI to decode an action with, or null if neither a built-in one nor `nodeAbi` has it. */
export function effectiveAbi(
  chain: Chain | null,
  account: string,
  actionName: string,
  nodeAbi: Abi | null,
): Abi | null {
  return chooseLayout(chain, account, actionName, nodeAbi).abi;
}

/** Null when the data does not fit the layout. */
export function readAs(builtIn: BuiltInAbi, { name, data }: Action): KnownAction | null {
  try {
    return knownAction(builtIn.family, name, decodeAction(builtIn.abi, name, data));
  } catch (error) {
    if (hasCode(error, 'undecodable-data')) return null;
    throw error;
  }
}

/** Reads an action whose layout is fixed, with no ABI at all. */
export function readBuiltIn(chain: Chain | null, action: Action): KnownAction | null {
  const fixed = fixedAbi(chain, action.account, action.name);
  return fixed && readAs(fixed, action);
}
