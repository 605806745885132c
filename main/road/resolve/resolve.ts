import type { PermissionLevel } from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import {
  ACTOR_PLACEHOLDER,
  PERMISSION_PLACEHOLDER,
  resolveActionData,
  valueAllowance,
} from '../../protocol/abi/index.ts';
import type { Chain } from '../../protocol/chains/known-chains.ts';
import type { Contract } from '../../protocol/node/abi-cache.ts';
import type { Action, Transaction } from '../../protocol/transactions/transaction.ts';
import { effectiveAbi } from '../../review/index.ts';
import { hasHeader } from '../parse/request.ts';

export function isPlaceholder(name: string): boolean {
  return name === ACTOR_PLACEHOLDER || name === PERMISSION_PLACEHOLDER;
}

/** In the permission slot, either placeholder means the signer's permission. */
export function resolveLevel(level: PermissionLevel, signer: PermissionLevel): PermissionLevel {
  return {
    actor: level.actor === ACTOR_PLACEHOLDER ? signer.actor : level.actor,
    permission: isPlaceholder(level.permission) ? signer.permission : level.permission,
  };
}

/** A null signer leaves the placeholders. `isRebuilt` is false when no app gets an answer. */
export function resolveActions(
  actions: Action[],
  { chain, contracts }: { chain: Chain | null; contracts: ReadonlyMap<string, Contract> },
  signer: PermissionLevel | null,
  isRebuilt = true,
): Action[] {
  const options = { allowance: valueAllowance(), isRebuilt };
  return actions.map((action) => {
    for (const { actor, permission } of action.authorization) {
      if (actor === PERMISSION_PLACEHOLDER || actor === '' || permission === '') {
        throw new CapstanError(
          'invalid-authorization',
          `${action.account}::${action.name} is authorized by a name that is no account or permission.`,
          'Tell the makers of the app.',
        );
      }
    }
    const abi = effectiveAbi(
      chain,
      action.account,
      action.name,
      contracts.get(action.account)?.abi ?? null,
    );
    return {
      ...action,
      authorization: action.authorization.map((level) =>
        signer ? resolveLevel(level, signer) : level,
      ),
      data: abi ? resolveActionData(abi, action.name, action.data, signer, options) : action.data,
    };
  });
}

/** Fills the three TAPOS fields if the request left them all open, and touches nothing else. */
export function resolveHeader(
  transaction: Transaction,
  blockId: string,
  expiration: number,
): Transaction {
  if (hasHeader(transaction)) return transaction;
  const id = Buffer.from(blockId, 'hex');
  return {
    ...transaction,
    expiration,
    refBlockNum: id.readUInt16BE(2),
    refBlockPrefix: id.readUInt32LE(8),
  };
}
