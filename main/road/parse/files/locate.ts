// Finds the transactions in any JSON: a wallet's file, a block, a table row, a service's answer.
import { hasCode } from '../../../common/errors.ts';
import { type ExactJson, parseExactJson } from '../../../protocol/abi/index.ts';
import { type Fields, invalidFile } from './fields.ts';

/** As nodeos, the multisig contract and eosjs name a transaction's bytes. */
export const PACKED_FIELDS = ['packed_trx', 'packed_transaction', 'serializedTransaction'];

/** What a transaction did. The data in there may hold another one, which is not the one meant. */
const RECORD_FIELDS = ['traces', 'action_traces', 'processed'];
const JSON_IN_TEXT = /^\s*\{[^]*"(?:actions|packed_trx)"/;
export const MOST_COPIES = 8;

export interface Place {
  fields: Fields;
  /** The objects that it lies in, from the inside out. */
  around: Fields[];
}

export interface Located {
  places: Place[];
  /** There are traces of a transaction that has run. */
  isRecord: boolean;
}

export function locateTransactions(json: ExactJson): Located {
  const located: Located = { places: [], isRecord: false };
  const around: Fields[] = [];

  function visit(value: ExactJson): void {
    // One more than may be copies of each other is enough to refuse them.
    if (located.places.length > MOST_COPIES) return;
    if (Array.isArray(value)) value.forEach(visit);
    if (typeof value === 'string' && JSON_IN_TEXT.test(value)) visit(jsonIn(value));
    // An ABI has `actions` too, and an action's data may be a transaction.
    if (!(value instanceof Map) || value.has('structs')) return;
    if (isTrace(value)) located.isRecord = true;
    else if (isTransaction(value)) located.places.push({ fields: value, around: [...around] });
    else if (!isAction(value)) {
      around.unshift(value);
      for (const [name, inner] of value) {
        if (RECORD_FIELDS.includes(name) && typeof inner === 'object') located.isRecord = true;
        else if (name !== 'abi') visit(inner);
      }
      around.shift();
    }
  }

  // Actions on their own keep the chain and the header that stand beside them.
  const outer: Fields = json instanceof Map ? json : new Map<string, ExactJson>();
  const actions = [isAction(json) ? json : (outer.get('action') ?? json)].flat();
  if (actions.length > 0 && actions.every(isAction))
    located.places.push({ fields: new Map([...outer, ['actions', actions]]), around: [] });
  visit(json);
  return located;
}

/** An app may keep a transaction as a text in its own JSON. */
function jsonIn(text: string): ExactJson {
  try {
    return parseExactJson(text);
  } catch (error) {
    if (!hasCode(error, 'invalid-json')) throw error;
    throw invalidFile('a transaction that it holds as a text is damaged');
  }
}

/** Some history services put an empty one beside the fields. */
export function packedField(fields: Fields): ExactJson | undefined {
  return (
    PACKED_FIELDS.map((name) => fields.get(name)).find(Boolean) ??
    [fields.get('transaction'), fields.get('trx')].find(isLongHex)
  );
}

/** A block names a deferred transaction by its id, which is shorter. */
function isLongHex(value: ExactJson | undefined): boolean {
  return typeof value === 'string' && value.length > 64 && !/[^\da-f]/i.test(value);
}

function isTrace(value: ExactJson): boolean {
  return (
    value instanceof Map && (value.has('act') || (value.has('receiver') && value.has('account')))
  );
}

function isAction(value: ExactJson): boolean {
  return (
    value instanceof Map &&
    !isTrace(value) &&
    value.has('account') &&
    value.has('name') &&
    (value.has('authorization') || value.has('data'))
  );
}

function isTransaction(fields: Fields): boolean {
  if (packedField(fields) !== undefined) return true;
  const actions = fields.get('actions');
  return actions !== undefined && !(Array.isArray(actions) && actions.some(isTraceOrHolder));
}

/** The v1 history API wraps each trace. */
function isTraceOrHolder(value: ExactJson): boolean {
  return isTrace(value) || (value instanceof Map && value.has('action_trace'));
}
