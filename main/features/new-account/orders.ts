import { XPR_ACCOUNTS } from '../../protocol/built-in/contracts.ts';
import type { PendingAccount } from '../../store/sections/pending-account.ts';
import type { ActionOrder } from '../encode.ts';
import { authorityData, singleKey } from '../permissions/orders.ts';

export interface Funding {
  /** An account, or the placeholder for whoever signs. */
  payer: string;
  systemAccount: string;
  /** The system account, or a contract that sells its RAM for another token. */
  ramSeller: string;
  /** XPR Network gives a new account its CPU and NET, but only when asked. */
  isXpr?: boolean;
}

/** On XPR Network, where anyone may ask for them, once for each account. */
export function freeResourcesOrder(account: string): ActionOrder {
  return { account: XPR_ACCOUNTS, name: 'newaccres', data: { account } };
}

export function newAccountOrders(
  { actor, ownerKey, activeKey, ramBytes }: PendingAccount,
  { payer, systemAccount, ramSeller, isXpr }: Funding,
): ActionOrder[] {
  return [
    {
      account: systemAccount,
      name: 'newaccount',
      data: {
        creator: payer,
        name: actor,
        // What older system contracts call the same field.
        newact: actor,
        owner: authorityData(singleKey(ownerKey)),
        active: authorityData(singleKey(activeKey)),
      },
    },
    { account: ramSeller, name: 'buyrambytes', data: { payer, receiver: actor, bytes: ramBytes } },
    ...(isXpr ? [freeResourcesOrder(actor)] : []),
  ];
}
