import { strayByte } from '../common/utf8.ts';

function scripts(names: string): string {
  const classes = names.split(' ').map((name) => String.raw`\p{Script_Extensions=${name}}`);
  return String.raw`(?:(?=[\p{L}\p{M}])[${classes.join('')}])`;
}

const RIGHT_TO_LEFT = scripts('Arabic Hebrew Syriac Thaana Nko');
const JOINING = scripts(
  'Arabic Syriac Nko Mongolian Devanagari Bengali Gurmukhi Gujarati Oriya Tamil Telugu Kannada ' +
    'Malayalam Sinhala Myanmar Khmer',
);
const UNSPACED = scripts('Thai Lao Khmer Myanmar');
const FIGURES = String.raw`[\p{N}\p{P}\p{Sc} ]{0,32}`;
const PICTURE = String.raw`\p{Extended_Pictographic}`;

/** Where a character that draws nothing is part of ordinary spelling. Never two in a row. */
const ORDINARY_USES = [
  String.raw`\r(?=\n)`,
  // Signs that span the digits after them. Unicode files them as format characters.
  String.raw`[\u0600-\u0605\u06DD\u070F\u0890\u0891\u08E2]`,
  String.raw`(?<=${JOINING})[\u200C\u200D]`,
  String.raw`(?<=${UNSPACED})\u200B(?=${UNSPACED})`,
  // Beside a right-to-left letter, a direction mark can do no more than the letter does.
  String.raw`(?<=${RIGHT_TO_LEFT}[\p{P} ]{0,3})[\u200E\u200F\u061C]`,
  String.raw`[\u200E\u200F\u061C](?=[\p{P} ]{0,3}${RIGHT_TO_LEFT})`,
  // Keyboards put one at either end of a right-to-left line that starts or ends with a number.
  String.raw`(?<![^\n])[\u200F\u061C](?=${FIGURES}${RIGHT_TO_LEFT})`,
  String.raw`(?=[\u200E\u200F\u061C](?![^\r\n]))(?<=${RIGHT_TO_LEFT}${FIGURES})`,
  String.raw`(?<=${PICTURE}[\uFE0F\p{Emoji_Modifier}]?)\u200D(?=${PICTURE})`,
  String.raw`(?<=${PICTURE}|\p{Emoji_Modifier})[\uFE0E\uFE0F]`,
  String.raw`(?<=[\d#*])\uFE0F(?=\u20E3)`,
  String.raw`(?<=\p{Ideographic})[\uFE00-\uFE02\u{E0100}-\u{E011F}]`,
  String.raw`(?<=(?![\0-\x7F])\p{Sm}|(?=\p{L})\p{Script=Myanmar})\uFE00`,
  String.raw`(?<=(?=\p{L})\p{Script=Mongolian})[\u180B-\u180F]`,
];
const ORDINARY_USE = new RegExp(ORDINARY_USES.join('|'), 'uy');

// The flags of England, Scotland and Wales are spelled in tag characters, which otherwise carry
// whole invisible sentences.
const FLAGS = ['gbeng', 'gbsct', 'gbwls'].map((region) => {
  const tags = Array.from(region, (letter) => 0xe0000 + letter.charCodeAt(0));
  return String.fromCodePoint(0x1f3f4, ...tags, 0xe007f);
});

// The last three are the blank Braille cell, the object placeholder and the null notehead.
const DRAWS_NOTHING = String.raw`(?![\n\t])[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}\p{Noncharacter_Code_Point}\u2800\uFFFC\u{1D159}]`;
const SUSPECT = new RegExp([...FLAGS, DRAWS_NOTHING].join('|'), 'gu');

function isHidden(suspect: string, offset: number, text: string): boolean {
  ORDINARY_USE.lastIndex = offset;
  return !FLAGS.includes(suspect) && !ORDINARY_USE.test(text);
}

function marker(character: string): string {
  const byte = strayByte(character);
  if (byte !== null) return `⟨0x${byte.toString(16).toUpperCase()}⟩`;
  const digits = (character.codePointAt(0) ?? 0).toString(16).toUpperCase();
  return `⟨U+${digits.padStart(4, '0')}⟩`;
}

/**
 * Puts a marker such as `⟨U+202E⟩` in place of each direction override, control character and
 * invisible character, and one such as `⟨0xE5⟩` for a byte that is not UTF-8. Line ends, tabs,
 * emoji and the ordinary spelling of any script stay.
 */
export function revealHidden(text: string): string {
  return text.replace(SUSPECT, (suspect: string, offset: number) =>
    isHidden(suspect, offset, text) ? marker(suspect) : suspect,
  );
}

/** For a name or label, where a line break could pose as the start of another row. */
export function revealHiddenInLine(text: string): string {
  return revealHidden(text).replace(/[\r\n\t]/g, marker);
}

export function hasHiddenCharacters(text: string): boolean {
  for (const match of text.matchAll(SUSPECT)) {
    if (isHidden(match[0], match.index, text)) return true;
  }
  return false;
}
