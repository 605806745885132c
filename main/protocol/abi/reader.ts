/** The message says what is wrong with the bytes; whoever catches it adds where. */
export class Malformed extends Error {}

/** Reads the chain's binary format, and accepts only one spelling of each value. */
export class Reader {
  readonly data: Uint8Array;
  readonly #view: DataView;
  offset = 0;

  constructor(data: Uint8Array) {
    this.data = data;
    this.#view = new DataView(data.buffer, data.byteOffset, data.length);
  }

  get remaining(): number {
    return this.data.length - this.offset;
  }

  #advance(length: number): number {
    if (length > this.remaining) throw new Malformed('the data ends too early');
    this.offset += length;
    return this.offset - length;
  }

  byte(): number {
    return this.#view.getUint8(this.#advance(1));
  }

  bytes(length: number): Uint8Array {
    return this.data.subarray(this.#advance(length), this.offset);
  }

  sizedBytes(): Uint8Array {
    return this.bytes(this.varuint32());
  }

  flag(): boolean {
    const byte = this.byte();
    if (byte > 1) throw new Malformed(`a flag is ${byte}, where only 0 and 1 have a meaning`);
    return byte === 1;
  }

  unsigned(bits: number): bigint {
    if (bits === 128) return this.unsigned(64) | (this.unsigned(64) << 64n);
    const start = this.#advance(bits / 8);
    if (bits === 64) return this.#view.getBigUint64(start, true);
    if (bits === 32) return BigInt(this.#view.getUint32(start, true));
    return BigInt(bits === 16 ? this.#view.getUint16(start, true) : this.#view.getUint8(start));
  }

  signed(bits: number): bigint {
    return BigInt.asIntN(bits, this.unsigned(bits));
  }

  float(bits: 32 | 64): number {
    const start = this.#advance(bits / 8);
    return bits === 32 ? this.#view.getFloat32(start, true) : this.#view.getFloat64(start, true);
  }

  varuint32(): number {
    for (let value = 0, shift = 0; ; shift += 7) {
      const byte = this.byte();
      if (shift === 28 && byte > 0x0f) throw new Malformed('a number does not fit in 32 bits');
      if (shift > 0 && byte === 0) throw new Malformed('a number is padded with needless bytes');
      value += (byte & 0x7f) * 2 ** shift;
      if (byte < 0x80) return value;
    }
  }
}

/** Null when the bytes are not what `read` expects. */
export function tryReading<Value>(
  bytes: Uint8Array,
  read: (reader: Reader) => Value,
): Value | null {
  try {
    return read(new Reader(bytes));
  } catch (error) {
    if (error instanceof Malformed) return null;
    throw error;
  }
}
