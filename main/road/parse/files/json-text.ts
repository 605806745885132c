// Cuts JSON out of the text that people keep it in: comments, a code fence, a terminal's output.

/** Where one object or list stands in the text. One that is cut short runs to the end. */
export interface Span {
  start: number;
  end: number;
}

export interface Sifted {
  /** Comments and trailing commas are blanked out, so that all else keeps its line and column. */
  text: string;
  spans: Span[];
}

const COMMENT = /(?:\/\/|#).*|\/\*[^]*?(?:\*\/|$)/y;
/** Not every brace opens JSON, or an attempt at it: a mail's style sheet has them too. */
const NEXT_OPENING =
  /(?=\{\s*(?:["'“}#]|\/[/*]|expiration|[a-z]+_|\w+["”]?\s*:\s*["'[{])|\[\s*[{"])/g;
/** Among other words, `//` and `#` belong to addresses unless they start the line. */
const NEXT_OUTSIDE = new RegExp(`^[ \\t]*(?=/[/*]|#)|${NEXT_OPENING.source}`, 'gm');

/** With `comments` off, only those inside JSON count. Stops after `mostSpans`. */
export function siftJson(input: string, comments: boolean, mostSpans: number): Sifted {
  const output = Buffer.from(input, 'utf16le');
  const blank = (start: number, end: number): void => {
    for (let at = start; at < end; at++) if (input[at] !== '\n') output.writeUInt16LE(0x20, 2 * at);
  };

  /** Returns where it ends, which is `at` if there is none. */
  function skipComment(at: number): number {
    COMMENT.lastIndex = at;
    const end = COMMENT.test(input) ? COMMENT.lastIndex : at;
    blank(at, end);
    return end;
  }

  function skipJson(start: number): number {
    let [depth, previous] = [0, start];
    for (let at = start; at < input.length; at++) {
      const character = input.charAt(at);
      const afterComment = character === '/' || character === '#' ? skipComment(at) : at;
      if (afterComment > at) {
        at = afterComment - 1;
      } else if (character.trim() === '') {
        // Web pages indent with spaces that JSON does not know.
        blank(at, at + 1);
      } else {
        if (character === '"') at = closingQuote(input, at);
        else if (character === '{' || character === '[') depth++;
        else if (character === '}' || character === ']') {
          if (input[previous] === ',') blank(previous, previous + 1);
          if (--depth === 0) return at + 1;
        }
        previous = at;
      }
    }
    return input.length;
  }

  const spans: Span[] = [];
  const next = new RegExp(comments ? NEXT_OUTSIDE : NEXT_OPENING);
  while (spans.length < mostSpans && next.test(input)) {
    const start = next.lastIndex;
    next.lastIndex = skipComment(start);
    if (next.lastIndex > start) continue;
    next.lastIndex = skipJson(start);
    spans.push({ start, end: next.lastIndex });
  }
  return { text: output.toString('utf16le'), spans };
}

/** A text in JSON never passes the end of its line. */
function closingQuote(text: string, opening: number): number {
  let at = opening + 1;
  while (at < text.length && text[at] !== '"' && text[at] !== '\n') at += text[at] === '\\' ? 2 : 1;
  return at;
}
