import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { CapstanError } from '../../common/errors.ts';
import { readSmallFile } from '../../common/read-file.ts';
import { decodeTextFile } from '../../common/text-file.ts';
import { type Abi, parseAbiJson } from '../../protocol/abi/index.ts';

const MAX_ABI_FILE_BYTES = 16 * 1024 * 1024;

/** Null when the folder has no file for the account. */
export type AbiDirectory = (account: string) => Promise<Abi | null>;

export async function openAbiDirectory(directory: string): Promise<AbiDirectory> {
  const names = await readdir(directory).catch(() => {
    throw new CapstanError(
      'unreadable-file',
      `--abi-dir names ${directory}, which is not a folder that can be read.`,
    );
  });
  const files = new Set(names);
  const read = new Map<string, Promise<Abi>>();
  return async (account) => {
    const name = `${account}.json`;
    if (!files.has(name)) return null;
    const abi = read.get(name) ?? readAbi(directory, name);
    read.set(name, abi);
    return abi;
  };
}

async function readAbi(directory: string, name: string): Promise<Abi> {
  const bytes = await readSmallFile(join(directory, name), MAX_ABI_FILE_BYTES);
  try {
    return parseAbiJson(JSON.parse(decodeTextFile(bytes)));
  } catch (error) {
    const cause = error instanceof CapstanError ? error.message : 'It is not valid JSON.';
    throw new CapstanError('invalid-abi', `${name} in the ABI folder cannot be used. ${cause}`);
  }
}
