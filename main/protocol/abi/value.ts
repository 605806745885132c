import type { Asset } from './assets.ts';

export type Curve = 'K1' | 'R1' | 'WA';

export type Scalar =
  | { kind: 'bool'; value: boolean }
  | { kind: 'integer'; value: bigint; bits: number }
  | { kind: 'float'; value: number; bits: 32 | 64 }
  | { kind: 'float128' | 'bytes'; bytes: Uint8Array }
  /** A byte that is not UTF-8 stands in a string as `decodeUtf8` puts it. */
  | { kind: 'string' | 'symbol' | 'bitset'; text: string }
  /** `offset` is where its eight bytes start in the data. */
  | { kind: 'name'; text: string; offset: number }
  | { kind: 'asset'; asset: Asset }
  /** Counted from 1970. */
  | { kind: 'time'; microseconds: bigint; wholeSeconds: boolean }
  | { kind: 'key' | 'signature'; curve: Curve; bytes: Uint8Array };

export type Content =
  | Scalar
  /** A binary extension that the data leaves out is not among the fields. */
  | { kind: 'struct'; fields: { name: string; value: AbiValue }[] }
  | { kind: 'list'; items: AbiValue[]; isFixed: boolean }
  | { kind: 'variant'; index: number; value: AbiValue }
  /** An optional without a value. One that has a value is that value. */
  | { kind: 'none' };

/** `type` is spelled as in the ABI, so it may be an alias. Bytes are views into the data. */
export type AbiValue = Content & { type: string };
