import * as v from 'valibot';
import type { ImportItem, SetAside } from '../../../preload/contract/index.ts';
import { CapstanError, hasCode, toProblem } from '../../common/errors.ts';
import { readSmallFile } from '../../common/read-file.ts';
import type { VaultContents } from '../../keys/contents.ts';
import { readPrevious, vaultPaths } from '../../keys/generations.ts';
import type { Logins } from '../../road/logins/logins.ts';
import { type Handlers, idSchema } from '../command.ts';
import { passwordSchema } from '../inputs.ts';
import type { KeyFeature } from '../keys/context.ts';
import { MAX_IMPORT_BYTES } from './importers/index.ts';
import { type Copy, isRevokedIn, mergeCopy } from './merge/copy.ts';
import { item } from './merge/item.ts';
import { openCopy } from './merge/whole-wallet.ts';
import type { SetAsideWatch } from './set-aside-watch.ts';

type Context = KeyFeature & { logins: Pick<Logins, 'revoke'>; setAside: SetAsideWatch };

async function requireUnsettled({ setAside }: Context, id: string): Promise<SetAside> {
  await setAside.look();
  const found = setAside.unsettled().find((entry) => entry.id === id);
  if (found) return found;
  throw new CapstanError('unknown-copy', 'That copy has changed, or is no longer there.');
}

/** An old wallet whose file is damaged or gone may still have its previous generation. */
async function openSetAside(
  { kind, path }: SetAside,
  password: string,
): Promise<{ copy: Copy; lacks: ImportItem[] }> {
  const paths = kind === 'wallet' ? vaultPaths(path) : null;
  try {
    const file = await readSmallFile(paths?.current ?? path, MAX_IMPORT_BYTES);
    return { copy: await openCopy(file, password), lacks: [] };
  } catch (error) {
    const isLost = hasCode(error, 'vault-damaged', 'unreadable-file');
    const previous = paths && isLost ? await readPrevious(paths) : null;
    if (!previous) throw error;
    const note = `${toProblem(error).message} The version before it was merged.`;
    return {
      copy: await openCopy(previous.bytes, password),
      lacks: [item('unread', 'The latest changes', 'skipped', { note })],
    };
  }
}

/** Noted in the vault, so that a wallet which overwrites the merge is told of the copy again. */
function withSettled(contents: VaultContents, id: string): VaultContents {
  return { ...contents, settledCopies: [...(contents.settledCopies ?? []), id] };
}

export const setAsideCommands: Handlers<'mergeSetAside' | 'dismissSetAside', Context> = {
  mergeSetAside: {
    input: v.object({ id: idSchema, password: passwordSchema }),
    async run(context, { id, password }) {
      const { copy, lacks } = await openSetAside(await requireUnsettled(context, id), password);
      await context.logins.revoke((login) => isRevokedIn(copy, login));
      let report: ImportItem[] = [];
      await context.vault.update((contents) => {
        const now = context.host.clock.now();
        const { merged, items } = mergeCopy(contents, context.store.settings.read(), copy, now);
        report = items;
        return withSettled(merged, id);
      });
      return [...report, ...lacks];
    },
  },
  dismissSetAside: {
    input: v.object({ id: idSchema }),
    async run(context, { id }) {
      await requireUnsettled(context, id);
      await context.vault.update((contents) => withSettled(contents, id));
    },
  },
};
