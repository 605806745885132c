import { inject } from 'vitest';
import { startRelay, type TestAccount } from '../../network/index.ts';
import { jumpingClock } from '../../support/jumping-clock.ts';
import { chainConfig } from '../../support/profile.ts';
import { openRig, type RigOptions } from '../../support/wallet-rig.ts';
import { connect } from './chain.ts';

export const chain = connect(inject('chain'));
export const nodeKind = inject('nodeKind');

export const refOf = ({ name }: { name: string }, permission = 'active') => ({
  chainId: chain.chainId,
  actor: name,
  permission,
});

export type RealRig = Awaited<ReturnType<typeof walletOf>>;

/** The whole wallet on the real chain, with a relay of its own and no resource provider. */
export async function walletOf(accounts: TestAccount[], options: RigOptions = {}) {
  const relay = await startRelay();
  return openRig({ chain, relay, close: () => relay.close() }, jumpingClock(), {
    accounts: () => accounts,
    settings: () => ({ customChains: [chainConfig(chain, 'Real chain')] }),
    ...options,
  });
}
