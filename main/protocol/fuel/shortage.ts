import type { Problem } from '../../../preload/contract/index.ts';
import type { Resources } from '../node/account-info.ts';

export type Resource = 'CPU' | 'NET' | 'RAM';

// What a transaction takes is known only once it has run. These are on the high side of a transfer.
const CPU_FOR_FIRST_ACTION = 1000;
const CPU_FOR_EACH_FURTHER_ACTION = 500;
const NET_FOR_SIGNATURES_AND_OVERHEAD = 100;
const RAM_FOR_ONE_TOKEN_ROW = 240;

export function shortageOf(
  resources: Resources,
  actionCount: number,
  packedBytes: number,
): Resource[] {
  const cpu = CPU_FOR_FIRST_ACTION + CPU_FOR_EACH_FURTHER_ACTION * (actionCount - 1);
  const short: Resource[] = [];
  if (resources.cpuMicroseconds < cpu) short.push('CPU');
  if (resources.netBytes < packedBytes + NET_FOR_SIGNATURES_AND_OVERHEAD) short.push('NET');
  if (resources.ramBytes < RAM_FOR_ONE_TOKEN_ROW) short.push('RAM');
  return short;
}

/** The resource whose lack a chain error reports, if that is what it reports. */
export function resourceLackedBy({ code }: Problem): Resource | null {
  return (
    (['CPU', 'NET', 'RAM'] as const).find(
      (resource) => code === `out-of-${resource.toLowerCase()}`,
    ) ?? null
  );
}
