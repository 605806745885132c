import type { ActionView, Finding, RicardianView } from '../../preload/contract/index.ts';
import { toHex } from '../common/bytes.ts';
import { hasAction, type Json } from '../protocol/abi/index.ts';
import type { Kind } from '../protocol/built-in/known-action.ts';
import { detailsFor } from './details.ts';
import type { Evidence } from './evidence/index.ts';
import type { Scope, Step } from './evidence/step.ts';
import { resolved } from './evidence/trades.ts';
import { fieldBudget, fieldTree } from './fields.ts';
import { headerEntries } from './header.ts';
import { createRicardianBudget, renderRicardian } from './ricardian/index.ts';
import { sentenceFor } from './sentences/index.ts';

const INNER_TITLES: Partial<Record<Kind, string>> = {
  'msig.propose': 'What is proposed',
  'msig.approve': 'What you approve',
  'msig.exec': 'What is executed',
};

function actionJson({ action: { account, name, authorization, data }, decoded }: Step): Json {
  return {
    account,
    name,
    authorization: authorization.map(({ actor, permission }) => ({ actor, permission })),
    data: decoded ? decoded.json : toHex(data),
  };
}

function transactionJson({ transaction, steps }: Scope): Json {
  return {
    ...Object.fromEntries(headerEntries(transaction).map(([name, , value]) => [name, value])),
    context_free_actions: steps.filter(({ contextFree }) => contextFree).map(actionJson),
    actions: steps.filter(({ contextFree }) => !contextFree).map(actionJson),
    transaction_extensions: [],
  };
}

function cutFinding(action: number): Finding {
  const message =
    'This action holds more data than Capstan shows. Its fields are cut short where they say so, and the rest is signed unseen.';
  return { id: 'hidden-data', level: 'danger', action, message };
}

/** With a finding for each action whose fields could not be shown whole. */
export function actionViews(evidence: Evidence): { actions: ActionView[]; findings: Finding[] } {
  const budget = createRicardianBudget();
  const room = fieldBudget();
  const cutActions = new Set<number>();

  function fieldsOf({ decoded, top }: Step): ActionView['fields'] {
    const { cuts } = room;
    const fields = decoded && fieldTree(decoded.value, room);
    if (room.cuts > cuts) cutActions.add(top);
    return fields;
  }

  function ricardianOf(step: Step, index: number, transaction: () => Json): RicardianView {
    const { action, contract, decoded, supplied } = step;
    // A context-free action binds nobody to anything.
    const abi = step.contextFree ? null : contract?.abi;
    // An ABI that lies about the fields gets no say in words either.
    if (!abi || !decoded || supplied === 'contradicts' || !hasAction(abi, action.name)) {
      return { status: 'none', title: null, summary: [], body: [] };
    }
    const { account, name, authorization } = action;
    const subject = { account, name, authorization };
    return renderRicardian({
      abi,
      action: subject,
      data: decoded.json,
      transaction,
      index,
      budget,
    });
  }

  function viewsOf(scope: Scope): ActionView[] {
    let json: Json | undefined;
    const transaction = (): Json => (json ??= transactionJson(scope));
    return scope.steps.map((step, index) => {
      const { action, known, inner } = step;
      const trade = resolved(evidence.trades.get(step));
      return {
        account: action.account,
        name: action.name,
        authorization: action.authorization,
        hex: toHex(action.data),
        sentence: sentenceFor({ step, chain: evidence.input.chain, trade }),
        recognised: known !== null,
        details: detailsFor(step, evidence),
        inner: inner && {
          title: (known && INNER_TITLES[known.kind]) ?? 'What is run',
          actions: viewsOf(inner),
        },
        fields: fieldsOf(step),
        ricardian: ricardianOf(step, index, transaction),
        addedByProvider: step.addedByProvider,
        contextFree: step.contextFree,
      };
    });
  }

  const actions = viewsOf(evidence.root);
  return { actions, findings: [...cutActions].map(cutFinding) };
}
