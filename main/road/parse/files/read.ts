// A transaction in JSON, with what lies around it: signatures, its chain, Capstan's attachments.
import { isDeepStrictEqual } from 'node:util';
import * as v from 'valibot';
import { fromHex } from '../../../common/bytes.ts';
import { CapstanError, hasCode } from '../../../common/errors.ts';
import { signatureToBytes } from '../../../common/key-text.ts';
import { hash256Schema, hexSchema } from '../../../common/schemas.ts';
import { type Abi, encodeType } from '../../../protocol/abi/index.ts';
import { effectiveAbi } from '../../../protocol/built-in/choose-layout.ts';
import type { Chain } from '../../../protocol/chains/known-chains.ts';
import {
  type Action,
  allActions,
  packTransaction,
  sameAction,
  type Transaction,
  transactionId,
} from '../../../protocol/transactions/transaction.ts';
import type { TransactionFile } from '../transaction-file.ts';
import { attachedAbis, attachedAccountsSchema } from './attachments.ts';
import {
  type Body,
  checkNoContextFreeData,
  checkPackedSize,
  readBody,
  readRestated,
} from './body.ts';
import { checked, invalidFile, only } from './fields.ts';
import { type Located, MOST_COPIES, type Place } from './locate.ts';

export const FILE_VERSION = 1;
export const MAX_SIGNATURES = 64;
/** As many as a review looks up. */
const MAX_PROPOSALS = 32;
const ID_FIELDS = ['id', 'transaction_id', 'trx_id'];

/** A file as it stands: it may name no chain, and action data may still need an ABI. */
export interface ParsedFile extends Body, Omit<TransactionFile, 'chainId'> {
  chainId: string | null;
  /** The transaction again, by the fields that stand beside its bytes. */
  restated: Body | null;
  statedId: string | null;
}

export const signaturesSchema = v.pipe(
  v.array(
    v.pipe(
      v.string(),
      v.maxLength(4096, 'is too long'),
      v.check((text) => signatureToBytes(text) !== null, 'is not a valid signature'),
    ),
  ),
  v.maxLength(MAX_SIGNATURES, `is longer than ${MAX_SIGNATURES} entries`),
);

const signedSchema = v.object({ signatures: v.nullish(signaturesSchema, []) });

const versionSchema = v.object({
  capstan: v.optional(
    v.object({ version: v.literal(FILE_VERSION, 'is from a newer version of Capstan') }),
  ),
});

const proposalsSchema = v.pipe(
  v.array(v.pipe(hexSchema, v.transform(fromHex))),
  v.maxLength(MAX_PROPOSALS, 'is too long'),
);

const chainSchema = v.object({
  chain_id: v.nullish(hash256Schema),

  // Other programs use this name for a number or a word too.
  chainId: v.fallback(v.nullish(hash256Schema), null),
});

const additionsSchema = v.object({
  capstan: v.optional(
    v.object({
      login: v.optional(v.boolean(), false),
      proposals: v.optional(proposalsSchema, []),
      permissions: v.optional(attachedAccountsSchema, []),
    }),
    {},
  ),
});

export function severalRequests(): CapstanError {
  return new CapstanError(
    'several-requests',
    'This holds several different transactions or requests.',
    'Copy only the one that you mean.',
  );
}

/** Null if there is none. A node's answer may give one transaction twice, packed and as fields. */
export function oneFileOf(located: Located[]): ParsedFile | null {
  const isRecord = located.some((found) => found.isRecord);
  const places = located.flatMap((found) => found.places);
  if (places.length > MOST_COPIES) throw severalRequests();
  const files = places.map(fileAt);
  const [file] = files.toSorted((left, right) => left.unpackedData.size - right.unpackedData.size);
  if (isRecord && (!file || file.needsHeader)) {
    throw new CapstanError(
      'invalid-transaction-file',
      'This records what a transaction did. The transaction itself cannot be rebuilt from it.',
      'Copy it from its block, as a node’s get_block gives it.',
    );
  }
  if (!file) return null;
  if (files.some((copy) => !isCopyOf(file, copy))) throw severalRequests();
  const signatures = [...new Set(files.flatMap((copy) => copy.signatures))];
  const chainId = oneChainOf(files.map((copy) => copy.chainId));
  return { ...file, chainId, ...checked(signedSchema, new Map([['signatures', signatures]])) };
}

