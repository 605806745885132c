import type { AccountResources, Problem, ResourceMeter } from '../../../preload/contract/index.ts';
import { toProblem } from '../../common/errors.ts';
import { actionLayout, formatAsset } from '../../protocol/abi/index.ts';
import type { ResourceAccount, Usage } from '../../protocol/node/resource-account.ts';
import { type Customer, isOnXpr, tokenChoices } from './customer.ts';
import { sizeText, timeText } from './measures.ts';
import { viewPowerUp } from './powerup.ts';
import { viewRam } from './ram.ts';
import { viewRewards } from './rewards.ts';
import { viewRex } from './rex.ts';
import { viewStake } from './stake.ts';
import { viewXprStake } from './xpr-stake.ts';

function meterOf(label: ResourceMeter['label'], { used, limit }: Usage): ResourceMeter {
  const measure = label === 'CPU' ? timeText : sizeText;
  if (limit === null) return { label, used, limit, text: 'No limit' };
  const text = `${measure(Math.max(limit - used, 0))} free of ${measure(limit)}`;
  return { label, used, limit, text };
}

function metersOf({ cpu, net, ram }: ResourceAccount): ResourceMeter[] {
  return [meterOf('CPU', cpu), meterOf('NET', net), meterOf('RAM', ram)];
}

function remarkOn(customer: Customer): string | null {
  const {
    connection: { chain },
    systemAbi,
    account,
  } = customer;
  if (isOnXpr(customer))
    return `${chain.name} hands out CPU and NET itself. They are not staked or rented here.`;
  if (account.cpu.limit !== null || account.net.limit !== null) return null;
  const chargesFees =
    systemAbi !== null && /\bmax_fee:/.test(actionLayout(systemAbi, 'updateauth') ?? '');
  return chargesFees
    ? `${chain.name} charges a fee for an action instead of rationing CPU and NET.`
    : `${chain.name} sets no limit on the CPU and NET of ${account.name}.`;
}

export async function viewResources(customer: Customer): Promise<AccountResources> {
  const problems: Problem[] = [];
  // One unreadable table must not take the other forms away.
  const part = <View>(reading: Promise<View | null>): Promise<View | null> =>
    reading.catch((error: unknown) => {
      problems.push(toProblem(error));
      return null;
    });
  const [powerUp, ram, stake, xprStake, rex, rewards] = await Promise.all([
    part(viewPowerUp(customer)),
    part(viewRam(customer)),
    part(viewStake(customer)),
    part(viewXprStake(customer)),
    part(viewRex(customer)),
    part(viewRewards(customer)),
  ]);
  return {
    meters: metersOf(customer.account),
    remark: remarkOn(customer),
    balance: formatAsset(customer.balance),
    tokens: tokenChoices(customer),
    powerUp,
    ram,
    stake,
    xprStake,
    rex,
    rewards,
    problem: problems[0] ?? null,
  };
}
