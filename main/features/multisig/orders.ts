import { Serializer } from '@wharfkit/antelope';
import type { PermissionLevel, ProposalAct } from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import { actionLayout, isValidName } from '../../protocol/abi/index.ts';
import { BUILT_IN_ABIS } from '../../protocol/built-in/abis.ts';
import type { Connection } from '../../protocol/node/connections.ts';
import type { Multisig, ProposalName } from '../../protocol/node/proposals.ts';
import {
  type Action,
  toLibraryTransaction,
  type Transaction,
} from '../../protocol/transactions/transaction.ts';
import { hasUsualAction } from '../offered.ts';

const ACTIONS = ['propose', 'approve', 'unapprove', 'exec', 'cancel'] as const;

/** Null unless the chain has the usual contract, in a version that checks `proposal_hash`. */
export async function findMultisig(connection: Connection): Promise<Multisig | null> {
  const { chain } = connection;
  const contract = `${chain.systemAccount}.msig`;
  if (!isValidName(contract) || !chain.rules.forms.includes('multisig')) return null;
  const { abi } = await connection.contracts(contract);
  const isUsual =
    abi !== null &&
    ACTIONS.every((name) =>
      hasUsualAction(chain, { account: contract, name, family: 'msig' }, abi),
    ) &&
    actionLayout(abi, 'approve')?.includes('proposal_hash:');
  return isUsual ? { ...connection, contract } : null;
}

export async function requireMultisig(connection: Connection): Promise<Multisig> {
  const multisig = await findMultisig(connection);
  if (multisig) return multisig;
  throw new CapstanError(
    'unsupported-action',
    `${connection.chain.name} has no multisig contract in a form that Capstan knows.`,
  );
}

/** By the built-in layout, so that no node's ABI can leave the hash out. */
function actionOf(
  { contract }: Multisig,
  name: (typeof ACTIONS)[number],
  { actor, permission }: PermissionLevel,
  object: Record<string, unknown>,
): Action {
  const { array } = Serializer.encode({ abi: BUILT_IN_ABIS.msig.definition, type: name, object });
  return { account: contract, name, authorization: [{ actor, permission }], data: array };
}

export function proposeAction(
  multisig: Multisig,
  proposer: PermissionLevel,
  name: string,
  requested: PermissionLevel[],
  transaction: Transaction,
): Action {
  return actionOf(multisig, 'propose', proposer, {
    proposer: proposer.actor,
    proposal_name: name,
    requested,
    trx: toLibraryTransaction(transaction),
  });
}

export function actionOnProposal(
  multisig: Multisig,
  act: ProposalAct,
  { proposer, name, hash }: ProposalName & { hash: string },
  by: PermissionLevel,
): Action {
  const fields = {
    approve: { level: by, proposal_hash: hash },
    unapprove: { level: by },
    exec: { executer: by.actor },
    cancel: { canceler: by.actor },
  };
  return actionOf(multisig, act, by, { proposer, proposal_name: name, ...fields[act] });
}
