import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import * as v from 'valibot';
import type { PermissionLevel } from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import { hash256Schema, levelSchema, serviceUrlSchema } from '../../common/schemas.ts';
import { BUILT_IN_CHAINS } from '../../protocol/chains/known-chains.ts';

export interface InspectOptions {
  /** A link, a file, or `-` for standard input. */
  target: string;
  abiDirectory: string | null;
  node: string | null;
  chainId: string | null;
  signer: PermissionLevel | null;
}

const FLAGS = {
  json: { type: 'boolean' },
  'abi-dir': { type: 'string' },
  node: { type: 'string' },
  chain: { type: 'string' },
  signer: { type: 'string' },
} as const;

export function readOptions(args: string[], cwd: string): InspectOptions {
  const { values, positionals } = parse(args);
  const [target, extra] = positionals;
  if (target === undefined || extra !== undefined)
    throw badArguments('inspect takes one link, one file, or -.');
  const { node, chain, signer, 'abi-dir': abiDirectory } = values;
  return {
    target,
    abiDirectory: abiDirectory === undefined ? null : resolve(cwd, abiDirectory),
    node:
      node === undefined
        ? null
        : checked(
            serviceUrlSchema,
            node,
            '--node takes an https address, or http on this machine.',
          ),
    chainId: chain === undefined ? null : readChain(chain),
    signer: signer === undefined ? null : readSigner(signer),
  };
}

function parse(
  args: string[],
): ReturnType<typeof parseArgs<{ options: typeof FLAGS; allowPositionals: true }>> {
  try {
    return parseArgs({ args, options: FLAGS, allowPositionals: true });
  } catch (error) {
    const [cause = ''] = (error as Error).message.split(/\.\s/, 1);
    throw badArguments(`${cause}.`);
  }
}

function readChain(text: string): string {
  const named = BUILT_IN_CHAINS.find(({ name }) => name.toLowerCase() === text.toLowerCase());
  return (
    named?.id ??
    checked(
      hash256Schema,
      text,
      '--chain takes a chain id of 64 hexadecimal digits, or the name of a built-in chain.',
    )
  );
}

function readSigner(text: string): PermissionLevel {
  const [actor, ...rest] = text.split('@');
  const permission = rest.length > 0 ? rest.join('@') : 'active';
  return checked(
    levelSchema,
    { actor, permission },
    '--signer takes account@permission, in a to z, 1 to 5 and the dot.',
  );
}

function checked<Output>(
  schema: v.GenericSchema<unknown, Output>,
  input: unknown,
  message: string,
): Output {
  const result = v.safeParse(schema, input);
  if (!result.success) throw badArguments(message);
  return result.output;
}

function badArguments(message: string): CapstanError {
  return new CapstanError('bad-arguments', message, 'See `capstan --help`.');
}
