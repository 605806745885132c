// Finds another wallet's file in a text: as it was saved, or among comments, or inside other JSON.
import { CapstanError } from '../../../common/errors.ts';
import { isOversizedJson } from '../../../common/json.ts';
import { damagedFile } from '../../../protocol/pictures/failures.ts';
import { hasPrivateKey } from '../../../review/secrets.ts';
import { siftJson } from '../../../road/parse/files/json-text.ts';
import { anchorSource } from './anchor.ts';
import { certificateInJson } from './certificate.ts';
import { isFields, parseJson } from './json.ts';
import { keosdSource } from './keosd.ts';
import { scatterSources } from './scatter.ts';
import { type Source, withSkipped } from './source.ts';

const DEEPEST = 5;
const MOST_SPANS = 100;
/** No wallet's file is shorter, and trying a million short strings would take long. */
const SHORTEST = 100;

/** Read as notes, the remains of these would yield chain ids and salts. */
const MARKS: [RegExp, string][] = [
  [/"schema\\*"\s*:\s*\\*"anchor\./, 'Anchor backup'],
  [/"persist:anchor-config\\*"/, 'Anchor data file'],
  [/"persist:eos-voter-config\\*"/, 'eos-voter data file'],
  [/"cipher_keys\\*"/, 'keosd wallet'],
  [/^\s*\{\s*"iv"|\|S?SLT\|/, 'Scatter backup'],
];
const CERTIFICATE_MARK = /"key\\*"\s*:\s*\[/;

/** Null when the text holds none. */
export function walletFileIn(text: string): Source | null {
  const [, noun] = MARKS.find(([mark]) => mark.test(text)) ?? [];
  if (!noun && !CERTIFICATE_MARK.test(text)) return null;
  const [source, another] = sourcesInText(text, 0);
  if (another) {
    throw new CapstanError(
      'not-importable',
      'This holds several wallet files.',
      'Save each as a file of its own, and import them one at a time.',
    );
  }
  if (!source && noun) throw damagedFile(noun, 'it was changed or cut short');
  if (!source || !hasPrivateKey(text)) return source ?? null;
  return withSkipped(source, 'A private key in plain text', 'Import it on its own.');
}

function sourcesInText(text: string, depth: number): Source[] {
  const json = parseJson(text);
  if (json !== undefined) return sourcesIn(json, depth);
  const scatter = scatterSources(text);
  if (scatter.length > 0 || isOversizedJson(text)) return scatter;
  const { text: sifted, spans } = siftJson(text, true, MOST_SPANS);
  return spans.flatMap(({ start, end }) => sourcesIn(parseJson(sifted.slice(start, end)), depth));
}

function sourcesIn(json: unknown, depth: number): Source[] {
  if (depth > DEEPEST) return [];
  if (typeof json === 'string')
    return json.length > SHORTEST && /^\s*\{/.test(json)
      ? sourcesInText(json.trim(), depth + 1)
      : [];
  const source = isFields(json)
    ? (anchorSource(json) ?? keosdSource(json) ?? certificateInJson(json))
    : null;
  if (source) return [source];
  if (typeof json !== 'object' || json === null) return [];
  const found: Source[] = [];
  for (const inner of Object.values(json)) {
    // Two are enough to refuse it.
    if (found.push(...sourcesIn(inner, depth + 1)) > 1) break;
  }
  return found;
}
