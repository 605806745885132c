import * as v from 'valibot';
import type { CommandName, Result } from '../../../preload/contract/index.ts';
import { CapstanError, toProblem } from '../../common/errors.ts';
import { inputProblem } from '../../common/schemas.ts';
import type { Parts } from '../parts.ts';
import { accountCommands } from './accounts.ts';
import type { Handler, Handlers } from './command.ts';
import { autoSignCommands } from './auto-sign.ts';
import { consoleCommands } from './console.ts';
import { cosigningCommands } from './cosigning.ts';
import { desktopCommands } from './desktop.ts';
import { importCommands } from './imports.ts';
import { keyCommands } from './keys.ts';
import { ledgerCommands } from './ledger.ts';
import { logCommands } from './log.ts';
import { multisigCommands } from './multisig.ts';
import { overviewCommands } from './overview.ts';
import { paymentCommands } from './payments.ts';
import { permissionCommands } from './permissions.ts';
import { resourceCommands } from './resources.ts';
import { requestCommands } from './requests.ts';
import { settingsCommands } from './settings.ts';
import { vaultCommands } from './vault.ts';

const HANDLERS: Handlers<CommandName> = {
  ...vaultCommands,
  ...accountCommands,
  ...requestCommands,
  ...settingsCommands,
  ...logCommands,
  ...importCommands,
  ...keyCommands,
  ...permissionCommands,
  ...paymentCommands,
  ...resourceCommands,
  ...consoleCommands,
  ...overviewCommands,
  ...autoSignCommands,
  ...cosigningCommands,
  ...multisigCommands,
  ...desktopCommands,
  ...ledgerCommands,
};

async function runHandler<Name extends CommandName>(
  handler: Handler<Name>,
  parts: Parts,
  input: unknown,
): Promise<Result<unknown>> {
  if (!handler.whileLocked && !parts.contents())
    throw new CapstanError('locked', 'The wallet is locked.');
  const parsed = v.safeParse(handler.input, input);
  if (!parsed.success) return { ok: false, problem: inputProblem(parsed.issues[0]) };
  const output: unknown = handler.run(parts, parsed.output);
  return { ok: true, value: (await output) ?? null };
}

export async function runCommand(
  parts: Parts,
  name: CommandName,
  input: unknown,
): Promise<Result<unknown>> {
  try {
    return await runHandler(HANDLERS[name] as Handler<CommandName>, parts, input);
  } catch (error) {
    return { ok: false, problem: toProblem(error) };
  }
}
