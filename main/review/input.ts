import type { PermissionLevel } from '../../preload/contract/index.ts';
import type { Chain } from '../protocol/chains/known-chains.ts';
import type { Transaction } from '../protocol/transactions/transaction.ts';
import type { Facts } from './facts.ts';

/** What the wallet remembers about one chain. */
export interface Memory {
  hasPaid(account: string): boolean;
  /** Own accounts, contacts and earlier payees. Never an account that merely paid the person. */
  trusted: string[];
  /** The contract's code when the wallet last signed for it. */
  codeHashOf(contract: string): string | null;
}

export interface ReviewInput {
  /** Null for a chain that is unknown or still open. */
  chain: Chain | null;
  transaction: Transaction;
  /** Null while the placeholders remain; they then mean the person. */
  signer: PermissionLevel | null;
  ownAccounts: ReadonlySet<string>;
  /** The signature may count for these, but they may be a stranger's, even the signer among them. */
  doubtfulAccounts?: ReadonlySet<string>;
  /** Public keys in any spelling. Null where there is no wallet. */
  heldKeys: ReadonlySet<string> | null;
  /** Seconds since 1970 by the chain's clock. */
  chainTime: number;
  addedByProvider: ReadonlySet<number>;
  facts: Facts;
  /** Null where there is no wallet. */
  memory: Memory | null;
}
