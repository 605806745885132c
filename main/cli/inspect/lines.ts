import { detectEncoding } from '../../common/text-file.ts';
import { MAX_LINK_LENGTH, MAX_REQUEST_FILE_BYTES } from '../../road/parse/link-text.ts';

/** Each line that is not blank, as it arrives. One too long for a link is cut just past the limit. */
export async function* linesOf(input: AsyncIterable<Uint8Array | string>): AsyncGenerator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let pending = '';
  for await (const chunk of input) {
    const bytes = typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
    decoder ??= new TextDecoder(detectEncoding(bytes));
    const [first = '', ...rest] = decoder.decode(bytes, { stream: true }).split(/[\r\n]/);
    const lines = [pending.length > MAX_LINK_LENGTH ? pending : pending + first, ...rest];
    pending = lines.pop() ?? '';
    yield* lines.filter((line) => line.trim() !== '');
  }
  if (pending.trim() !== '') yield pending;
}

/** JSON as cleos and jq print it counts as one line: from a bracket alone to its unindented partner. */
export async function* withJsonJoined(lines: AsyncIterable<string>): AsyncGenerator<string> {
  let json: string | null = null;
  for await (const line of lines) {
    if (json === null) {
      if (/^(\[?\{|\[)\s*$/.test(line)) json = line;
      else yield line;
      continue;
    }
    if (json.length <= MAX_REQUEST_FILE_BYTES) json += `\n${line}`;
    if (!/^(\}\]?|\])\s*$/.test(line)) continue;
    yield json;
    json = null;
  }
  if (json !== null) yield json;
}
