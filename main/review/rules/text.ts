// What is written into the data. These messages never quote it.
import { type Step, valuesOf } from '../evidence/step.ts';
import { hasPackedSeedPhrase, hasPrivateKey, hasSeedPhrase } from '../secrets.ts';
import { hasHiddenCharacters } from '../visible-text.ts';
import { eachStep, type Rule } from './rule.ts';

function stringsOf(step: Step): string[] {
  return valuesOf(step).flatMap((value) => (value.kind === 'string' ? value.text : []));
}

function asText(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
}

/** A word off the seed list keeps the words of separate fields from adding up to a phrase. */
const FIELD_BREAK = ' xx ';

/** With the raw bytes, as an ABI can call a text anything. An inner action speaks for itself. */
function holdsKey(step: Step): boolean {
  const texts = step.inner ? [] : [stringsOf(step).join(FIELD_BREAK), asText(step.action.data)];
  return texts.some(hasPrivateKey);
}

function holdsPhrase(step: Step): boolean {
  if (!step.decoded) return hasPackedSeedPhrase(asText(step.action.data));
  const values = valuesOf(step);
  // The bytes of a known action are code, which may hold a whole word list, or inner actions.
  const blobs = step.known
    ? []
    : values.flatMap((it) => (it.kind === 'bytes' ? asText(it.bytes) : []));
  if (blobs.some(hasPackedSeedPhrase)) return true;
  const texts = values.flatMap((value) => {
    if (value.kind === 'string') return value.text;
    if (value.kind !== 'list' || value.items[0]?.kind !== 'string') return [];
    return value.items.map((item) => (item.kind === 'string' ? item.text : '')).join(' ');
  });
  return hasSeedPhrase(texts.join(FIELD_BREAK));
}

const PUBLIC =
  'Everything in a transaction is public for ever, so anyone could take the accounts behind it.';

export const TEXT_RULES: Rule[] = [
  {
    id: 'private-key-in-data',
    level: 'warning',
    reason: 'A private key in a transaction is published to everyone.',
    check: eachStep((step) =>
      holdsKey(step) ? `The data holds what looks like a private key. ${PUBLIC}` : null,
    ),
  },
  {
    id: 'seed-phrase-in-data',
    level: 'warning',
    reason: 'A seed phrase in a transaction is published to everyone.',
    check: eachStep((step) =>
      holdsPhrase(step) ? `The data holds what looks like a seed phrase. ${PUBLIC}` : null,
    ),
  },
  {
    id: 'hidden-characters',
    level: 'warning',
    reason: 'Invisible characters and direction overrides make a text read as something it is not.',
    check: eachStep((step) =>
      stringsOf(step).some(hasHiddenCharacters)
        ? 'A text in this action holds characters that are invisible or that reverse the reading direction, or bytes that are no text. They are shown as ⟨U+…⟩ or ⟨0x…⟩.'
        : null,
    ),
  },
];
