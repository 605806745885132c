import { inject } from 'vitest';
import { startRelay, type TestAccount } from '../../network/index.ts';
import { jumpingClock } from '../../support/jumping-clock.ts';
import { chainConfig } from '../../support/profile.ts';
import { openRig, type Rig, type RigOptions, until } from '../../support/wallet-rig.ts';
import { connect } from './chain.ts';

export const chain = connect(inject('chain'));
export const nodeKind = inject('nodeKind');

export const refOf = ({ name }: { name: string }, permission = 'active') => ({
  chainId: chain.chainId,
  actor: name,
  permission,
});

export const predictionOf = (rig: Rig) =>
  until(() => {
    const prediction = rig.state().requests[0]?.prediction;
    return prediction?.status !== 'pending' && prediction;
  });

export type RealRig = Awaited<ReturnType<typeof walletOf>>;

/** The whole wallet on the real chain, with a relay of its own and no resource provider. */
export async function walletOf(accounts: TestAccount[], options: RigOptions = {}) {
  const relay = await startRelay();
  const rig = await openRig({ chain, relay, close: () => relay.close() }, jumpingClock(), {
    accounts: () => accounts,
    settings: () => ({ customChains: [chainConfig(chain, 'Real chain')] }),
    ...options,
  });
  const { approve } = rig;
  // As a person does, it waits for the simulation. A node refuses a copy of one that is under way.
  rig.approve = async (shown) => {
    const review = shown ?? (await rig.review());
    if (review.kind === 'transaction') await predictionOf(rig);
    return approve(review);
  };
  return rig;
}
