import type { FormType, FormValue } from '../../../preload/contract/index.ts';

export type JsonStyle = 'object' | 'array';

// A type can hold itself, or a billion items. Past these limits a blank stays null until asked for.
export const MAX_BLANK_VALUES = 600;
const MAX_BLANK_DEPTH = 8;

const UNKNOWN: FormType = { label: '', kind: 'broken', reason: 'its type is unknown' };

export function typeAt(types: FormType[], place: number): FormType {
  return types[place] ?? UNKNOWN;
}

export function itemsOf(value: FormValue): FormValue[] {
  return Array.isArray(value) ? value : [];
}

/** Puts a blank wherever a value is needed and there is none. */
export function withBlanks(types: FormType[], root: number, given: FormValue = null): FormValue {
  let blanksLeft = MAX_BLANK_VALUES;

  function fill(place: number, value: FormValue, blankDepth: number): FormValue {
    const isBlank = value === null;
    if (isBlank && (blankDepth > MAX_BLANK_DEPTH || blanksLeft-- < 0)) return null;
    const depth = isBlank ? blankDepth + 1 : 0;
    const type = typeAt(types, place);
    const items = itemsOf(value);
    switch (type.kind) {
      case 'builtin':
        return value ?? (type.name === 'bool' ? false : '');
      case 'optional':
        return isBlank ? null : fill(type.item, value, depth);
      case 'list': {
        const length = type.length ?? items.length;
        if (isBlank && length > MAX_BLANK_VALUES) return null;
        return Array.from({ length }, (_item, index) =>
          fill(type.item, items[index] ?? null, depth),
        );
      }
      case 'struct': {
        const needed = type.fields.findLastIndex(({ isExtension }) => !isExtension) + 1;
        return type.fields
          .slice(0, Math.max(needed, items.length))
          .map((field, index) => fill(field.type, items[index] ?? null, depth));
      }
      case 'variant': {
        const option = type.options.find(({ name }) => name === items[0]) ?? type.options[0];
        return option ? [option.name, fill(option.type, items[1] ?? null, depth)] : null;
      }
      case 'broken':
        return null;
    }
  }

  return fill(root, given, 0);
}

/** A reader that uses doubles gets these right, so they need no quotes. */
const SMALL_INTEGER = /^(var)?u?int(8|16|32)$/;

/** JSON as `cleos push action` takes it. In the array style only the outermost fields lose their names. */
export function toJsonText(types: FormType[], root: FormValue, style: JsonStyle): string {
  function print(place: number, value: FormValue, isPositional = false): string {
    const type = typeAt(types, place);
    if (typeof value === 'string' && type.kind === 'builtin') {
      const isBare = SMALL_INTEGER.test(type.name) && /^-?(0|[1-9]\d*)$/.test(value);
      return isBare ? value : quote(value);
    }
    if (value !== null && type.kind === 'optional') return print(type.item, value);
    if (!Array.isArray(value)) return JSON.stringify(value);
    if (type.kind === 'struct') {
      const fields = type.fields.slice(0, value.length).map((field, index) => {
        const content = print(field.type, value[index] ?? null);
        return isPositional ? content : `${quote(field.name)}: ${content}`;
      });
      return isPositional ? enclose('[', fields, ']') : enclose('{', fields, '}');
    }
    if (type.kind === 'list') {
      return enclose(
        '[',
        value.map((item) => print(type.item, item)),
        ']',
      );
    }
    const option = type.kind === 'variant' && type.options.find(({ name }) => name === value[0]);
    return option ? `[${quote(option.name)}, ${print(option.type, value[1] ?? null)}]` : 'null';
  }

  return print(0, root, style === 'array');
}

function enclose(open: string, entries: string[], close: string): string {
  const line = `${open}${entries.join(', ')}${close}`;
  if (entries.length === 0 || (open === '[' && line.length <= 60 && !line.includes('\n')))
    return line;
  return `${open}\n  ${entries.join(',\n').replaceAll('\n', '\n  ')}\n${close}`;
}

/** Characters that draw nothing are written as escapes, where they can be seen. */
function quote(text: string): string {
  return JSON.stringify(text).replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, (hidden) =>
    hidden
      .split('')
      .map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)
      .join(''),
  );
}

const EXAMPLES = new Map([
  ['asset', '1.0000 EOS'],
  ['symbol', '4,EOS'],
  ['symbol_code', 'EOS'],
  ['bitset', '101, with bit 0 last'],
  ['public_key', 'PUB_K1_…'],
  ['signature', 'SIG_K1_…'],
  ['time_point', '2030-01-31T12:00:00.000 (UTC)'],
  ['time_point_sec', '2030-01-31T12:00:00 (UTC)'],
  ['block_timestamp_type', '2030-01-31T12:00:00.500 (UTC)'],
]);

export function placeholderFor(builtin: string): string | undefined {
  if (/^(bytes|checksum|float128)/.test(builtin)) return 'Hexadecimal';
  const example = EXAMPLES.get(builtin);
  return example && `Such as ${example}`;
}
