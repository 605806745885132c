import * as v from 'valibot';
import type { CommandName, Result } from '../../preload/contract/index.ts';
import { CapstanError, toProblem } from '../common/errors.ts';
import { inputProblem } from '../common/schemas.ts';
import type { Parts } from './parts.ts';
import { accountCommands } from '../features/accounts/commands.ts';
import type { Handler, Handlers } from '../features/command.ts';
import { autoSignCommands } from '../features/requests/auto-sign-commands.ts';
import { consoleCommands } from '../features/console/commands.ts';
import { cosigningCommands } from '../features/signatures/commands.ts';
import { desktopCommands } from '../features/desktop/commands.ts';
import { importCommands } from '../features/import/commands.ts';
import { keyCommands } from '../features/keys/commands.ts';
import { ledgerCommands } from '../features/ledger/commands.ts';
import { logCommands } from '../features/log/commands.ts';
import { multisigCommands } from '../features/multisig/commands.ts';
import { overviewCommands } from '../features/overview/commands.ts';
import { paymentCommands } from '../features/send/commands.ts';
import { permissionCommands } from '../features/permissions/commands.ts';
import { resourceCommands } from '../features/resources/commands.ts';
import { requestCommands } from '../features/requests/commands.ts';
import { settingsCommands } from '../features/settings/commands.ts';
import { vaultCommands } from '../features/vault/commands.ts';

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
