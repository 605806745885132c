import { isDeepStrictEqual } from 'node:util';
import type { PermissionLevel } from '../../../preload/contract/index.ts';
import { type Abi, type Json, parseAsset, parseSymbol } from '../../protocol/abi/index.ts';
import type { Expression, Path } from './expression.ts';

export interface RicardianSubject {
  abi: Abi;
  action: { account: string; name: string; authorization: PermissionLevel[] };
  data: Json;
  /** Called only for a text that uses it. Has `actions`, each with its decoded `data`. */
  transaction: () => Json;
  /** The action's position in the transaction. Without it, that of the first equal action. */
  index?: number;
}

/** Only what came out of the transaction may be shown as data, so each value keeps its origin. */
export interface Value {
  json: Json;
  origin: 'transaction' | 'author' | 'clause';
  /** Its position in the list that it came from. */
  index?: number;
}

export interface Scope {
  value: Value;
  parent: Scope | null;
  /** `@index` and its kin, and the names given by `as |item|`. */
  locals: Map<string, Value>;
}

export function authorValue(json: Json): Value {
  return { json, origin: 'author' };
}

function dataValue(json: Json): Value {
  return { json, origin: 'transaction' };
}

export function rootScope({ data }: RicardianSubject): Scope {
  return { value: dataValue(data), parent: null, locals: new Map([['@root', dataValue(data)]]) };
}

/** Undefined for a variable or helper that does not exist, or a helper that cannot do its job. */
export function evaluate(
  expression: Expression,
  scope: Scope,
  subject: RicardianSubject,
): Value | undefined {
  if (expression.kind === 'literal') return authorValue(expression.value);
  if (expression.kind === 'path') return lookUp(expression, scope, subject);
  const [value, key] = expression.args.map((arg) => evaluate(arg, scope, subject));
  if (!value) return undefined;
  if (expression.helper === 'lookup') {
    if (typeof key?.json !== 'string' && typeof key?.json !== 'number') return undefined;
    return member(value, String(key.json), subject.abi);
  }
  if (expression.args.length > 1) return undefined;
  if (expression.helper === 'nowrap' || expression.helper === 'to_json') return value;
  const json = HELPERS.get(expression.helper)?.(value.json);
  return json === undefined ? undefined : { json, origin: value.origin };
}

const HELPERS = new Map<string, (json: Json) => Json | undefined>([
  ['symbol_to_symbol_code', (json) => parseSymbol(asText(json))?.code],
  ['asset_to_symbol_code', (json) => parseAsset(asText(json))?.code],
  [
    'amount_from_asset',
    (json) => (parseAsset(asText(json)) ? asText(json).split(' ')[0] : undefined),
  ],
  // Not in the specification, but a version of the reference toolkit had them.
  ['symbol_name_from_asset', (json) => parseAsset(asText(json))?.code],
  ['account_in_permission_level', (json) => own(json, 'actor')],
  ['permission_in_permission_level', (json) => own(json, 'permission')],
]);

function asText(json: Json): string {
  return typeof json === 'string' ? json : '';
}

function own(json: Json | undefined, key: string): Json | undefined {
  if (typeof json !== 'object' || json === null || !Object.hasOwn(json, key)) return undefined;
  return (json as Record<string, Json>)[key];
}

export function member(value: Value, key: string, abi: Abi): Value | undefined {
  if (key === '$index' && value.index !== undefined) return dataValue(value.index);
  const json = own(value.json, key);
  if (json === undefined) return undefined;
  if (!Array.isArray(value.json) || key === 'length') return { json, origin: value.origin };
  // A variant is printed as [type, value], and the author chose the name of that type.
  const isTypeName = key === '0' && value.json.length === 2 && isVariantOption(abi, json);
  return { json, origin: isTypeName ? 'author' : value.origin, index: Number(key) };
}

const variantOptions = new WeakMap<Abi, Set<Json>>();

function isVariantOption(abi: Abi, json: Json): boolean {
  const options =
    variantOptions.get(abi) ??
    new Set(
      [...abi.types.values()].flatMap((type) => (type.kind === 'variant' ? type.options : [])),
    );
  variantOptions.set(abi, options);
  return options.has(json);
}

function lookUp(path: Path, innermost: Scope, subject: RicardianSubject): Value | undefined {
  let scope: Scope | null = innermost;
  for (let step = 0; step < path.up; step++) scope = scope?.parent ?? null;
  if (!scope) return undefined;

  const follow = (start: Value | undefined, keys: string[]): Value | undefined =>
    keys.reduce((value, key) => value && member(value, key, subject.abi), start);
  const [head, ...tail] = path.parts;
  if (head === undefined) return scope.value;
  if (path.anchor === 'special') return follow(findInScopes(scope, `@${head}`, subject.abi), tail);
  if (head === '$transaction') return follow(dataValue(subject.transaction()), tail);
  if (head === '$clauses') return follow(clauses(subject.abi), tail);
  if (head === '$action') {
    if (tail[0] === '$index') return follow(actionIndex(subject), tail.slice(1));
    // The system contract's own texts reach for a field as `$action.field`.
    return follow(actionValue(subject), tail) ?? follow(dataValue(subject.data), tail);
  }
  if (path.anchor === 'here') return follow(scope.value, path.parts);
  return follow(findInScopes(scope, head, subject.abi), tail);
}

function findInScopes(scope: Scope, name: string, abi: Abi): Value | undefined {
  const found = scope.locals.get(name) ?? member(scope.value, name, abi);
  return found ?? (scope.parent ? findInScopes(scope.parent, name, abi) : undefined);
}

const clauseObjects = new WeakMap<Abi, Json>();

function clauses(abi: Abi): Value {
  const json = clauseObjects.get(abi) ?? Object.fromEntries(abi.clauses);
  clauseObjects.set(abi, json);
  return { json, origin: 'clause' };
}

function actionValue({ action, data }: RicardianSubject): Value {
  const authorization = action.authorization.map(({ actor, permission }) => ({
    actor,
    permission,
  }));
  return dataValue({ account: action.account, name: action.name, authorization, data });
}

function actionIndex(subject: RicardianSubject): Value | undefined {
  if (subject.index === undefined) {
    const actions = own(subject.transaction(), 'actions');
    const { account, name } = subject.action;
    // Kept, as a loop may ask again and again.
    subject.index = (Array.isArray(actions) ? actions : []).findIndex(
      (action) =>
        own(action, 'account') === account &&
        own(action, 'name') === name &&
        isDeepStrictEqual(own(action, 'data'), subject.data),
    );
  }
  return subject.index < 0 ? undefined : dataValue(subject.index);
}
