import * as v from 'valibot';
import type {
  ContractFiles,
  DeploymentPart,
  DeploymentPlan,
} from '../../../preload/contract/index.ts';
import { sameBytes, sha256, toHex } from '../../common/bytes.ts';
import { CapstanError } from '../../common/errors.ts';
import { hash256Schema } from '../../common/schemas.ts';
import { decodeTextFile } from '../../common/text-file.ts';
import { quoteName } from '../../protocol/abi/abi.ts';
import { packAbi, parseRawAbi } from '../../protocol/abi/index.ts';
import { fetchAccount } from '../../protocol/node/account-info.ts';
import type { Connection } from '../../protocol/node/connections.ts';
import type { NodeClient } from '../../protocol/node/node-client.ts';
import { isMissingTable } from '../../protocol/node/node-error.ts';
import { fetchRow } from '../../protocol/node/table-rows.ts';
import type { ActionOrder } from '../encode.ts';
import { formTypes } from './form.ts';

const MAX_FILE_BYTES = 4 * 1024 * 1024;
/** `\0asm`, then version 1. */
const WASM_MAGIC = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0);
const RAM_PER_CODE_BYTE = 10;
/** The system contract keeps each ABI's hash in a row, for which the account pays once. */
const RAM_FOR_ABI_HASH = 152;
/** A node gives the first for no code, and the hash of no bytes for no ABI. */
const HASHES_OF_NOTHING = ['0'.repeat(64), toHex(sha256(new Uint8Array()))];

const deployedSchema = v.object({
  code_hash: hash256Schema,
  abi_hash: hash256Schema,
  abi: v.nullish(v.string(), ''),
});

type Deployed = v.InferOutput<typeof deployedSchema>;

interface Upload {
  code: Uint8Array | null;
  abi: Uint8Array | null;
  warnings: string[];
}

function readFiles({ wasm, abi }: ContractFiles): Upload {
  if (!wasm && !abi)
    throw new CapstanError('no-file', 'Choose a .wasm file, an .abi file or both.');
  if (Math.max(wasm?.length ?? 0, abi?.length ?? 0) > MAX_FILE_BYTES) {
    throw new CapstanError('file-too-large', 'Capstan deploys files of up to 4 MB.');
  }
  if (wasm && !sameBytes(wasm.subarray(0, WASM_MAGIC.length), WASM_MAGIC)) {
    throw new CapstanError(
      'invalid-wasm',
      'The code file is not a WebAssembly module.',
      'Choose the .wasm file that the compiler wrote.',
    );
  }
  if (!abi) return { code: wasm, abi: null, warnings: [] };
  const { bytes, leftOut } = packAbi(decodeTextFile(abi));
  const sections = leftOut
    .slice(0, 5)
    .map(
      (name) => `The section ${quoteName(name)} is left out: the ABI format has no place for it.`,
    );
  return { code: wasm, abi: bytes, warnings: [...sections, ...brokenTypes(bytes)] };
}

/** A chain stores any ABI, also one that nobody can use. */
function brokenTypes(packed: Uint8Array): string[] {
  const abi = parseRawAbi(packed);
  const actionTypes = [...abi.actions.values()].flatMap(({ type }) => type ?? []);
  for (const root of new Set([...actionTypes, ...abi.tables.values()])) {
    const broken = formTypes(abi, root).find((type) => type.kind === 'broken');
    if (broken) return [`The type ${quoteName(root)} cannot be used: ${broken.reason}.`];
  }
  return [];
}

function fetchDeployed(client: NodeClient, account: string): Promise<Deployed> {
  return client.call('get_raw_abi', { account_name: account }, deployedSchema);
}

function partOf(bytes: Uint8Array | null, currentHash: string): DeploymentPart | null {
  return (
    bytes && {
      size: bytes.length,
      hash: toHex(sha256(bytes)),
      currentHash: HASHES_OF_NOTHING.includes(currentHash) ? null : currentHash,
    }
  );
}

function changes(part: DeploymentPart | null): part is DeploymentPart {
  return part !== null && part.hash !== part.currentHash;
}

/** Null when no node hands over the code, which many do not. */
async function sizeOfCode(
  client: NodeClient,
  account: string,
  hash: string,
): Promise<number | null> {
  try {
    const schema = v.object({ wasm: v.string() });
    const { wasm } = await client.call('get_raw_code_and_abi', { account_name: account }, schema);
    const code = Buffer.from(wasm, 'base64');
    return toHex(sha256(code)) === hash ? code.length : null;
  } catch (error) {
    if (error instanceof CapstanError) return null;
    throw error;
  }
}

async function ramForAbiHash({ client, chain }: Connection, key: string): Promise<number> {
  const { systemAccount: code } = chain;
  try {
    const row = await fetchRow(client, { code, scope: code, table: 'abihash', key });
    return row ? 0 : RAM_FOR_ABI_HASH;
  } catch (error) {
    if (isMissingTable(error)) return 0;
    throw error;
  }
}

export async function planDeployment(
  connection: Connection,
  files: ContractFiles,
): Promise<DeploymentPlan> {
  const { client, chain } = connection;
  const { actor } = files.account;
  const upload = readFiles(files);
  const account = await fetchAccount(client, actor);
  if (!account) {
    throw new CapstanError('unknown-account', `There is no account ${actor} on ${chain.name}.`);
  }
  const deployed = await fetchDeployed(client, actor);
  const code = partOf(upload.code, deployed.code_hash);
  const abi = partOf(upload.abi, deployed.abi_hash);
  const oldCode =
    changes(code) && code.currentHash ? await sizeOfCode(client, actor, code.currentHash) : 0;
  const forCode = changes(code) ? RAM_PER_CODE_BYTE * (code.size - (oldCode ?? 0)) : 0;
  const forAbi = changes(abi) ? abi.size - Buffer.from(deployed.abi, 'base64').length : 0;
  const forHash = changes(abi) ? await ramForAbiHash(connection, actor) : 0;
  const { ramBytes } = account.resources;
  return {
    code,
    abi,
    warnings: upload.warnings,
    ram: {
      needed: forCode + forAbi + forHash,
      isUpperBound: oldCode === null,
      free: Number.isFinite(ramBytes) ? ramBytes : null,
    },
  };
}

/** Leaves out what the account already has: a chain refuses the same code twice. */
export async function deploymentOrders(
  { client, chain }: Connection,
  files: ContractFiles,
): Promise<ActionOrder[]> {
  const account = files.account.actor;
  const { code, abi } = readFiles(files);
  const deployed = await fetchDeployed(client, account);
  const orders: ActionOrder[] = [];
  if (changes(partOf(code, deployed.code_hash))) {
    const data = { account, vmtype: 0, vmversion: 0, code };
    orders.push({ account: chain.systemAccount, name: 'setcode', data });
  }
  if (changes(partOf(abi, deployed.abi_hash))) {
    orders.push({ account: chain.systemAccount, name: 'setabi', data: { account, abi } });
  }
  if (orders.length > 0) return orders;
  throw new CapstanError('nothing-to-do', `${account} already has exactly these files.`);
}
