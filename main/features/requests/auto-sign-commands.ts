import * as v from 'valibot';
import type { AutoSignCommands } from '../../../preload/contract/index.ts';
import { formatAsset } from '../../protocol/abi/index.ts';
import type { AutoSign } from '../../road/approve/auto-sign/index.ts';
import { repeatableOf } from '../../road/approve/auto-sign/repeatable.ts';
import type { RequestQueue } from '../../road/queue/request-queue.ts';
import { type Handlers, idSchema } from '../command.ts';

type Context = { queue: Pick<RequestQueue, 'planOf' | 'whyAsked'>; autoSign: AutoSign };

const MOST_PER_HOUR = 3600;
const LONGEST_MINUTES = 30 * 24 * 60;

function between(least: number, most: number): v.GenericSchema<unknown, number> {
  const rule = `must be a whole number from ${least} to ${most}`;
  return v.pipe(v.number(rule), v.integer(rule), v.minValue(least, rule), v.maxValue(most, rule));
}

const termsSchema = v.object({
  fixedFields: v.array(v.string()),
  cap: v.nullable(v.string()),
  perHour: between(1, MOST_PER_HOUR),
  minutes: between(1, LONGEST_MINUTES),
});

export const autoSignCommands: Handlers<keyof AutoSignCommands, Context> = {
  offerAutoSign: {
    input: v.object({ reviewId: idSchema }),
    run({ queue }, { reviewId }) {
      const request = repeatableOf(queue.planOf(reviewId));
      if ('why' in request) return null;
      const { contract, action, fields, spends } = request;
      return {
        contract,
        action,
        fields: fields.map(({ name, shown, required }) => ({ name, value: shown, required })),
        spends: spends && formatAsset(spends),
      };
    },
  },
  explainAutoSign: {
    input: v.object({ reviewId: idSchema }),
    run: ({ queue }, { reviewId }) => queue.whyAsked(reviewId),
  },
  planAutoSign: {
    input: v.object({ reviewId: idSchema, terms: v.nullable(termsSchema) }),
    run: ({ queue, autoSign }, { reviewId, terms }) =>
      autoSign.intend(queue.planOf(reviewId), terms),
  },
  revokeAutoSignRule: {
    input: v.object({ ruleId: idSchema }),
    run: ({ autoSign }, { ruleId }) => autoSign.end(ruleId),
  },
};
