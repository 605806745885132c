import { expect } from 'vitest';
import type { ResourceOrder } from '../../../preload/contract/index.ts';
import type { TestAccount } from '../../network/index.ts';
import { carryOut } from './outcomes.ts';
import { chain, refOf, walletOf } from './rig.ts';

/** An account that a recipe made. */
export const aged = (name: string): TestAccount => ({ name, ...chain.rootKey });

/** As `carryOut`, for a review that must warn of nothing. */
export async function calmly(...args: Parameters<typeof carryOut>) {
  const done = await carryOut(...args);
  expect(done.alarms).toEqual([]);
  return done;
}

/** The Resources screen of a wallet that holds this account. */
export async function formsOf(owner: TestAccount) {
  const rig = await walletOf([owner]);
  const subject = { account: refOf(owner), token: null };
  const ask = (order: ResourceOrder) => rig.run('quoteResources', { ...subject, order });
  const submit = (order: ResourceOrder) => rig.run('submitResources', { ...subject, order });
  return {
    rig,
    ask,
    submit,
    async read() {
      const view = await rig.run('readResources', subject);
      expect(view.problem).toBeNull();
      return view;
    },
    /** What the form quoted, by label, beside what then happened. */
    async send(order: ResourceOrder, options?: { driftUnits: number }) {
      const { lines, notes } = await ask(order);
      const quote = Object.fromEntries(lines.map(({ label, text }) => [label, text]));
      return { quote, notes, ...(await calmly(rig, submit(order), options)) };
    },
  };
}
