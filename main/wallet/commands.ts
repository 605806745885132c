import * as v from 'valibot';
import type { CommandName, Result } from '../../preload/contract/index.ts';
import { CapstanError, toProblem } from '../common/errors.ts';
import { inputProblem } from '../common/schemas.ts';
import { accountCommands } from '../features/accounts/commands.ts';
import { accountListCommands } from '../features/accounts/list-commands.ts';
import { backupCommands } from '../features/backup/commands.ts';
import type { Handler, Handlers } from '../features/command.ts';
import { consoleCommands } from '../features/console/commands.ts';
import type { Feature } from '../features/context.ts';
import { desktopCommands } from '../features/desktop/commands.ts';
import { governanceCommands } from '../features/governance/commands.ts';
import { historyCommands } from '../features/history/commands.ts';
import { importCommands } from '../features/import/commands.ts';
import { setAsideCommands } from '../features/import/set-aside-commands.ts';
import { certificateCommands } from '../features/keys/certificate-commands.ts';
import { keyCommands } from '../features/keys/commands.ts';
import { newKeyCommands } from '../features/keys/replacement-commands.ts';
import { ledgerCommands } from '../features/ledger/commands.ts';
import { logCommands } from '../features/log/commands.ts';
import { multisigCommands } from '../features/multisig/commands.ts';
import { newAccountCommands } from '../features/new-account/commands.ts';
import { overviewCommands } from '../features/overview/commands.ts';
import { permissionCommands } from '../features/permissions/commands.ts';
import { autoSignCommands } from '../features/requests/auto-sign-commands.ts';
import { requestCommands } from '../features/requests/commands.ts';
import { resourceCommands } from '../features/resources/commands.ts';
import { paymentCommands } from '../features/send/commands.ts';
import { settingsCommands } from '../features/settings/commands.ts';
import { cosigningCommands } from '../features/signatures/commands.ts';
import { submitActions } from '../features/submit.ts';
import { vaultCommands } from '../features/vault/commands.ts';
import type { Parts } from './parts.ts';
import { stateOf } from './state.ts';

type Granted<Names extends CommandName> = Record<
  Names,
  { handler: Handler<CommandName, unknown>; context: unknown }
>;

function grant<Names extends CommandName, Context>(
  handlers: Handlers<Names, Context>,
  context: NoInfer<Context>,
): Granted<Names> {
  const entries = Object.entries(handlers).map(([name, handler]) => [name, { handler, context }]);
  return Object.fromEntries(entries) as Granted<Names>;
}

/** What each group of commands can reach. */
function grants(parts: Parts): Granted<CommandName> {
  const { connections, store, host, vault, queue, files, balances, setAside } = parts;
  const feature: Feature = {
    connections,
    store,
    host,
    submit: (...order) => submitActions(connections, queue, ...order),
  };
  const withKeys = { ...feature, vault };
  const logins = { revoke: parts.logins.revoke };
  const { planOf, ownTransaction, whyAsked } = queue;
  const { releases, errors } = parts;
  return {
    ...grant(accountListCommands, feature),
    ...grant(governanceCommands, feature),
    ...grant(historyCommands, feature),
    ...grant(paymentCommands, feature),
    ...grant(permissionCommands, feature),
    ...grant(resourceCommands, feature),
    ...grant(settingsCommands, feature),

    ...grant(accountCommands, { ...feature, logins, balances }),
    ...grant(overviewCommands, { ...feature, balances }),
    ...grant(consoleCommands, { ...feature, queue: { ownTransaction } }),
    ...grant(multisigCommands, { ...feature, queue: { planOf } }),
    ...grant(ledgerCommands, { ...feature, ledgers: parts.ledgers }),
    ...grant(logCommands, { ...feature, log: parts.log }),
    ...grant(desktopCommands, {
      ...feature,
      releases,
      errors,
      logins: { channels: parts.logins.channels },
    }),
    ...grant(cosigningCommands, { ...feature, pending: queue.pending, files }),
    ...grant(autoSignCommands, { queue: { planOf, whyAsked }, autoSign: parts.autoSign }),
    // The one group that can approve.
    ...grant(requestCommands, { ...feature, queue, files }),

    ...grant(keyCommands, withKeys),
    ...grant(certificateCommands, withKeys),
    ...grant(newKeyCommands, withKeys),
    ...grant(newAccountCommands, withKeys),
    ...grant(importCommands, withKeys),
    ...grant(setAsideCommands, { ...withKeys, logins, setAside }),
    ...grant(backupCommands, { ...withKeys, setAside }),
    ...grant(vaultCommands, { ...withKeys, setAside, state: () => stateOf(parts) }),
  };
}

/** Returns a function that validates a command's input, runs it, and never rejects. */
export function commandsOf(
  parts: Parts,
): (name: CommandName, input: unknown) => Promise<Result<unknown>> {
  const granted = grants(parts);
  return async (name, input) => {
    try {
      const { handler, context } = granted[name];
      if (!handler.whileLocked && !parts.store.contents())
        throw new CapstanError('locked', 'The wallet is locked.');
      const parsed = v.safeParse(handler.input, input);
      if (!parsed.success) return { ok: false, problem: inputProblem(parsed.issues[0]) };
      const output: unknown = handler.run(context, parsed.output);
      return { ok: true, value: (await output) ?? null };
    } catch (error) {
      return { ok: false, problem: toProblem(error) };
    }
  };
}
