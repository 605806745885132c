// Strings on a chain are bytes, and need not be UTF-8.

// `ignoreBOM` keeps a leading byte-order mark, which is part of what gets signed.
const strict = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** A stray byte becomes this plus its value: half a surrogate pair, which no valid text holds. */
const ESCAPE = 0xdc00;

/** Loses nothing, so that two texts are equal only if their bytes are. */
export function decodeUtf8(bytes: Uint8Array): string {
  try {
    return strict.decode(bytes);
  } catch {
    return decodeWithEscapes(bytes);
  }
}

/** The byte that a character of `decodeUtf8`'s result stands for, if it is a stray one. */
export function strayByte(character: string): number | null {
  const byte = character.charCodeAt(0) - ESCAPE;
  return byte >= 0x80 && byte <= 0xff ? byte : null;
}

function decodeWithEscapes(bytes: Uint8Array): string {
  const pieces: string[] = [];
  let start = 0;
  for (let at = 0; at < bytes.length;) {
    const length = sequenceLength(bytes, at);
    if (length === 0) {
      if (at > start) pieces.push(strict.decode(bytes.subarray(start, at)));
      pieces.push(String.fromCharCode(ESCAPE + (bytes[at] ?? 0)));
      start = at + 1;
    }
    at += length || 1;
  }
  return pieces.join('') + strict.decode(bytes.subarray(start));
}

/** Zero unless a well-formed sequence starts here. The ranges are those of RFC 3629, section 4. */
function sequenceLength(bytes: Uint8Array, at: number): number {
  const first = bytes[at] ?? 0;
  if (first < 0x80) return 1;
  if (first < 0xc2 || first > 0xf4) return 0;
  const length = first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
  const second = bytes[at + 1] ?? 0;
  const least = first === 0xe0 ? 0xa0 : first === 0xf0 ? 0x90 : 0x80;
  const most = first === 0xed ? 0x9f : first === 0xf4 ? 0x8f : 0xbf;
  if (second < least || second > most) return 0;
  for (let next = 2; next < length; next++) {
    if (((bytes[at + next] ?? 0) & 0xc0) !== 0x80) return 0;
  }
  return length;
}
