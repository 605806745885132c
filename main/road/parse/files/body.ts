// The transaction itself, as JSON fields or packed.
import { inflateSync } from 'node:zlib';
import * as v from 'valibot';
import { fromHex, sameBytes, toHex } from '../../../common/bytes.ts';
import { CapstanError, hasCode } from '../../../common/errors.ts';
import { hexSchema } from '../../../common/schemas.ts';
import { type ExactJson, JsonNumber } from '../../../protocol/abi/index.ts';
import {
  type Action,
  allActions,
  formatExpiration,
  packTransaction,
  type Transaction,
} from '../../../protocol/transactions/transaction.ts';
import { transactionJsonSchema } from '../../../protocol/transactions/transaction-json.ts';
import { readTransaction, unpackExactly } from '../../../protocol/transactions/unpack.ts';
import { checked, type Fields, invalidFile, only } from './fields.ts';
import { packedField } from './locate.ts';

/** The most that a node accepts. */
const MAX_PACKED_BYTES = 2 * 1024 * 1024;

/** Beside decoded fields, `hex_data` holds the bytes that were signed. */
const BYTES_FIRST = ['hex_data', 'data'];

export interface Body {
  transaction: Transaction;
  /** The actions whose data came as fields. Their bytes are empty until they are packed. */
  unpackedData: ReadonlyMap<Action, ExactJson>;
}

export function readBody(fields: Fields): Body {
  const packed = packedField(fields);
  if (packed === undefined) return readFields(fields, BYTES_FIRST);
  return readPacked(new Map([...fields, ['packed_trx', hexOf(packed)]]));
}

/** What the fields beside a file's bytes say, which is what a person reads and edits. */
export function readRestated(fields: Fields): Body | null {
  const written = packedField(fields) === undefined ? fields : fields.get('transaction');
  if (!(written instanceof Map)) return null;
  try {
    return readFields(written, BYTES_FIRST.toReversed());
  } catch (error) {
    if (hasCode(error, 'invalid-transaction-file')) return null;
    throw error;
  }
}

/** eosjs holds bytes in a Uint8Array, which JSON makes an object of; a Buffer becomes a list. */
function hexOf(json: ExactJson): ExactJson {
  const held = json instanceof Map ? (json.get('data') ?? json) : json;
  const isIndexed = held instanceof Map && [...held.keys()].every((key, at) => key === String(at));
  const items = isIndexed ? [...held.values()] : held;
  if (!Array.isArray(items)) return json;
  const numbers = items.map((item) => (item instanceof JsonNumber ? Number(item.text) : NaN));
  const bytes = Uint8Array.from(numbers);
  return bytes.every((byte, at) => byte === numbers[at]) ? toHex(bytes) : json;
}

/** It is no part of the transaction or its id, yet a signature covers it. No link can carry it. */
export function checkNoContextFreeData(fields: Fields): void {
  const given = only(fields, Object.keys(contextFreeSchema.entries));
  const serialized = fields.get('serializedContextFreeData');
  if (serialized) given.set('packed_context_free_data', hexOf(serialized));
  const json = checked(contextFreeSchema, given);
  // An empty list is packed as nothing or as a count of zero.
  const packed = bytesOf(json.packed_context_free_data, json.compression);
  if (json.context_free_data.length === 0 && packed.length <= 1 && !packed[0]) return;
  throw new CapstanError(
    'context-free-actions',
    'The transaction comes with context-free data, which Capstan does not sign.',
    'Sign it with cleos.',
  );
}

export function checkPackedSize(length: number): void {
  if (length > MAX_PACKED_BYTES) throw tooLarge();
}

/** A proposal's file may leave its header out, or blank. */
const BLANK_HEADER: [string, ExactJson][] = [
  ['expiration', formatExpiration(0)],
  ['ref_block_num', new JsonNumber('0')],
  ['ref_block_prefix', new JsonNumber('0')],
];

