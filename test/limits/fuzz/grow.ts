// A packed value as a tree that knows its length prefixes, so that each can be grown in turn while
// those around it stay true.
import { ABIEncoder } from '@wharfkit/antelope';

export const GROWN_BYTES = 200_000;

export function varuint(value) {
  const encoder = new ABIEncoder();
  encoder.writeVaruint32(value);
  return encoder.getData();
}

/** A part is hex, bytes, an array of parts, or one of these two. */
export const sized = (...content) => ({ content });
export const list = (...items) => ({ items });
export const text = (value) => sized(Buffer.from(value));

export function pack(part, grown = null, filler = 0) {
  if (typeof part === 'string') return Buffer.from(part, 'hex');
  if (part instanceof Uint8Array) return part;
  const packAll = (parts) => parts.map((each) => pack(each, grown, filler));
  if (Array.isArray(part)) return Buffer.concat(packAll(part));
  if (part.items) {
    const items = packAll(part.items);
    const more =
      part === grown ? Array(Math.ceil(GROWN_BYTES / items[0].length)).fill(items[0]) : [];
    return Buffer.concat([varuint(items.length + more.length), ...items, ...more]);
  }
  const more = Buffer.alloc(part === grown ? GROWN_BYTES : 0, filler);
  const content = Buffer.concat([...packAll(part.content), more]);
  return Buffer.concat([varuint(content.length), content]);
}

export function prefixesIn(part) {
  if (Array.isArray(part)) return part.flatMap(prefixesIn);
  const inside = part.items ?? part.content;
  return inside ? [part, ...prefixesIn(inside)] : [];
}
