import type { ResourceOrder } from '../../../preload/contract/index.ts';
import {
  type Customer,
  existingReceiver,
  isOnXpr,
  type ResourcePlan,
  typedReceiver,
} from './customer.ts';
import { typedBytes, typedPair, typedPositive } from './measures.ts';
import { planPowerUp, POWERUP_UNITS } from './powerup.ts';
import { planRamByBytes, planRamByTokens, planRamSale } from './ram.ts';
import { planClaim } from './rewards.ts';
import { planRexCancel, planRexDeposit, planRexRelease, planRexWithdrawal } from './rex.ts';
import { planRefund, planStake, planUnstake } from './stake.ts';
import { planXprRefund, planXprStake, planXprUnstake } from './xpr-stake.ts';

/** Reads what was typed into a form. Its quote and its actions both come from here. */
export async function planOrder(customer: Customer, order: ResourceOrder): Promise<ResourcePlan> {
  const token = customer.balance;
  const inTokens = { cpu: token, net: token };
  switch (order.kind) {
    case 'powerup': {
      const wanted = typedPair(order, POWERUP_UNITS);
      return planPowerUp(customer, await existingReceiver(customer, order.receiver), wanted);
    }
    case 'buy-ram': {
      const receiver = await existingReceiver(customer, order.receiver);
      return order.unit === 'bytes'
        ? planRamByBytes(customer, receiver, typedBytes(order.amount))
        : planRamByTokens(customer, receiver, typedPositive(order.amount, token));
    }
    case 'sell-ram':
      return planRamSale(customer, typedBytes(order.amount));
    case 'stake': {
      const stake = typedPair(order, inTokens);
      return planStake(customer, await existingReceiver(customer, order.receiver), stake);
    }
    case 'unstake':
      return planUnstake(
        customer,
        typedReceiver(customer, order.receiver),
        typedPair(order, inTokens),
      );
    case 'xpr-stake':
      return planXprStake(customer, typedPositive(order.amount, token));
    case 'xpr-unstake':
      return planXprUnstake(customer, typedPositive(order.amount, token));
    case 'refund':
      return isOnXpr(customer) ? planXprRefund(customer) : planRefund(customer);
    case 'rex-deposit':
      return planRexDeposit(customer, typedPositive(order.amount, token));
    case 'rex-withdraw':
      return planRexWithdrawal(customer, typedPositive(order.amount, token));
    case 'rex-release':
      return planRexRelease(customer, typedPositive(order.amount, token));
    case 'rex-cancel':
      return planRexCancel(customer);
    case 'claim':
      return planClaim(customer, order.claim);
  }
}