function readFields(fields: Fields, dataNames: string[]): Body {
  if (!Array.isArray(fields.get('actions'))) throw invalidFile('actions must be a list');
  const given = [...fields].filter(([, value]) => value !== null && value !== '').map(respelled);
  const tidied = new Map([...BLANK_HEADER, ...given]);
  const written = ['actions', 'context_free_actions'].flatMap((name) => {
    const actions = tidied.get(name);
    if (!Array.isArray(actions)) return [];
    const data = actions.map((action) => dataOf(action, dataNames));
    tidied.set(
      name,
      actions.map((action, index) => inHex(action, data[index] ?? null)),
    );
    return data;
  });
  const block = tidied.get('ref_block_num');
  // Some tools write the whole block number. A transaction holds only its low 16 bits.
  if (block instanceof JsonNumber && /^\d{1,10}$/.test(block.text))
    tidied.set('ref_block_num', new JsonNumber(String(Number(block.text) % 2 ** 16)));
  const transaction = checked(transactionJsonSchema, tidied);
  const unpackedData = new Map<Action, ExactJson>();
  for (const [index, action] of allActions(transaction).entries()) {
    const data = written[index];
    if (data instanceof Map) unpackedData.set(action, data);
  }
  return { transaction, unpackedData };
}

/** An empty one counts only if the other holds nothing either. */
function dataOf(action: ExactJson, names: string[]): ExactJson {
  const given = action instanceof Map ? names.map((name) => action.get(name)) : [];
  return given.find(Boolean) ?? (given.includes('') ? '' : null);
}

function inHex(action: ExactJson, data: ExactJson): ExactJson {
  return action instanceof Map
    ? new Map([...action, ['data', data instanceof Map ? '' : data]])
    : action;
}

/** nodeos takes a number in quotes too, and each of these ways to write a time in UTC is the same. */
function respelled([written, value]: [string, ExactJson]): [string, ExactJson] {
  // Left unread, a field in camel case would drop its actions or its delay without a word.
  const name = written.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  if (name === 'expiration' && value instanceof JsonNumber && /^\d{1,10}$/.test(value.text))
    return [name, formatExpiration(Number(value.text))];
  if (typeof value !== 'string') return [name, value];
  if (name === 'expiration') return [name, value.replace(/( UTC|\+00:?00)$/, '').replace(' ', 'T')];
  return [name, /^\d+$/.test(value) ? new JsonNumber(value) : value];
}

const compressionSchema = v.nullish(v.picklist(['none', 'zlib', 0, 1], 'must be none or zlib'), 0);

const contextFreeSchema = v.object({
  compression: compressionSchema,
  context_free_data: v.nullish(v.array(v.unknown()), []),
  packed_context_free_data: v.nullish(hexSchema, ''),
});

const packedSchema = v.object({ compression: compressionSchema, packed_trx: hexSchema });

function bytesOf(hex: string, compression: string | number): Uint8Array {
  const isCompressed = compression === 'zlib' || compression === 1;
  return isCompressed && hex !== '' ? inflate(fromHex(hex)) : fromHex(hex);
}

function readPacked(fields: Fields): Body {
  const json = checked(packedSchema, fields);
  const packed = bytesOf(json.packed_trx, json.compression);
  checkPackedSize(packed.length);
  const transaction = unpackExactly(packed, readTransaction);
  if (!transaction) throw invalidFile('packed_trx is cut short, or is no transaction');
  // A padded length reads the same, but its signatures would be for other bytes than ours.
  if (!sameBytes(packTransaction(transaction), packed))
    throw invalidFile('packed_trx is not packed in the standard way');
  return { transaction, unpackedData: new Map() };
}

function inflate(bytes: Uint8Array): Uint8Array {
  try {
    return new Uint8Array(inflateSync(bytes, { maxOutputLength: MAX_PACKED_BYTES }));
  } catch (error) {
    if (error instanceof RangeError) throw tooLarge();
    throw invalidFile('its compressed data is damaged');
  }
}

function tooLarge(): CapstanError {
  return new CapstanError(
    'request-too-large',
    'The transaction is larger than the 2 MiB that a chain accepts.',
  );
}
