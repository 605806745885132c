// When it can happen.
import type { Evidence } from '../evidence/index.ts';
import { durationText } from '../wording.ts';
import type { Hit, Rule } from './rule.ts';

/** The hour that chains allow by default, and a margin for clocks. */
const LONGEST_ORDINARY_LIFE = 3600 + 300;

export const TIMING_RULES: Rule[] = [
  {
    id: 'delayed',
    level: 'warning',
    reason: 'A delayed transaction takes effect later, when you are no longer watching.',
    check: ({ root, steps, input: { chain } }) =>
      [null, ...steps].flatMap((step) => {
        const scope = step ? step.inner : root;
        const delay = scope?.transaction.delaySec ?? 0;
        // A proposal's delay is kept by the multisig contract, which works everywhere.
        const message =
          !step && chain?.rules.refusesDelay
            ? `This transaction asks for a delay of ${durationText(delay)}. ${chain.name} takes no delayed transactions, so it will be refused.`
            : `Nothing happens at first: ${scope?.label ?? 'this transaction'} runs after a delay of ${durationText(delay)}.`;
        return delay > 0 ? [{ at: step, message }] : [];
      }),
  },
  {
    id: 'far-expiry',
    level: 'warning',
    reason: 'Whoever gets a signature that expires late can keep it and choose when to use it.',
    // Not for proposals, which are meant to stay open for days.
    check({ input }: Evidence): Hit[] {
      const life = Math.round(input.transaction.expiration - input.chainTime);
      if (life <= LONGEST_ORDINARY_LIFE) return [];
      const message = `This transaction does not expire for ${durationText(life)}. Whoever gets the signature can hold it back and send it later.`;
      return [{ at: null, message }];
    },
  },
];
