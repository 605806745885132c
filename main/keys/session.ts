// An unlocked vault in memory, and its way to and from the sealed bytes.
import { hkdfSync, randomBytes } from 'node:crypto';
import { CapstanError } from '../common/errors.ts';
import {
  createContainerKey,
  damaged,
  openPayload,
  sealContainer,
  unlockContainer,
  type Container,
  type ContainerKey,
} from './container.ts';
import { VAULT } from './generations.ts';

type Parse<Contents> = (json: unknown) => Contents;

export interface Session<Contents> {
  key: ContainerKey;
  /** Derived keys come from this, since they outlive a password and its data key. */
  rootKey: Buffer;
  contents: Contents;
  /** The file as it was last read or written. */
  file: Buffer;
}

const ROOT_KEY_LENGTH = 32;

export async function createSession<Contents>(
  password: string,
  contents: Contents,
  now: number,
): Promise<Session<Contents>> {
  const key = await createContainerKey(VAULT, password);
  const rootKey = randomBytes(ROOT_KEY_LENGTH);
  return { key, rootKey, contents, file: sealSession({ key, rootKey, contents }, now) };
}

export async function openSession<Contents>(
  container: Container,
  password: string,
  parse: Parse<Contents>,
): Promise<Session<Contents>> {
  const key = await unlockContainer(container, password);
  let payload: Buffer | undefined;
  try {
    payload = openPayload(container, key);
    const contents = freeze(parse(JSON.parse(payload.toString('utf8', ROOT_KEY_LENGTH))));
    const rootKey = Buffer.alloc(ROOT_KEY_LENGTH, payload);
    return { key, rootKey, contents, file: container.bytes };
  } catch (error) {
    key.dataKey.fill(0);
    // The errors of JSON and schema parsers quote what they read.
    throw error instanceof CapstanError ? error : damaged(VAULT, 'its contents are not valid');
  } finally {
    payload?.fill(0);
  }
}

export function sealSession(
  { key, rootKey, contents }: Omit<Session<unknown>, 'file'>,
  now: number,
): Buffer {
  const json = JSON.stringify(contents);
  const payload = Buffer.alloc(ROOT_KEY_LENGTH + Buffer.byteLength(json));
  payload.set(rootKey);
  payload.write(json, ROOT_KEY_LENGTH);
  try {
    return sealContainer(key, payload, now);
  } finally {
    payload.fill(0);
  }
}

/** The contents as the next unlock will see them. What would not open again is never saved. */
export function asStored<Contents>(contents: Contents, parse: Parse<Contents>): Contents {
  try {
    return freeze(parse(JSON.parse(JSON.stringify(contents))));
  } catch {
    throw new CapstanError(
      'vault-change-invalid',
      'The change is not one that the wallet can store, so nothing was changed.',
    );
  }
}

export function deriveSessionKey({ rootKey }: Session<unknown>, purpose: string): Uint8Array {
  return new Uint8Array(hkdfSync('sha256', rootKey, 'capstan vault', purpose, 32));
}

export function wipeSession({ key, rootKey }: Session<unknown>): void {
  key.dataKey.fill(0);
  rootKey.fill(0);
}

/** An edit in place would show before it is on disk, and stay after a failed save. */
function freeze<Value>(value: Value): Value {
  if (typeof value === 'object' && value !== null) Object.values(value).forEach(freeze);
  return Object.freeze(value);
}
