import { toProblem } from '../../common/errors.ts';
import { type AbiValue, decodeAction, type Json, toNodeosJson } from '../../protocol/abi/index.ts';
import { chooseLayout, type LayoutChoice } from '../../protocol/built-in/choose-layout.ts';
import { type KnownAction, knownAction } from '../../protocol/built-in/known-action.ts';
import type { Chain } from '../../protocol/chains/known-chains.ts';
import type { Contract } from '../../protocol/node/abi-cache.ts';
import type { Action, Transaction } from '../../protocol/transactions/transaction.ts';
import { nameText } from '../wording.ts';
import type { Cause } from './lookups.ts';

export interface Reading {
  supplied: LayoutChoice['supplied'];
  /** Null when the data cannot be decoded; `fault` then says why, unless it has no layout. */
  decoded: { value: AbiValue; json: Json } | null;
  fault: string | null;
  known: KnownAction | null;
}

/** Why the transaction inside an action is not shown. */
export type Unseen = Cause | 'missing' | 'undecodable' | 'too-large';

/** One action, at any depth. */
export interface Step extends Reading {
  action: Action;
  /** Index of the top-level action that it is, or that it lies inside. */
  top: number;
  scope: Scope;
  /** Null when it could not be looked up. */
  contract: Contract | null;
  addedByProvider: boolean;
  contextFree: boolean;
  inner: Scope | null;
  unseen: Unseen | null;
  /** For an approval or execution: SHA-256 of the proposal as it stands, in hex. */
  proposalHash: string | null;
}

/** The transaction to sign, or one inside it. */
export interface Scope {
  transaction: Transaction;
  steps: Step[];
  /** Such as `the proposal pay by bob`. Null for the transaction to sign. */
  label: string | null;
  /** True where an earlier action has brought up the same proposal, which can run only once. */
  isRepeat: boolean;
}

export function readAction(
  chain: Chain | null,
  action: Action,
  contract: Contract | null,
): Reading {
  const { account, name, data } = action;
  const { abi, family, supplied } = chooseLayout(chain, account, name, contract?.abi ?? null);
  const unread = (fault: string): Reading => ({ supplied, decoded: null, fault, known: null });
  if (!abi) {
    return unread(
      contract?.abi
        ? `The ABI of ${nameText(account)} does not describe it.`
        : `There is no ABI of ${nameText(account)} to read it with.`,
    );
  }
  try {
    const value = decodeAction(abi, name, data);
    const known = family && knownAction(family, name, value);
    return { supplied, decoded: { value, json: toNodeosJson(value) }, fault: null, known };
  } catch (error) {
    return unread(toProblem(error).message);
  }
}

/** It has no code, and tools call it with any bytes at all to make a transaction unique. */
export const NULL_ACCOUNT = 'eosio.null';

/** With no authority and no tables it does nothing that its name suggests, so it is never `known`. */
export function readContextFreeAction(
  chain: Chain | null,
  action: Action,
  contract: Contract | null,
): Reading {
  if (action.account === NULL_ACCOUNT)
    return { supplied: 'accepted', decoded: null, fault: null, known: null };
  return { ...readAction(chain, action, contract), known: null };
}

/** In the order of execution, each action followed by those inside it. */
export function allSteps(scope: Scope): Step[] {
  return scope.steps.flatMap((step) => [step, ...(step.inner ? allSteps(step.inner) : [])]);
}

/** Every value in the decoded data, the containers included. */
export function valuesOf({ decoded }: Reading): AbiValue[] {
  const values = decoded ? [decoded.value] : [];
  for (const value of values) {
    if (value.kind === 'struct') for (const field of value.fields) values.push(field.value);
    else if (value.kind === 'list') for (const item of value.items) values.push(item);
    else if (value.kind === 'variant') values.push(value.value);
  }
  return values;
}
