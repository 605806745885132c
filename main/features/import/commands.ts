import * as v from 'valibot';
import type { ImportItem, ImportReport } from '../../../preload/contract/index.ts';
import { CapstanError, hasCode, toProblem } from '../../common/errors.ts';
import { hash256Schema, nameSchema } from '../../common/schemas.ts';
import { fileSchema } from '../backup/commands.ts';
import { type Handlers, idSchema, noInput } from '../command.ts';
import type { KeyFeature } from '../keys/context.ts';
import { identify } from './importers/index.ts';
import type { Bundle } from './importers/types.ts';
import { mergeChains, mergeContents } from './merge/index.ts';
import { openImportOf } from './open-import.ts';

/** Another wallet may have allowed a longer password than Capstan does. */
const secretSchema = v.pipe(v.string(), v.maxLength(16 * 1024, 'is too long'));

const NOTHING_TO_IMPORT = ['not-importable', 'empty-file', 'file-too-large'];

/** The vault's write is the commit. The chains follow, and their failure is reported, not thrown. */
async function commit(
  context: KeyFeature,
  bundle: Bundle,
  chainIds: string[],
): Promise<ImportReport> {
  const {
    vault,
    store: { settings },
    host,
  } = context;
  const switchOn = (chainId: string): boolean => chainIds.includes(chainId);
  let chains = mergeChains(settings.read(), bundle, switchOn);
  let stored: ImportItem[] = [];
  await vault.update((contents) => {
    const { merged, items } = mergeContents(contents, chains.merged, bundle, host.clock.now());
    stored = items;
    return merged;
  });
  const settingsProblem = await settings
    .update((current) => (chains = mergeChains(current, bundle, switchOn)).merged)
    .then(() => null, toProblem);
  return {
    items: [...stored, ...(settingsProblem ? chains.items.map(asUnsaved) : chains.items)],
    accountsUnknown: bundle.keys.length > 0 && bundle.accounts.length === 0,
    settingsProblem,
  };
}

function asUnsaved(chain: ImportItem): ImportItem {
  if (chain.status !== 'new' && chain.status !== 'changed') return chain;
  const warning = 'The settings could not be saved.';
  return { ...chain, status: 'skipped', note: null, warning, offer: null };
}

export const importCommands: Handlers<
  | 'recognizeImport'
  | 'openImport'
  | 'previewImport'
  | 'importProgress'
  | 'commitImport'
  | 'closeImport',
  KeyFeature
> = {
  recognizeImport: {
    input: v.object({ contents: fileSchema }),
    run(_context, { contents }) {
      try {
        identify(contents);
      } catch (error) {
        if (hasCode(error, 'is-a-request', 'is-a-transaction')) return 'request';
        if (hasCode(error, ...NOTHING_TO_IMPORT)) return 'unknown';
        // What is left is a backup, key or phrase with a fault, which Import will name.
      }
      return 'importable';
    },
  },
  openImport: {
    input: v.object({ contents: fileSchema }),
    run: (context, { contents }) => openImportOf(context).open(contents),
  },
  previewImport: {
    input: v.object({
      importId: idSchema,
      secret: v.exactOptional(secretSchema),
      passphrase: v.exactOptional(secretSchema),
      phraseKeys: v.exactOptional(v.number()),
      otherWallets: v.exactOptional(v.boolean()),
      account: v.exactOptional(
        v.object({ chainId: hash256Schema, actor: v.pipe(v.string(), v.trim(), nameSchema) }),
      ),
    }),
    async run(context, { importId, ...answers }) {
      const bundle = await openImportOf(context).read(importId, { otherWallets: true, ...answers });
      const chains = mergeChains(context.store.settings.read(), bundle, () => true);
      const now = context.host.clock.now();
      const { items } = mergeContents(context.vault.read(), chains.merged, bundle, now);
      return {
        items: [...items, ...chains.items],
        partlyPlain: bundle.format === 'anchor-backup' || bundle.format === 'anchor-config',
      };
    },
  },
  importProgress: { input: noInput, run: (context) => openImportOf(context).progress() },
  commitImport: {
    input: v.object({
      importId: idSchema,
      switchOn: v.pipe(v.array(hash256Schema), v.maxLength(1000)),
      storeOwnerKey: v.boolean(),
    }),
    async run(context, { importId, switchOn, storeOwnerKey }) {
      const openImport = openImportOf(context);
      const bundle = openImport.bundle(importId);
      if (bundle.format === 'keycert' && !storeOwnerKey) {
        throw new CapstanError(
          'owner-key-not-chosen',
          'A certificate’s owner key is stored only if you choose so.',
          'Recovering the account in Permissions uses it once and stores nothing of it.',
        );
      }
      const report = await context.store.together(() => commit(context, bundle, switchOn));
      openImport.close(importId);
      return report;
    },
  },
  closeImport: { input: noInput, run: (context) => openImportOf(context).close() },
};
