// Who gets it.
import { wellKnownContracts } from '../../protocol/built-in/contracts.ts';
import { knownExchanges } from '../../protocol/chains/known-exchanges.ts';
import type { Evidence } from '../evidence/index.ts';
import { isSending } from '../evidence/moves.ts';
import { resolved } from '../evidence/trades.ts';
import { lookAlikeFinder } from '../look-alike.ts';
import { nameText } from '../wording.ts';
import { type Hit, onlyFirst, type Rule } from './rule.ts';

function familiarNames({ input, person }: Evidence): string[] {
  const { chain, memory, ownAccounts, signer } = input;
  return [
    ...wellKnownContracts(chain),
    ...knownExchanges(chain).keys(),
    ...(memory?.trusted ?? []),
    ...[...ownAccounts].filter((name) => person.owns(name)),
    ...(signer ? [signer.actor] : []),
  ];
}

export const RECIPIENT_RULES: Rule[] = [
  {
    id: 'look-alike-recipient',
    level: 'warning',
    reason:
      'Thieves register names that resemble one you know, and plant them in your history with a tiny payment.',
    check: onlyFirst((evidence) => {
      const { recipients, trades, input } = evidence;
      const parties = [
        ...recipients.map(({ name, move }) => ({ name, self: move.from, step: move.step })),
        ...[...trades].flatMap(([step, answer]) => {
          const trade = resolved(answer);
          return trade ? [{ name: trade.other, self: trade.self, step }] : [];
        }),
      ];
      if (parties.length === 0) return [];
      const imitated = lookAlikeFinder(familiarNames(evidence));
      return parties.flatMap(({ name, self, step }) => {
        // Nobody means to pay the paying account, so a near miss of that name is no sign of a mix-up.
        const real = input.memory?.hasPaid(name) ? null : imitated(name, self);
        const message = `${nameText(name)} is not ${real ?? ''}, though the names are nearly the same. Check every character.`;
        return real ? [{ at: step, message }] : [];
      });
    }),
  },
  {
    id: 'unknown-recipient',
    level: 'warning',
    reason:
      'A recipient that does not exist is a typo or the wrong chain, and anyone may register it.',
    check: ({ recipients, input }) =>
      recipients
        .filter(({ exists }) => exists === false)
        .map(({ name, move }) => ({
          at: move.step,
          message: `There is no account named ${nameText(name)} on ${input.chain?.name ?? 'this chain'}.`,
        })),
  },
  {
    id: 'exchange-without-memo',
    level: 'warning',
    reason:
      'An exchange tells its customers apart by the memo, and may never credit a deposit without one.',
    check({ moves, input }: Evidence): Hit[] {
      const exchanges = knownExchanges(input.chain);
      return moves.flatMap(({ kind, step, to, memo }) => {
        const exchange = kind === 'payment' && exchanges.get(to ?? '');
        if (!exchange || /[\p{L}\p{N}]/u.test(memo ?? '')) return [];
        const message = `${to ?? ''} takes deposits for ${exchange}, and this payment has no memo to say whose it is. It may be lost.`;
        return [{ at: step, message }];
      });
    },
  },
  {
    id: 'first-payment',
    level: 'note',
    reason: 'This wallet has not paid the account before. Having been paid by it does not count.',
    check: ({ recipients, input: { memory } }) =>
      recipients
        .filter(({ move }) => isSending(move))
        .filter(({ name, exists }) => exists !== false && memory !== null && !memory.hasPaid(name))
        .map(({ name, move }) => ({
          at: move.step,
          message: `This is the first time that this wallet sends anything to ${nameText(name)}.`,
        })),
  },
];
