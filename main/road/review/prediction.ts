import type { Prediction } from '../../../preload/contract/index.ts';
import { hasCode, toProblem } from '../../common/errors.ts';
import { dryRun } from '../../protocol/node/dry-run.ts';
import { NodeError } from '../../protocol/node/node-error.ts';
import { levelsOf, sameLevel } from '../../protocol/transactions/transaction.ts';
import { explainChainError } from '../../review/chain-errors.ts';
import { effectsOf } from '../../review/effects/index.ts';
import type { RequestContext } from '../context.ts';
import type { Draft } from '../resolve/draft.ts';
import { forAsker } from './advice.ts';
import { holdsSecret, type Plan } from './plan.ts';

/** Error codes, by the thousand, that are about the node: miscellaneous, plugin and HTTP. */
const NODE_TROUBLE = [3100, 3110, 3200];
/** Their advice is about a transaction that has been sent. */
const ADVICE_AFTER_SENDING = ['contract-refused', 'chain-refused'];

/** Never rejects. */
export async function predict(context: RequestContext, plan: Plan): Promise<Prediction> {
  if (!context.store.contents()?.predictEffects) return { status: 'off' };
  const reason = reasonNotToAsk(plan);
  if (reason) return { status: 'unavailable', reason };
  const { connection, facts } = plan.draft;
  try {
    const run = await dryRun(connection.client, plan.packed);
    const input = {
      chain: connection.chain,
      actions: plan.transaction.actions,
      contextFreeActions: plan.transaction.contextFreeActions,
      own: accountsSignedFor(plan.draft),
      facts,
    };
    return { status: 'succeeds', ...(await effectsOf(input, run)) };
  } catch (error) {
    return withoutEffects(error, plan.draft);
  }
}

function reasonNotToAsk({ review, transaction, draft }: Plan): string | null {
  if (draft.isOffline) return 'Capstan is in offline mode.';
  if (holdsSecret(review)) {
    return 'The transaction seems to hold a secret, so Capstan has not shown it to a node.';
  }
  if (transaction.delaySec > 0) return 'A delayed transaction cannot be tried out in advance.';
  return null;
}

function accountsSignedFor({ signer, transaction, others }: Draft): Set<string> {
  const signed = levelsOf(transaction.actions).filter(
    (level) => !others.some((other) => sameLevel(level, other)),
  );
  return new Set([signer, ...signed].map(({ actor }) => actor));
}

function withoutEffects(error: unknown, { connection, source }: Draft): Prediction {
  const isVerdict =
    error instanceof NodeError && !NODE_TROUBLE.includes(Math.floor(error.nodeCode / 1000));
  if (isVerdict) {
    const problem = forAsker(explainChainError(error), source.via);
    const advice = ADVICE_AFTER_SENDING.includes(problem.code) ? null : problem.advice;
    return { status: 'fails', problem: { ...problem, advice } };
  }
  const reason = hasCode(error, 'endpoint-off', 'node-refused')
    ? `The nodes of ${connection.chain.name} do not offer trial runs.`
    : toProblem(error).message;
  return { status: 'unavailable', reason };
}