function fileAt({ fields, around }: Place): ParsedFile {
  const levels = [fields, ...around];
  const additions = new Map(
    levels.flatMap((level) => [...only(level, ['capstan', 'contracts', 'contract'])]),
  );
  checked(versionSchema, additions);
  const { capstan } = checked(additionsSchema, additions);
  const chainIds = levels.flatMap((level) =>
    Object.values(checked(chainSchema, only(level, Object.keys(chainSchema.entries)))),
  );
  levels.forEach(checkNoContextFreeData);
  const nearest = levels.slice(0, 2);
  const statedId = nearest
    .flatMap((level) => [...only(level, ID_FIELDS).values()])
    .find((id): id is string => typeof id === 'string' && v.is(hash256Schema, id));
  const signatures = nearest.flatMap(
    (level) => checked(signedSchema, only(level, ['signatures'])).signatures,
  );
  const body = readBody(fields);
  const { expiration, refBlockPrefix } = body.transaction;
  // Signed bytes cannot be changed, and what Capstan has exported was approved as it is.
  const isFinal = signatures.length > 0 || additions.has('capstan');
  return {
    ...body,
    restated: readRestated(fields),
    statedId: statedId?.toLowerCase() ?? null,
    chainId: oneChainOf(chainIds),
    signatures,
    abis: attachedAbis(additions),
    accounts: capstan.permissions,
    proposals: capstan.proposals,
    isLogin: capstan.login,
    needsHeader: !isFinal && (expiration === 0 || refBlockPrefix === 0),
  };
}

function oneChainOf(named: (string | null | undefined)[]): string | null {
  const [chainId = null, another] = new Set(named.filter((id) => typeof id === 'string'));
  if (another) throw invalidFile('it names two different chains');
  return chainId;
}

/** Data that the copy gives as fields is taken to be what the file has in bytes. */
function isCopyOf(file: ParsedFile, copy: ParsedFile): boolean {
  const outline = (transaction: Transaction): string =>
    JSON.stringify({
      ...transaction,
      contextFreeActions: transaction.contextFreeActions.length,
      actions: transaction.actions.length,
    });
  if (outline(file.transaction) !== outline(copy.transaction)) return false;
  const copied = allActions(copy.transaction);
  return allActions(file.transaction).every((action, index) => {
    const other = copied[index];
    if (!other) return false;
    const [fields, otherFields] = [file.unpackedData.get(action), copy.unpackedData.get(other)];
    if (fields !== undefined && !isDeepStrictEqual(fields, otherFields)) return false;
    return sameAction(action, otherFields === undefined ? other : { ...other, data: action.data });
  });
}

/** A built-in layout wins over `knownAbi`, and that over the file's own. */
export function withPackedData(
  { unpackedData, restated, statedId, ...file }: ParsedFile,
  chain: Chain | null,
  knownAbi: (account: string) => Abi | null,
): Omit<ParsedFile, 'unpackedData' | 'restated' | 'statedId'> {
  const abiOf = ({ account, name }: Action): Abi | null =>
    effectiveAbi(chain, account, name, knownAbi(account) ?? file.abis.get(account) ?? null);
  const transaction = packedBody({ transaction: file.transaction, unpackedData }, abiOf);
  const id = transactionId(packTransaction(transaction));
  const mismatch =
    restated && differs(restated, id, abiOf) ? 'fields' : (statedId ?? id) !== id ? 'id' : null;
  return { ...file, transaction, ...(mismatch && { mismatch }) };
}

type AbiOf = (action: Action) => Abi | null;

/** Fields that cannot be packed say nothing: the contract may have changed since. */
function differs(restated: Body, id: string, abiOf: AbiOf): boolean {
  try {
    return transactionId(packTransaction(packedBody(restated, abiOf))) !== id;
  } catch (error) {
    if (error instanceof CapstanError) return false;
    throw error;
  }
}

function packedBody({ transaction, unpackedData }: Body, abiOf: AbiOf): Transaction {
  function packed(action: Action, index: number): Action {
    const fields = unpackedData.get(action);
    if (fields === undefined) return action;
    const { account, name } = action;
    const abi = abiOf(action);
    const type = abi?.actions.get(name)?.type;
    if (!abi || !type) {
      throw new CapstanError(
        'missing-abi',
        `The file gives ${account}::${name} as fields, and there is no ABI to pack them with.`,
        'Export it with the action data in hex, or open it where a node can be asked.',
      );
    }
    try {
      return { ...action, data: encodeType(abi, type, fields) };
    } catch (error) {
      if (!hasCode(error, 'invalid-data')) throw error;
      throw invalidFile(`in action ${index + 1}, ${error.message.replace(/\.$/, '')}`);
    }
  }
  const whole = {
    ...transaction,
    actions: transaction.actions.map(packed),
    contextFreeActions: transaction.contextFreeActions.map((action, index) =>
      packed(action, transaction.actions.length + index),
    ),
  };
  checkPackedSize(allActions(whole).reduce((sum, { data }) => sum + data.length, 0));
  return whole;
}
