import { sameBytes } from '../../common/bytes.ts';
import {
  type Abi,
  type AbiValue,
  decodeAction,
  encodeType,
  parseExactJson,
} from '../../protocol/abi/index.ts';
import {
  ATOMIC_ASSETS,
  ATOMIC_MARKET,
  SIMPLE_ASSETS,
  wrapsSystem,
} from '../../protocol/built-in/contracts.ts';
import type { Chain } from '../../protocol/chains/known-chains.ts';
import { knownTokens } from '../../protocol/chains/known-tokens.ts';
import { badTrace, type Step } from '../../protocol/node/dry-run.ts';
import type { Action } from '../../protocol/transactions/transaction.ts';

export interface Listed {
  actions: Action[];
  contextFreeActions?: Action[];
}

/** An action as its own contract ran it. Its notifications repeat it, and are not calls. */
export interface Call extends Step {
  /**
   * The first contract on the way here whose inline actions the review cannot foresee. Null for the
   * transaction's own actions and for what well-known contracts do to carry them out.
   */
  sentBy: string | null;
}

/** The review's sentences already tell what these do to carry out an action. */
function foreseenContracts(chain: Chain): Set<string> {
  const system = chain.systemAccount;
  return new Set([
    ...[system, `${system}.msig`, `${system}.wrap`, ATOMIC_ASSETS, ATOMIC_MARKET, SIMPLE_ASSETS],
    ...knownTokens(chain).map(({ contract }) => contract),
  ]);
}

function isOwnActionOf(step: Step, action: Action | undefined): action is Action {
  return (
    step.account === action?.account &&
    step.receiver === action.account &&
    step.name === action.name &&
    (!(step.data instanceof Uint8Array) || sameBytes(step.data, action.data))
  );
}

/** The transaction's own actions are taken from its bytes: a node can add to them, and no more. */
export function callsOf(chain: Chain, transaction: Listed, steps: Step[]): Call[] {
  const { contextFreeActions = [] } = transaction;
  const actions = [...contextFreeActions, ...transaction.actions];
  const wellKnown = foreseenContracts(chain);
  const senders = new Map<Step, string | null>();
  const calls: Call[] = [];
  let listed = 0;

  for (const step of steps) {
    const { creator } = step;
    if (creator === null) {
      const action = actions[listed++];
      if (!isOwnActionOf(step, action)) throw badTrace('shows other actions than these');
      // The context-free ones run first, and can neither move nor send anything.
      if (listed > contextFreeActions.length) calls.push({ ...step, ...action, sentBy: null });
      continue;
    }
    const isCall = step.receiver === step.account;
    const isForeseen = wellKnown.has(creator.receiver) || wrapsSystem(chain, creator.receiver);
    const sentBy = senders.get(creator) ?? (isCall && !isForeseen ? creator.receiver : null);
    senders.set(step, sentBy);
    if (isCall) calls.push({ ...step, sentBy });
  }
  if (listed < actions.length) throw badTrace('leaves out some of the actions');
  return calls;
}

export function decodeCall(abi: Abi, { name, data }: Call): AbiValue {
  if (data instanceof Uint8Array) return decodeAction(abi, name, data);
  const type = abi.actions.get(name)?.type ?? name;
  return decodeAction(abi, name, encodeType(abi, type, parseExactJson(JSON.stringify(data.json))));
}
