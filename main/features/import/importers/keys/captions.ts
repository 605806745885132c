// What the text around each key says about it. A wrong guess here costs a label, never a key.
import type { Work } from '../../../../protocol/pictures/work.ts';
import { isFields, parseJson, textOf } from '../json.ts';
import { isListedWord } from '../words.ts';
import type { Sighting } from './scan.ts';

export interface Caption {
  label: string | null;
  /** What the value is called: its column, its JSON field, or the words before it. */
  name: string;
  /** Other words that stand near it; null where a column or field has said all there is. */
  nearby: string | null;
}

type Captions = Map<number, Caption>;

interface Table {
  separator: string;
  columns: string[];
}

/** Stands in for a sighting while the rest is read, so that no secret can get into a label. */
const MARK = /\ue000(\d+)\ue001/g;
const SEPARATORS = ['\t', ';', ',', '|'];
const QUOTED_CELL = /(?<=^|[\t;,])"(?:[^"]|""){0,256}"(?=[\t;,]|$)/gm;
const LABEL_NAMES = [/label|title|alias/, /name|account|actor|wallet/, /note|comment|desc|memo/];
const KEY_NAME = /\b(keys?|priv\w*|pvt|wif|secret)\b/;
const KEY_COLUMN = /^(\w+ )?((priv(ate)?|pub(lic)?|secret|owner|active)[ -]?keys?|wif)( \S+)?$/;
const SENSITIVE = /\b(pass(word|phrase|wd|code)?|pwd?|pin|seed|mnemonic|phrase)\b/i;
const BOILERPLATE =
  /\b(priv(ate)?|pub(lic)?|secret)[ _-]?keys?\b|\b(wif|private|public)\b(?= ?([:=,;|)]|$))|^\W*keys?\W*$/gi;
const LONGEST_LINE = 2048;
const DEEPEST = 32;
const FIELDS_SEARCHED = 32;
const LINES_AT_A_TIME = 256;

