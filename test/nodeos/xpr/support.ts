import { expect } from 'vitest';
import type { ResourceOrder } from '../../../preload/contract/index.ts';
import type { TestAccount } from '../../network/index.ts';
import { carryOut } from '../support/outcomes.ts';
import { chain, refOf, walletOf } from '../support/rig.ts';

export const agedAccount = (name: string): TestAccount => ({ name, ...chain.rootKey });

/** As `carryOut`, for a review that must warn of nothing. */
export async function calmly(...args: Parameters<typeof carryOut>) {
  const result = await carryOut(...args);
  expect(result.alarms).toEqual([]);
  return result;
}

export async function resourcesOf(owner: TestAccount) {
  const rig = await walletOf([owner]);
  const subject = { account: refOf(owner), token: null };
  const quote = (order: ResourceOrder) => rig.run('quoteResources', { ...subject, order });
  return {
    rig,
    quote,
    read: () => rig.run('readResources', subject),
    /** The quote's lines by label, and what the order then did. */
    async send(order: ResourceOrder) {
      const { lines, notes } = await quote(order);
      const { gained, gainedRam } = await calmly(
        rig,
        rig.run('submitResources', { ...subject, order }),
      );
      const quoted = Object.fromEntries(lines.map(({ label, text }) => [label, text]));
      return { quoted, notes, gained, gainedRam };
    },
    async home() {
      await rig.run('rereadAllBalances');
      return rig.state().accounts[0].balances;
    },
  };
}
