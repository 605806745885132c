import { explainChainError } from '../../review/chain-errors.ts';
import type { Refusal } from './outcomes.ts';

export const REJECTED: Refusal = {
  result: 'rejected',
  problem: null,
  reason: 'The request was rejected in Capstan.',
};

export const CLOSED: Refusal = {
  result: 'rejected',
  problem: {
    code: 'closed',
    message: 'Capstan was closed before this was answered.',
    advice: null,
  },
  reason: 'Capstan was closed before the request was answered.',
};

export const LOCKED: Refusal = {
  result: 'rejected',
  problem: {
    code: 'locked',
    message: 'The wallet locked before this was approved.',
    advice: 'Start it again.',
  },
  reason: 'The wallet was locked.',
};

export const EXPIRED: Refusal = {
  result: 'expired',
  problem: {
    code: 'expired',
    message: 'The request expired before it was approved.',
    advice: 'Start again from the app.',
  },
  reason: 'The request expired before it was approved.',
};

export const UNFINISHED: Refusal = {
  result: 'expired',
  problem: {
    code: 'expired',
    message: 'The transaction expired while it waited for signatures.',
    advice:
      'Whoever had all its signatures could have sent it. Look in History before you start it again.',
  },
  reason: 'The request expired while it waited for signatures.',
};

/** The request goes on in another form, such as a proposal. */
export function handedOver(reason: string): Refusal {
  return {
    result: 'rejected',
    problem: { code: 'handed-over', message: reason, advice: null },
    reason,
  };
}

export const SUPERSEDED: Refusal = {
  result: 'rejected',
  problem: {
    code: 'superseded',
    message: 'This proposal was not made, because you approved the same request in another form.',
    advice: null,
  },
  reason: 'The request was approved in another form.',
};

export const REVOKED: Refusal = {
  result: 'rejected',
  problem: {
    code: 'login-revoked',
    message: 'The app sent a request on a login that you revoked.',
    advice: 'To use the app again, log out in it and log in anew.',
  },
  reason: 'This login was revoked in Capstan. Log in again.',
};

export const ORPHANED: Refusal = {
  ...REVOKED,
  problem: {
    code: 'login-revoked',
    message: 'Its login was revoked while the transaction waited for signatures.',
    advice: 'If you passed it on, whoever has all its signatures can send it until it expires.',
  },
};

export function failure(error: unknown): Refusal {
  const problem = explainChainError(error);
  return { result: 'failed', problem, reason: problem.message };
}

/** These messages name the wallet's accounts or nodes, which a stranger's link has not earned. */
const DISCREET_REASONS = new Map([
  ['missing-key', 'The wallet cannot sign for the account that the request needs.'],
  ['unknown-permission', 'The permission that the request needs does not exist.'],
  ['no-node', 'The wallet could not reach the chain.'],
  ['wrong-chain', 'The wallet could not reach the chain.'],
  ['endpoint-off', 'The wallet could not reach the chain.'],
]);

/** A failure that the person has had no say in yet. */
export function failureBeforeApproval(error: unknown): Refusal {
  const refusal = failure(error);
  return {
    ...refusal,
    reason: DISCREET_REASONS.get(refusal.problem?.code ?? '') ?? refusal.reason,
  };
}
