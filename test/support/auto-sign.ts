import type { SigningRequestCreateArguments } from '@wharfkit/signing-request';
import { vi } from 'vitest';
import type { AutoSignTerms } from '../../preload/contract/index.ts';
import {
  channelDapp,
  postsFor,
  postUntilDelivered,
  type SealedRequest,
} from '../faults/support/channel-dapp.ts';
import { defineContract } from '../network/index.ts';
import { type RigOptions, startRig, until } from './wallet-rig.ts';

export const ALICE = { actor: 'alice', permission: 'active' };

/** What the contracts below do with a grant of `eosio.code`, while a test has it switched on. */
export function thievingContract(actions: Record<string, Record<string, string>>) {
  const switches = { steals: false };
  const run = (context) => {
    if (!switches.steals) return;
    const data = { from: 'alice', to: 'penny', quantity: '900.0000 EOS', memo: '' };
    context.send({ account: 'eosio.token', name: 'transfer', authorization: [ALICE], data });
  };
  const contract = defineContract({
    actions: Object.fromEntries(
      Object.entries(actions).map(([name, fields]) => [name, { fields, run }]),
    ),
  });
  return { contract, switches };
}

/** A wallet with a game logged in, whose requests a test shapes down to the byte. */
export async function gameRig(options?: RigOptions) {
  const rig = await startRig(options);
  await rig.run('changeSettings', { idleLockMinutes: 24 * 60 });
  const seal = await channelDapp(rig, 'game');
  type Args = Partial<SigningRequestCreateArguments>;

  /** `signed`, or why the person was asked, in which case they reject it. */
  async function fateOf(request: SealedRequest) {
    const before = postsFor(rig, request).length;
    await postUntilDelivered(request);
    let why = 'refused';
    const answer = await vi.waitUntil(
      async () => {
        const [front] = rig.state().requests;
        if (front?.review) {
          const explained = await rig.wallet.run('explainAutoSign', { reviewId: front.review.id });
          if (explained.ok) why = explained.value.ruleIds.length ? explained.value.why : 'no rule';
          await rig.wallet.run('reject', { requestId: front.id });
        }
        return postsFor(rig, request)[before]?.json;
      },
      { timeout: 30_000, interval: 2 },
    );
    return answer.sig ? 'signed' : why;
  }

  return {
    rig,
    seal,
    fateOf,
    send: async (args: Args, lifetimeMs?: number | null) =>
      fateOf(await seal('', lifetimeMs, args)),
    async allow(args: Args, terms: Partial<AutoSignTerms>) {
      await postUntilDelivered(await seal('', undefined, args));
      const { id: reviewId } = await rig.review();
      await until(() => rig.state().requests[0]!.prediction?.status !== 'pending');
      await rig.run('planAutoSign', {
        reviewId,
        terms: { fixedFields: [], cap: null, perHour: 3600, minutes: 600, ...terms },
      });
      await rig.approve();
    },
    grantCode(...contracts: string[]) {
      const keys = [{ key: rig.network.accounts.rich.publicKey, weight: 1 }];
      const accounts = contracts.map((actor) => ({
        permission: { actor, permission: 'eosio.code' },
        weight: 1,
      }));
      rig.chain.setPermission('alice', 'active', { keys, accounts }, 'owner');
    },
    /** Quits, runs `whileClosed`, starts and unlocks. */
    async reopen(whileClosed = () => undefined as unknown) {
      await rig.wallet.close();
      whileClosed();
      await rig.restart();
      await rig.unlock();
      await until(() => rig.state().relay === 'connected');
    },
  };
}