/** By the index of the sighting. */
export async function captionsOf(
  text: string,
  sightings: Sighting[],
  work: Work,
): Promise<Captions> {
  const masked = mask(text, sightings);
  const captions: Captions = new Map();
  const json = parseJson(masked);
  if (typeof json === 'object') {
    readJson(json, '', null, captions, 0);
    return captions;
  }
  const isMarkup = /^\s*(\{\\rtf|<[?!a-z])/i.test(masked);
  let table: Table | null = null;
  let heading: string | null = null;
  for (const [index, whole] of rowsOf(masked).entries()) {
    if (index % LINES_AT_A_TIME === 0) await work.pause();
    const line = whole.slice(0, LONGEST_LINE);
    if (!line.includes('\ue000')) {
      table = tableHeadedBy(line) ?? table;
      heading = line.trim() === '' || table ? null : (tidy(line) ?? heading);
      continue;
    }
    const record = /^\s*\{/.test(line) ? parseJson(line) : undefined;
    if (record) readJson(record, '', null, captions, 0);
    else if (!table || !readRow(line, table, captions)) readLine(line, heading, captions);
  }
  if (isMarkup) for (const caption of captions.values()) caption.label = null;
  return captions;
}

/** `privateKey` and `PRIVATE_KEY` as `private key`. */
export function inWords(name: string): string {
  return name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replaceAll('_', ' ')
    .toLowerCase();
}

function mask(text: string, sightings: Sighting[]): string {
  const plain = (from: number, to?: number): string =>
    text.slice(from, to).replace(/[\ue000\ue001]/g, '');
  const parts = sightings.map(
    ({ start }, index) => `${plain(sightings[index - 1]?.end ?? 0, start)}\ue000${index}\ue001`,
  );
  return parts.join('') + plain(sightings.at(-1)?.end ?? 0);
}

function note(text: string, caption: Caption, captions: Captions): void {
  for (const [, index] of text.matchAll(MARK)) captions.set(Number(index), { ...caption });
}

function readJson(
  value: unknown,
  name: string,
  label: string | null,
  captions: Captions,
  depth: number,
): void {
  if (depth > DEEPEST) return;
  if (typeof value === 'string') {
    note(value, { label, name, nearby: null }, captions);
  } else if (Array.isArray(value)) {
    for (const item of value) readJson(item, name, label, captions, depth + 1);
  } else if (isFields(value)) {
    const entries = Object.entries(value);
    const described = entries.slice(0, FIELDS_SEARCHED);
    const own = labelAmong(
      described.map(([field]) => field),
      described.map(([, item]) => textOf(item)),
    );
    for (const [field, item] of entries) {
      if (typeof item !== 'object' && !textOf(item).includes('\ue000')) continue;
      const fromField = KEY_NAME.test(inWords(field)) ? null : tidy(field);
      readJson(item, field, own ?? under(label, fromField), captions, depth + 1);
    }
  }
}

/** Lines, but a line break inside a quoted cell does not end one. */
function rowsOf(text: string): string[] {
  return text.replace(QUOTED_CELL, (cell) => cell.replaceAll('\n', ' ')).split('\n');
}

function tableHeadedBy(line: string): Table | null {
  for (const separator of SEPARATORS) {
    const columns = line.includes(separator) ? cellsOf(line, separator) : [];
    const named = columns.filter((column) => column !== '').map(inWords);
    const isHeader = named.length > 1 && named.some((column) => KEY_NAME.test(column));
    if (isHeader) return { separator, columns };
  }
  return null;
}

/** Whether the text starts as a table with a column for keys. One word a cell could be a phrase. */
export function hasKeyColumn(text: string): boolean {
  const lines = text.slice(0, LONGEST_LINE).split('\n');
  return lines.some((line) =>
    tableHeadedBy(line)?.columns.some((it) => KEY_COLUMN.test(inWords(it))),
  );
}

function readRow(line: string, { separator, columns }: Table, captions: Captions): boolean {
  const cells = cellsOf(line, separator);
  if (cells.length < 2) return false;
  const harmless = cells.filter((_, at) => !SENSITIVE.test(inWords(columns[at] ?? 'password')));
  const label = labelAmong(columns, cells) ?? harmless.map(tidy).find(Boolean) ?? null;
  for (const [at, cell] of cells.entries()) {
    const name = columns[at] ?? '';
    const role = /\b(owner|active)\b/.exec(inWords(name))?.[0] ?? null;
    note(cell, { label: under(label, role), name, nearby: null }, captions);
  }
  return true;
}

function readLine(line: string, heading: string | null, captions: Captions): void {
  const parts = line.split(MARK);
  const isOnePerLine = parts.length <= 3;
  for (let at = 1; at < parts.length; at += 2) {
    const name = parts[at - 1] ?? '';
    const own = tidy(name) ?? tidy(isOnePerLine ? line : (parts[0] ?? '')) ?? tidy(parts.at(-1));
    const nearby = `${heading ?? ''} ${at === parts.length - 2 ? (parts[at + 1] ?? '') : ''}`;
    captions.set(Number(parts[at]), { label: under(heading, own), name, nearby });
  }
}

/** A label that names only a permission needs the account's name from above it. */
function under(outer: string | null, own: string | null): string | null {
  const isRole = own !== null && /^(owner|active)( key)?$/i.test(own);
  return isRole && outer !== null ? `${outer} ${own}` : (own ?? outer);
}

function labelAmong(names: string[], values: string[]): string | null {
  for (const pattern of LABEL_NAMES) {
    for (const [at, name] of names.map(inWords).entries()) {
      const fits = pattern.test(name) && !SENSITIVE.test(name) && !/chain|network/.test(name);
      const label = fits ? withoutSecrets(values[at] ?? '').trim() : '';
      if (label !== '') return label;
    }
  }
  return null;
}

function cellsOf(line: string, separator: string): string[] {
  const cell = new RegExp(
    ` *"((?:[^"]|"")*)" *(?:[${separator}]|$)|([^${separator}]*)[${separator}]?`,
    'gy',
  );
  return [...line.matchAll(cell)]
    .filter(([all]) => all !== '')
    .map(([, quoted, bare = '']) => (quoted?.replaceAll('""', '"') ?? bare).trim());
}

/** What is left of free text as a label, without numbering, punctuation and "private key". */
function tidy(text = ''): string | null {
  const words = withoutSecrets(text.slice(0, 256))
    .replace(/^[^\w(]*(\d+[.):,;\t]\s*)?((account|label|name)( name)?\s*[:=])?/i, (start) =>
      start.replace(/[\0-\x7f]/g, ''),
    )
    .replace(BOILERPLATE, ' ')
    .replace(/\(\s*\)|[\s"`“”„«»*|,;:=]+/g, ' ')
    .replace(/^[\s'‘’>#\-–—•.)\]}]+|[\s'‘’>\-–—.([{]+$/g, '');
  const label = /^\((.*)\)$/.exec(words)?.[1] ?? words;
  return /\p{L}/u.test(label) ? label : null;
}

function withoutSecrets(text: string): string {
  const [kept = ''] = text.replace(MARK, ' ').split(SENSITIVE, 1);
  const words = kept.toLowerCase().match(/[a-z]+/g) ?? [];
  // Encryption words, or a phrase that a misspelling kept from being seen as one.
  const listed = words.filter(isListedWord).length;
  if (listed >= 5 && listed >= words.length * 0.75) return '';
  return kept.replace(/[A-Za-z0-9]{16,}/g, (run) => (/\d/.test(run) ? '' : run));
}
