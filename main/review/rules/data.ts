// Whether the review can trust its own reading of an action.
import { wellKnownContracts } from '../../protocol/built-in/contracts.ts';
import type { Step } from '../evidence/step.ts';
import { lookAlikeFinder } from '../look-alike.ts';
import { countText, nameText } from '../wording.ts';
import { eachStep, onlyFirst, type Rule } from './rule.ts';

function actionText({ action }: Step): string {
  return `${nameText(action.account)}::${nameText(action.name)}`;
}

export const DATA_RULES: Rule[] = [
  {
    id: 'undecodable-data',
    level: 'danger',
    reason: 'An action that cannot be read could do anything its contract is able to.',
    check: eachStep(
      (step) => step.fault && `Capstan cannot show what ${actionText(step)} does. ${step.fault}`,
    ),
  },
  {
    id: 'layout-mismatch',
    level: 'danger',
    reason:
      'A node or file that relabels or hides a system or token action is broken, or is trying to mislead you.',
    check: eachStep((step) =>
      step.supplied === 'contradicts'
        ? `The ABI that Capstan was given does not describe ${actionText(step)} as it really is. ` +
          'Capstan shows its own reading. Do not trust the node or file that the ABI came from.'
        : null,
    ),
  },
  {
    id: 'contract-changed',
    level: 'warning',
    reason: 'A contract with new code may no longer do what it did when you last trusted it.',
    check: onlyFirst(
      eachStep(({ action: { account }, contract }, { input }) => {
        const before = input.memory?.codeHashOf(account);
        return before && contract?.codeHash && before !== contract.codeHash
          ? `The code of ${account} has changed since this wallet last signed for it.`
          : null;
      }),
    ),
  },
  {
    id: 'look-alike-contract',
    level: 'warning',
    reason: 'A contract named almost like a well-known one is there to be mistaken for it.',
    check: onlyFirst((evidence) => {
      const imitated = lookAlikeFinder(wellKnownContracts(evidence.input.chain));
      return eachStep(({ action: { account } }) => {
        const real = imitated(account);
        return (
          real && `The contract ${account} is not ${real}, though its name is nearly the same.`
        );
      })(evidence);
    }),
  },
  {
    id: 'transaction-extensions',
    level: 'warning',
    reason: 'Extensions change how a chain handles a transaction, and Capstan reads none of them.',
    check: ({ root, steps }) =>
      [null, ...steps].flatMap((step) => {
        const count = (step ? step.inner : root)?.transaction.extensions.length ?? 0;
        const message = `The transaction carries ${countText(count, 'extension')} that Capstan cannot read.`;
        return count > 0 ? [{ at: step, message }] : [];
      }),
  },
  {
    id: 'context-free-actions',
    level: 'note',
    reason:
      'Context-free actions are signed too. They use no authority, but a contract can read them.',
    check: ({ root, steps }) =>
      [null, ...steps].flatMap((step) => {
        const count = (step ? step.inner : root)?.transaction.contextFreeActions.length ?? 0;
        const message = `The transaction also holds ${countText(count, 'context-free action')}, listed last. Such actions cannot act for any account, but the contracts of the others can read them.`;
        return count > 0 ? [{ at: step, message }] : [];
      }),
  },
  {
    id: 'built-in-layout',
    level: 'note',
    reason:
      'No ABI described the action, so nothing confirms that the chain has it as Capstan reads it.',
    check: onlyFirst(
      eachStep((step) =>
        step.supplied === 'silent' && step.decoded
          ? `No ABI describes ${actionText(step)}, so Capstan read it with its built-in layout.`
          : null,
      ),
    ),
  },
  {
    id: 'unusual-layout',
    level: 'note',
    reason:
      'A well-known contract describes an action in an unusual way, so the rules for that action did not apply.',
    check: onlyFirst(
      eachStep((step) =>
        step.supplied === 'unusual'
          ? `${actionText(step)} does not have its usual fields, so Capstan could not check what it does.`
          : null,
      ),
    ),
  },
];
