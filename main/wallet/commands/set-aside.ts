import * as v from 'valibot';
import type { ImportItem, SetAside } from '../../../preload/contract/index.ts';
import { MAX_IMPORT_BYTES } from '../../accounts/importers/index.ts';
import { isRevokedIn, mergeCopy } from '../../accounts/merge/copy.ts';
import { openCopy } from '../../accounts/merge/whole-wallet.ts';
import { CapstanError } from '../../common/errors.ts';
import { readSmallFile } from '../../common/read-file.ts';
import type { VaultContents } from '../../vault/contents.ts';
import { vaultFileOf } from '../../vault/set-aside.ts';
import { changeContents, type Parts } from '../parts.ts';
import { revokeLogins } from './accounts.ts';
import { type Handlers, idSchema } from './command.ts';
import { passwordSchema } from './key-inputs.ts';

async function requireUnsettled({ setAside }: Parts, id: string): Promise<SetAside> {
  await setAside.look();
  const found = setAside.unsettled().find((entry) => entry.id === id);
  if (found) return found;
  throw new CapstanError('unknown-copy', 'That copy has changed, or is no longer there.');
}

/** Noted in the vault, so that a wallet which overwrites the merge is told of the copy again. */
function withSettled(contents: VaultContents, id: string): VaultContents {
  return { ...contents, settledCopies: [...(contents.settledCopies ?? []), id] };
}

export const setAsideCommands: Handlers<'mergeSetAside' | 'dismissSetAside'> = {
  mergeSetAside: {
    input: v.object({ id: idSchema, password: passwordSchema }),
    async run(parts, { id, password }) {
      const path = vaultFileOf(await requireUnsettled(parts, id));
      const copy = await openCopy(await readSmallFile(path, MAX_IMPORT_BYTES), password);
      await revokeLogins(parts, (login) => isRevokedIn(copy, login));
      let report: ImportItem[] = [];
      await changeContents(parts, (contents) => {
        const now = parts.host.clock.now();
        const { merged, items } = mergeCopy(contents, parts.settings.read(), copy, now);
        report = items;
        return withSettled(merged, id);
      });
      return report;
    },
  },
  dismissSetAside: {
    input: v.object({ id: idSchema }),
    async run(parts, { id }) {
      await requireUnsettled(parts, id);
      await parts.vault.update((contents) => withSettled(contents, id));
    },
  },
};
