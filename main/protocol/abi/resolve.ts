import { type ABI, ABIEncoder, Serializer } from '@wharfkit/antelope';
import type { PermissionLevel } from '../../../preload/contract/index.ts';
import { sameBytes } from '../../common/bytes.ts';
import { CapstanError } from '../../common/errors.ts';
import { type Abi, quoteName } from './abi.ts';
import { actionType, decodeAction, MAX_VALUES, weightOf } from './decode.ts';
import { entriesIn, libraryAbiFor } from './library-abi.ts';
import { ACTOR_PLACEHOLDER, isValidName, nameToBytes, PERMISSION_PLACEHOLDER } from './names.ts';
import type { AbiValue } from './value.ts';

/** Resolving a type of a thousand entries takes the library as long as 30,000 values do. */
const SQUARED_ENTRIES_PER_VALUE = 32;

/** To be shared by the actions of one request: the library's round trip is slow, and cannot pause. */
export interface Allowance {
  left: number;
  resolved: WeakSet<ABI>;
}

export function valueAllowance(): Allowance {
  return { left: MAX_VALUES, resolved: new WeakSet() };
}

/**
 * The bytes to sign for an action of a signing request, with the signer in place of the
 * placeholders. An app that gets an answer rebuilds the transaction by decoding and encoding every
 * action with @wharfkit/antelope, so data that this would change is then refused: the app would end
 * up with a transaction other than the one that was shown.
 */
export function resolveActionData(
  abi: Abi,
  name: string,
  data: Uint8Array,
  signer: PermissionLevel | null,
  { allowance = valueAllowance(), isRebuilt = true } = {},
): Uint8Array {
  const value = decodeAction(abi, name, data);
  forEachValue(value, (each) => spend(allowance, weightOf(each)));
  const fault =
    isRebuilt &&
    (findMisreadValue(value) ?? roundTripFault(abi, actionType(abi, name), data, allowance));
  if (fault) {
    throw new CapstanError(
      'lossy-data',
      `The data of action ${quoteName(name)} would not reach the app unchanged: ${fault}.`,
      "Nothing was signed. Tell the app's developers about this message.",
    );
  }
  return signer ? fillPlaceholders(value, data, signer) : data;
}

function spend(allowance: Allowance, values: number): void {
  allowance.left -= values;
  if (allowance.left >= 0) return;
  throw new CapstanError(
    'request-too-large',
    `The request's actions and their types hold more than the ${MAX_VALUES.toLocaleString('en')} values that Capstan reads.`,
  );
}

function forEachValue(value: AbiValue, visit: (value: AbiValue) => void): void {
  visit(value);
  if (value.kind === 'struct') for (const field of value.fields) forEachValue(field.value, visit);
  else if (value.kind === 'list') for (const item of value.items) forEachValue(item, visit);
  else if (value.kind === 'variant') forEachValue(value.value, visit);
}

/**
 * The library loses its place at these values. It would then read lengths that our decoder never
 * checked, and it has no limits of its own, so it must not be run on them.
 */
function findMisreadValue(root: AbiValue): string | null {
  let fault: string | null = null;
  forEachValue(root, (value) => {
    if (value.kind === 'list' && value.isFixed) {
      fault = 'apps misread lists of a fixed size';
    } else if (value.kind === 'bitset') {
      fault = 'apps cannot read a bitset';
    } else if (value.kind === 'variant' && value.index > 0x7f) {
      fault = 'apps misread variants of more than 128 options';
    }
  });
  return fault;
}

function roundTripFault(
  abi: Abi,
  type: string,
  data: Uint8Array,
  allowance: Allowance,
): string | null {
  try {
    const library = libraryAbiFor(abi, type);
    if (!library) return 'its type is too large to check';
    if (!allowance.resolved.has(library)) {
      allowance.resolved.add(library);
      spend(allowance, entriesIn(library) ** 2 / SQUARED_ENTRIES_PER_VALUE);
    }
    if (sameBytes(reencode(library, type, data), data)) return null;
    return 'apps decode it and encode it again as other bytes';
  } catch (error) {
    if (error instanceof CapstanError) throw error;
    return 'apps cannot decode it and encode it again';
  }
}

function reencode(abi: ABI, type: string, data: Uint8Array): Uint8Array {
  const object = Serializer.decode({ abi, type, data });
  // The encoder copies all it has each time it grows by a page.
  const encoder = new ABIEncoder(data.length + 16);
  return Serializer.encode({ abi, type, object, encoder }).array;
}

function fillPlaceholders(root: AbiValue, data: Uint8Array, signer: PermissionLevel): Uint8Array {
  if (!isValidName(signer.actor) || !isValidName(signer.permission)) {
    throw new CapstanError(
      'invalid-name',
      "The signer's account or permission is not a valid name.",
    );
  }
  const replacements = new Map([
    [ACTOR_PLACEHOLDER, nameToBytes(signer.actor)],
    [PERMISSION_PLACEHOLDER, nameToBytes(signer.permission)],
  ]);
  const filled = new Uint8Array(data);
  forEachValue(root, (value) => {
    if (value.kind !== 'name') return;
    const replacement = replacements.get(value.text);
    if (replacement) filled.set(replacement, value.offset);
  });
  return filled;
}
