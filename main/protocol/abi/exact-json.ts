import { CapstanError } from '../../common/errors.ts';
import { quoteName } from './abi.ts';

/** A number as it was written. A double would lose digits of a 64-bit one. */
export class JsonNumber {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

export type ExactJson = null | boolean | string | JsonNumber | ExactJson[] | Map<string, ExactJson>;

const MAX_NESTING = 200;
/** As many as the decoder reads. Each `{}` becomes a Map of some 200 bytes. */
const MAX_VALUES = 300_000;
const SPACE = /[ \t\r\n]*/y;
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const WORD = /true|false|null/y;

interface Scan {
  text: string;
  offset: number;
  values: number;
}

/** Unlike `JSON.parse`, keeps every digit, refuses a repeated key and never quotes a value. */
export function parseExactJson(text: string): ExactJson {
  const scan = { text, offset: 0, values: 0 };
  const value = readValue(scan, 0);
  if (peek(scan) !== '') throw invalidJson(scan, 'there is more after the end');
  return value;
}

function invalidJson({ text, offset }: Scan, cause: string): CapstanError {
  const lines = text.slice(0, offset).split('\n');
  const place = `line ${lines.length}, column ${(lines.at(-1) ?? '').length + 1}`;
  return new CapstanError('invalid-json', `The JSON cannot be read at ${place}: ${cause}.`);
}

function match(scan: Scan, pattern: RegExp): string | null {
  pattern.lastIndex = scan.offset;
  const found = pattern.exec(scan.text)?.[0] ?? null;
  scan.offset += found?.length ?? 0;
  return found;
}

function peek(scan: Scan): string {
  match(scan, SPACE);
  return scan.text.charAt(scan.offset);
}

function skip(scan: Scan, character: string): boolean {
  const found = peek(scan) === character;
  if (found) scan.offset++;
  return found;
}

function readValue(scan: Scan, depth: number): ExactJson {
  if (depth > MAX_NESTING) throw invalidJson(scan, 'it is nested too deeply');
  if (++scan.values > MAX_VALUES) throw invalidJson(scan, 'it holds too many values');
  if (peek(scan) === '"') return readString(scan);
  if (skip(scan, '{')) return readObject(scan, depth + 1);
  if (skip(scan, '[')) {
    const items: ExactJson[] = [];
    readEntries(scan, ']', () => items.push(readValue(scan, depth + 1)));
    return items;
  }
  const number = match(scan, NUMBER);
  if (number !== null) return new JsonNumber(number);
  const word = match(scan, WORD);
  if (word === null) throw invalidJson(scan, 'a value is expected, with text in double quotes');
  return word === 'null' ? null : word === 'true';
}

function readEntries(scan: Scan, closer: string, readEntry: () => unknown): void {
  if (skip(scan, closer)) return;
  do readEntry();
  while (skip(scan, ','));
  if (!skip(scan, closer)) throw invalidJson(scan, `a comma or ${closer} is expected`);
}

function readObject(scan: Scan, depth: number): ExactJson {
  const object = new Map<string, ExactJson>();
  readEntries(scan, '}', () => {
    if (peek(scan) !== '"') throw invalidJson(scan, 'a field name in double quotes is expected');
    const key = readString(scan);
    if (object.has(key)) throw invalidJson(scan, `the field ${quoteName(key)} is given twice`);
    if (!skip(scan, ':')) throw invalidJson(scan, 'a colon is expected');
    object.set(key, readValue(scan, depth));
  });
  return object;
}

function readString(scan: Scan): string {
  const { text, offset } = scan;
  let end = offset + 1;
  while (end < text.length && text[end] !== '"') end += text[end] === '\\' ? 2 : 1;
  try {
    const value = JSON.parse(text.slice(offset, end + 1)) as string;
    scan.offset = end + 1;
    return value;
  } catch {
    throw invalidJson(scan, 'this text is not closed, or holds a line break or a wrong escape');
  }
}
