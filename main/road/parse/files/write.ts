import type { FileFormat } from '../../../../preload/contract/index.ts';
import { toHex } from '../../../common/bytes.ts';
import { packedBody } from '../../../protocol/node/broadcast.ts';
import {
  type Action,
  formatExpiration,
  packTransaction,
  type Transaction,
  transactionId,
} from '../../../protocol/transactions/transaction.ts';
import type { Attachments } from './attachments.ts';
import { FILE_VERSION } from './read.ts';

export interface Export extends Attachments {
  chainId: string;
  transaction: Transaction;
  signatures: string[];
  isLogin: boolean;
}

/** The other program's own shape, with the chain and the attachments in fields that it passes over. */
export function transactionFileJson(exported: Export, format: FileFormat): object {
  const { chainId, transaction, signatures, contracts, permissions, proposals, isLogin } = exported;
  const packed = packTransaction(transaction);
  const additions = {
    chain_id: chainId,
    contracts,
    capstan: { version: FILE_VERSION, login: isLogin, permissions, proposals },
  };
  // A login proof calls the empty account, which the JSON form cannot name.
  if (isLogin) return { ...packedBody(packed, signatures), ...additions };
  const fields = transactionJson(transaction);
  if (format === 'cleos') return { ...fields, signatures, context_free_data: [], ...additions };
  const [first] = contracts;
  return {
    transaction: {
      transaction_id: transactionId(packed),
      broadcast: false,
      transaction: { compression: 'none', signatures, transaction: fields },
    },
    ...additions,
    // Older versions of Anchor read only this one.
    ...(first && { contract: { account: first.contract, abi: first.abi } }),
  };
}

/** Nothing with extensions gets through a review. */
function transactionJson(transaction: Transaction): object {
  const inHex = (action: Action): object => ({ ...action, data: toHex(action.data) });
  return {
    expiration: formatExpiration(transaction.expiration),
    ref_block_num: transaction.refBlockNum,
    ref_block_prefix: transaction.refBlockPrefix,
    max_net_usage_words: transaction.maxNetUsageWords,
    max_cpu_usage_ms: transaction.maxCpuUsageMs,
    delay_sec: transaction.delaySec,
    context_free_actions: transaction.contextFreeActions.map(inHex),
    actions: transaction.actions.map(inHex),
    transaction_extensions: [],
  };
}
