import { ensure } from './errors.ts';
import type { Step } from './execute.ts';
import { accountOf, type State, updateAccount } from './state.ts';
import type { SignedTransaction, TransactionHeader } from './transaction.ts';

// CPU is a fixed tariff, so that the same transaction always costs the same. A transfer is 220 µs.
const CPU_BASE_US = 100;
const CPU_PER_STEP_US = 40;
const NET_BASE_BYTES = 28;
const NET_PER_SIGNATURE_BYTES = 14;

export function cpuCost(steps: Step[]): number {
  return CPU_BASE_US + CPU_PER_STEP_US * steps.length;
}

export function netCost({
  packed,
  signatures,
  sentBytes = packed.length / 2,
}: SignedTransaction): number {
  const bytes = NET_BASE_BYTES + sentBytes + NET_PER_SIGNATURE_BYTES * signatures.length;
  return Math.ceil(bytes / 8) * 8;
}

export function billNet(
  state: State,
  payer: string,
  header: TransactionHeader,
  used: number,
): void {
  updateAccount(state, payer, ({ net }) => {
    const limit = Math.min(net.max - net.used, header.max_net_usage_words * 8 || Infinity);
    ensure(
      used <= limit,
      'tx_net_usage_exceeded',
      'transaction net usage is too high: ${net_usage} > ${net_limit}',
      { net_usage: used, net_limit: limit },
    );
    net.used += used;
  });
}

export function billCpu(
  state: State,
  payer: string,
  header: TransactionHeader,
  billed: number,
): void {
  updateAccount(state, payer, ({ cpu }) => {
    const [left, own] = [cpu.max - cpu.used, header.max_cpu_usage_ms * 1000 || Infinity];
    ensure(
      billed <= own || left <= own,
      'tx_cpu_usage_exceeded',
      'transaction was executing for too long ${billed}us reached trx specified max_cpu_usage_ms ${own}us',
      { billed, own },
    );
    ensure(
      billed <= left,
      'tx_cpu_usage_exceeded',
      'billed CPU time (${billed} us) is greater than the maximum billable CPU time for the transaction (${left} us) reached account cpu limit ${left}us',
      { billed, left },
    );
    cpu.used += billed;
  });
}

export function checkRam(state: State, steps: Step[]): void {
  for (const [account, delta] of steps.flatMap(({ ramDeltas }) => [...ramDeltas])) {
    const { used, max } = accountOf(state, account).ram;
    ensure(
      delta <= 0 || used <= max,
      'ram_usage_exceeded',
      'account ${account} has insufficient ram; needs ${needs} bytes has ${available} bytes',
      { account, needs: used, available: max },
    );
  }
}
