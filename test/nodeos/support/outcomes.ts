// Takes a request to its end, and holds what the wallet foretold against what the chain did.
import { expect, vi } from 'vitest';
import type { PredictedEffects, Submitted } from '../../../preload/contract/index.ts';
import { parseAsset } from '../../network/chain/assets.ts';
import { until } from '../../support/wallet-rig.ts';
import { Refusal } from './chain.ts';
import { chain, predictionOf, type RealRig } from './rig.ts';

/** The first asset in a text such as `About 1.0050 EOS`, in its smallest units. */
export function unitsIn(text: string | null | undefined): number {
  const [asset = ''] = /\d[\d,]*(\.\d+)? [A-Z]+/.exec(text ?? '') ?? [];
  return Number(parseAsset(asset.replaceAll(',', '')).units);
}

export async function nftsOf(owner: string): Promise<string[]> {
  const rows = await chain.rows('atomicassets', 'assets', owner).catch((error) => {
    // The chain has no such contract.
    if (error instanceof Refusal && error.code === 3060002) return [];
    throw error;
  });
  return rows.map(({ asset_id }) => String(asset_id));
}

async function holdingsOf(name: string) {
  const { ram_usage, ram_quota } = await chain.account(name);
  const units = unitsIn(await chain.balance(name));
  return { units, ramUsed: ram_usage, ramQuota: ram_quota, nfts: await nftsOf(name) };
}

function foretoldFor(name: string, { leaving, arriving, ram }: PredictedEffects) {
  const [out, into] = [leaving, arriving].map((all) =>
    all.filter(({ account }) => account === name),
  );
  const units = (effects: typeof leaving) =>
    effects.reduce((sum, it) => sum + (it.kind === 'token' ? unitsIn(it.amount) : 0), 0);
  const ids = (effects: typeof leaving) =>
    effects.flatMap((it) => (it.kind === 'nfts' ? it.ids : [])).sort();
  return {
    units: units(into) - units(out),
    ramUsed: ram.find(({ account }) => account === name)?.bytes ?? 0,
    nftsOut: ids(out),
    nftsIn: ids(into),
  };
}

export const whenFinal = (rig: RealRig, id: string | null) =>
  vi.waitUntil(
    async () => {
      const { entries } = await rig.run('searchLog', {
        filter: { text: '', result: null },
        page: 0,
      });
      const status = entries.find(({ transaction }) => transaction?.id === id)?.status;
      return status?.state === 'irreversible' && status;
    },
    { timeout: 100_000, interval: 200 },
  );

export async function approveToEnd(rig: RealRig) {
  const review = await rig.transactionReview();
  const [{ id }] = rig.state().requests;
  await rig.approve(review);
  return until(() => rig.state().outcomes.find((outcome) => outcome.id === id));
}

/**
 * Approves the request in front. The signer's tokens, RAM and NFTs must then have changed exactly
 * as simulated; a price that moves with time may be off by `driftUnits`.
 */
export async function carryOut(
  rig: RealRig,
  submitting?: Promise<Submitted | object | null>,
  { driftUnits = 0 } = {},
) {
  expect(await submitting).not.toEqual({ faults: expect.anything() });
  const review = await rig.transactionReview();
  const prediction = await predictionOf(rig);
  if (prediction.status !== 'succeeds') throw new Error(JSON.stringify(prediction));
  expect(prediction.incomplete).toBe(false);
  const { actor } = review.signer;
  const before = await holdingsOf(actor);
  const outcome = await approveToEnd(rig);
  expect(outcome).toMatchObject({ result: 'broadcast', problem: null });

  const after = await holdingsOf(actor);
  const { units, ...foretold } = foretoldFor(actor, prediction);
  const gained = after.units - before.units;
  expect(Math.abs(gained - units), `${gained} units, not ${units}`).toBeLessThanOrEqual(driftUnits);
  expect(foretold).toEqual({
    ramUsed: after.ramUsed - before.ramUsed,
    nftsOut: before.nfts.filter((id) => !after.nfts.includes(id)).sort(),
    nftsIn: after.nfts.filter((id) => !before.nfts.includes(id)).sort(),
  });
  return {
    review,
    prediction,
    outcome,
    /** The ids of the findings above a note. */
    alarms: review.findings.filter(({ level }) => level !== 'note').map(({ id }) => id),
    /** Of the system token, in its smallest units. */
    gained,
    gainedRam: after.ramQuota - before.ramQuota,
  };
}
