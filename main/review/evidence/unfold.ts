// Reads a transaction and every transaction that it proposes, approves, executes or wraps.
import { sha256, toHex } from '../../common/bytes.ts';
import { weightOf } from '../../protocol/abi/index.ts';
import { readProposedTransaction, transactionFrom } from '../../protocol/built-in/rows.ts';
import { allActions, type Transaction } from '../../protocol/transactions/transaction.ts';
import type { ReviewInput } from '../input.ts';
import { nameText } from '../wording.ts';
import type { Lookups } from './lookups.ts';
import {
  readAction,
  readContextFreeAction,
  type Reading,
  type Scope,
  type Step,
  type Unseen,
  valuesOf,
} from './step.ts';

/** For all inner transactions together. Real ones nest three deep: a proposal of a wrap of a proposal. */
export const INNER_LIMITS = { depth: 8, actions: 1000, bytes: 8 * 1024 * 1024 };

/** For the whole review, as each takes memory here and on the page. A transfer has five. */
export const MOST_VALUES = 200_000;

const NOT_READ: Reading = {
  supplied: 'accepted',
  decoded: null,
  fault: 'The actions before it hold more data than Capstan shows in one review.',
  known: null,
};

interface Proposal {
  transaction: Transaction;
  hash: string;
  isShown: boolean;
}

interface ProposalName {
  proposer: string;
  proposal_name: string;
}

interface Unfolding {
  input: ReviewInput;
  lookups: Lookups;
  left: { actions: number; bytes: number; values: number };
  onChain: Map<string, Promise<Proposal | Unseen>>;
}

interface Place extends Pick<Scope, 'label' | 'isRepeat'> {
  /** Null at the top level. */
  top: number | null;
  depth: number;
}

export function proposalText({ proposer, proposal_name }: ProposalName): string {
  return `the proposal ${nameText(proposal_name)} by ${nameText(proposer)}`;
}

function keyOf({ action }: Step, { proposer, proposal_name }: ProposalName): string {
  return `${action.account} ${proposer} ${proposal_name}`;
}

export function unfold(input: ReviewInput, lookups: Lookups): Promise<Scope> {
  const unfolding = {
    input,
    lookups,
    left: { ...INNER_LIMITS, values: MOST_VALUES },
    onChain: new Map(),
  };
  return readScope(unfolding, input.transaction, {
    top: null,
    depth: 0,
    label: null,
    isRepeat: false,
  });
}

async function readScope(
  unfolding: Unfolding,
  transaction: Transaction,
  place: Place,
): Promise<Scope> {
  const { input, lookups, left } = unfolding;
  const scope: Scope = { transaction, steps: [], label: place.label, isRepeat: place.isRepeat };
  const actions = allActions(transaction);
  const contracts = await Promise.all(
    actions.map(({ account }, index) => lookups.contract(place.top ?? index, account)),
  );
  scope.steps = actions.map((action, index): Step => {
    const answer = contracts[index];
    const contract = answer?.known ? answer.value : null;
    const contextFree = index >= transaction.actions.length;
    const read = contextFree ? readContextFreeAction : readAction;
    const reading = left.values > 0 ? read(input.chain, action, contract) : NOT_READ;
    left.values -= valuesOf(reading).reduce((sum, value) => sum + weightOf(value), 0);
    return {
      action,
      top: place.top ?? index,
      scope,
      contract,
      ...reading,
      addedByProvider: place.top === null && input.addedByProvider.has(index),
      contextFree,
      inner: null,
      unseen: null,
      proposalHash: null,
    };
  });

  // The look-ups overlap, but the limits are spent in order, so the result does not depend on timing.
  const proposed = new Map<string, Proposal>();
  const sources = scope.steps.map((step) => sourceOf(unfolding, step, proposed));
  for (const [index, step] of scope.steps.entries()) {
    const source = sources[index];
    if (source)
      await open(unfolding, step, await source.content, { ...place, label: source.label });
  }
  return scope;
}

/** `proposed` holds what earlier actions of the same transaction have put in place of the chain's. */
function sourceOf(
  unfolding: Unfolding,
  step: Step,
  proposed: Map<string, Proposal>,
): { label: string; content: Proposal | Promise<Proposal | Unseen> } | null {
  const { known } = step;
  switch (known?.kind) {
    case 'wrap.exec': {
      const content = { transaction: transactionFrom(known.data.trx), hash: '', isShown: false };
      return { label: 'the wrapped transaction', content };
    }
    case 'msig.propose': {
      const hash = hashOf(proposedBytes(unfolding, step, known.data.requested.length));
      const content = { transaction: transactionFrom(known.data.trx), hash, isShown: false };
      proposed.set(keyOf(step, known.data), content);
      return { label: proposalText(known.data), content };
    }
    case 'msig.approve':
    case 'msig.exec': {
      const key = keyOf(step, known.data);
      const earlier = proposed.get(key);
      if (earlier) return { label: proposalText(known.data), content: earlier };
      const content = unfolding.onChain.get(key) ?? fetchProposal(unfolding, step, known.data);
      unfolding.onChain.set(key, content);
      return { label: proposalText(known.data), content };
    }
    default:
      return null;
  }
}

/** The transaction follows two names and a counted list of permissions, 16 bytes each; on FIO also a fee. */
function proposedBytes({ input }: Unfolding, { action }: Step, requested: number): Uint8Array {
  const countLength = Math.ceil(requested.toString(2).length / 7);
  const feeLength = input.chain?.rules.family === 'fio' ? 8 : 0;
  return action.data.subarray(16 + countLength + 16 * requested + feeLength);
}

function hashOf(packed: Uint8Array): string {
  return toHex(sha256(packed));
}

async function fetchProposal(
  { lookups }: Unfolding,
  step: Step,
  name: ProposalName,
): Promise<Proposal | Unseen> {
  const row = await lookups.row(step.top, proposalText(name), {
    code: step.action.account,
    scope: name.proposer,
    table: 'proposal',
    key: name.proposal_name,
  });
  if (!row.known) return row.cause;
  if (!row.value) return 'missing';
  const packed = row.value.packed_transaction;
  const transaction = readProposedTransaction(packed);
  return transaction ? { transaction, hash: hashOf(packed), isShown: false } : 'undecodable';
}

async function open(
  unfolding: Unfolding,
  step: Step,
  content: Proposal | Unseen,
  place: Place,
): Promise<void> {
  if (typeof content === 'string') {
    step.unseen = content;
    return;
  }
  const { left } = unfolding;
  const { transaction, hash, isShown } = content;
  const actions = allActions(transaction);
  step.proposalHash = hash || null;
  const fits = place.depth < INNER_LIMITS.depth && actions.length <= left.actions;
  const bytes = fits
    ? actions.reduce((sum, it) => sum + it.data.length + 16 * it.authorization.length, 0)
    : Infinity;
  if (bytes > left.bytes) {
    step.unseen = 'too-large';
    return;
  }
  left.actions -= actions.length;
  left.bytes -= bytes;
  content.isShown = true;
  step.inner = await readScope(unfolding, transaction, {
    top: step.top,
    depth: place.depth + 1,
    label: place.label,
    isRepeat: place.isRepeat || isShown,
  });
}
