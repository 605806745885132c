import { type AbiValue, type Asset, formatScalar } from '../abi/index.ts';
import type { Action } from '../transactions/transaction.ts';
import { NOOP_CONTRACT } from './contracts.ts';
import {
  type Family,
  type Fields,
  FIO_FEE_FIELD,
  LAYOUTS,
  type Layouts,
  type STRUCTS,
} from './layouts.ts';

type Structs = typeof STRUCTS;

type ValueOf<Type> = Type extends `${infer Item}[]`
  ? ValueOf<Item>[]
  : Type extends `${infer Item}${'$' | '?'}`
    ? ValueOf<Item> | null
    : Type extends keyof Structs
      ? DataOf<Structs[Type]>
      : Type extends `${'int' | 'uint'}64`
        ? bigint
        : Type extends `${string}${'int' | 'float'}${number}` | `time_point${string}`
          ? number
          : Type extends 'bytes' | 'checksum256'
            ? Uint8Array
            : Type extends 'asset'
              ? Asset
              : Type extends 'bool'
                ? boolean
                : string;

/** The values of a layout. Keys are in the `PUB_` form and times in seconds. */
export type DataOf<Layout> = { -readonly [Field in keyof Layout]: ValueOf<Layout[Field]> };

/** An action that Capstan understands: `kind` is its family and name, such as `token.transfer`. */
export type KnownAction = {
  [Group in Family]: {
    [Name in keyof (typeof LAYOUTS)[Group] & string]: {
      kind: `${Group}.${Name}`;
      data: DataOf<(typeof LAYOUTS)[Group][Name]>;
    };
  }[keyof (typeof LAYOUTS)[Group] & string];
}[Family];

export type Kind = KnownAction['kind'];
export type ActionData<Of extends Kind> = Extract<KnownAction, { kind: Of }>['data'];

function plain(value: AbiValue): unknown {
  switch (value.kind) {
    case 'struct':
      return Object.fromEntries(value.fields.map((field) => [field.name, plain(field.value)]));
    case 'list':
      return value.items.map(plain);
    case 'variant':
      return plain(value.value);
    case 'none':
      return null;
    case 'integer':
      return value.bits > 32 ? value.value : Number(value.value);
    case 'bool':
    case 'float':
      return value.value;
    case 'time':
      return Number(value.microseconds / 1_000_000n);
    case 'bytes':
      return value.bytes;
    case 'asset':
      return value.asset;
    default:
      return formatScalar(value);
  }
}

/** The caller has decoded `value` with this layout, or one with the same types in the same order. */
export function dataOf<Layout extends Fields>(layout: Layout, value: AbiValue): DataOf<Layout> {
  const fields = value.kind === 'struct' ? value.fields : [];
  const entries = Object.entries(layout).map(([name, type], index) => {
    const field = fields[index];
    // Where others have an extension, a chain may have a field of its own.
    const isAbsent = !field || (type.endsWith('$') && field.name !== name);
    return [name, isAbsent ? null : plain(field.value)];
  });
  return Object.fromEntries(entries) as DataOf<Layout>;
}

function withoutFee(value: AbiValue): AbiValue {
  if (value.kind !== 'struct') return value;
  return { ...value, fields: value.fields.filter(({ name }) => name !== FIO_FEE_FIELD) };
}

/** FIO's spellings come out as the usual action, so that one sentence and one rule serve both. */
export function knownAction(family: Family, spelled: string, value: AbiValue): KnownAction | null {
  const name = family === 'wrap' && spelled === 'execute' ? 'exec' : spelled;
  const layouts: Layouts = LAYOUTS[family];
  const layout = Object.hasOwn(layouts, name) ? layouts[name] : undefined;
  if (!layout) return null;
  return { kind: `${family}.${name}`, data: dataOf(layout, withoutFee(value)) } as KnownAction;
}

export function isNoop({ account, name, data }: Action): boolean {
  return account === NOOP_CONTRACT && name === 'noop' && data.length === 0;
}
