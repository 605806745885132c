import * as v from 'valibot';
import { sha256, toHex } from '../../common/bytes.ts';
import { CapstanError } from '../../common/errors.ts';
import { onceEach } from '../../common/once-each.ts';
import { hash256Schema } from '../../common/schemas.ts';
import { type Abi, parseRawAbi, sizeOfAbi } from '../abi/index.ts';
import type { NodeClient } from './node-client.ts';
import { isUnknownAccount } from './node-error.ts';

/** In memory, where the system contract's ABI takes about 300 kB. */
const MAX_CACHED_BYTES = 4 * 1024 * 1024;
const MAX_SNAPSHOT_BYTES = 32 * 1024 * 1024;
/** An account without an ABI takes room too. */
const ENTRY_BYTES = 1024;

const rawAbiSchema = v.object({
  code_hash: hash256Schema,
  abi_hash: hash256Schema,
  abi: v.nullish(v.string()),
});

export interface Contract {
  /** Null when the account has none, or one that cannot be read. */
  abi: Abi | null;
  codeHash: string | null;
}

export type ContractSource = (account: string) => Promise<Contract>;

/** Asks the node every time; the hash spares the download and the parsing, never the question. */
export function createAbiCache(client: NodeClient): ContractSource {
  const cache = new Map<string, { hash: string; abi: Abi | null; size: number }>();
  let cachedBytes = 0;

  function forget(account: string): void {
    cachedBytes -= cache.get(account)?.size ?? 0;
    cache.delete(account);
  }

  /** The one that was used longest ago goes first. */
  function remember(account: string, hash: string, abi: Abi | null): void {
    forget(account);
    const size = ENTRY_BYTES + (abi ? sizeOfAbi(abi) : 0);
    if (size > MAX_CACHED_BYTES) return;
    cache.set(account, { hash, abi, size });
    cachedBytes += size;
    for (const oldest of cache.keys()) {
      if (cachedBytes <= MAX_CACHED_BYTES) break;
      forget(oldest);
    }
  }

  return async (account) => {
    const cached = cache.get(account);
    const body = { account_name: account, ...(cached ? { abi_hash: cached.hash } : {}) };
    let answer: v.InferOutput<typeof rawAbiSchema>;
    try {
      answer = await client.call('get_raw_abi', body, rawAbiSchema);
    } catch (error) {
      if (isUnknownAccount(error)) return { abi: null, codeHash: null };
      throw error;
    }
    const hash = answer.abi_hash;
    const abi = cached?.hash === hash ? cached.abi : readAbi(account, answer.abi ?? '', hash);
    remember(account, hash, abi);
    return { abi, codeHash: answer.code_hash };
  };
}

/** For one review, which holds all its ABIs at once: each is asked for once, and together they are bounded. */
export function contractSnapshot(source: ContractSource): ContractSource {
  let size = 0;
  return onceEach(async (account) => {
    const contract = await source(account);
    const added = contract.abi ? sizeOfAbi(contract.abi) : 0;
    if (size + added > MAX_SNAPSHOT_BYTES) {
      throw new CapstanError(
        'request-too-large',
        'The ABIs of the contracts that it calls are larger than Capstan reads for one request.',
      );
    }
    size += added;
    return contract;
  });
}

function readAbi(account: string, base64: string, hash: string): Abi | null {
  // Buffer tolerates the wrong padding of older nodes; the hash catches anything worse.
  const bytes = Buffer.from(base64, 'base64');
  if (bytes.length === 0) return null;
  if (toHex(sha256(bytes)) !== hash) {
    throw new CapstanError(
      'abi-hash-mismatch',
      `The node sent an ABI for ${account} that does not match its own hash.`,
      'Choose another node in Settings.',
    );
  }
  try {
    return parseRawAbi(bytes);
  } catch {
    return null;
  }
}
