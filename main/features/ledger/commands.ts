import * as v from 'valibot';
import type { LedgerCommands, LedgerKeyView } from '../../../preload/contract/index.ts';
import { legacyPublicKey } from '../../common/key-text.ts';
import { hash256Schema } from '../../common/schemas.ts';
import type { LedgerKey, Ledgers } from '../../protocol/ledger/devices.ts';
import { normalizePath, pathsFrom } from '../../protocol/ledger/path.ts';
import { otherDevice } from '../../protocol/ledger/problems.ts';
import { portSchema } from '../../store/contents.ts';
import { type Handlers, noInput } from '../command.ts';
import type { Feature } from '../context.ts';
import { publicKeySchema } from '../inputs.ts';
import { findKeyUses } from '../keys/uses.ts';

type Context = Feature & { ledgers: Ledgers };

const MOST_KEYS_AT_ONCE = 20;

const pathSchema = v.pipe(v.string(), v.maxLength(200));

function viewOf({ path, publicKey }: LedgerKey): LedgerKeyView {
  return { path, publicKey, shownAs: legacyPublicKey(publicKey, 'EOS') ?? publicKey };
}

export const ledgerCommands: Handlers<keyof LedgerCommands, Context> = {
  getLedgerSetup: {
    input: noInput,
    run: ({ store, ledgers }) => ({
      keys: store.read().ledgerKeys.map(viewOf),
      emulatorPort: ledgers.emulatorPort(),
    }),
  },
  readLedgerKeys: {
    input: v.object({
      path: pathSchema,
      count: v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(MOST_KEYS_AT_ONCE)),
    }),
    run({ ledgers }, { path: first, count }) {
      const paths = pathsFrom(first, count + 1);
      return ledgers.talk(null, async (app, info) => {
        const keys: LedgerKeyView[] = [];
        for (const path of paths.slice(0, count))
          keys.push(viewOf({ path, publicKey: await app.publicKey(path) }));
        return { ...info, keys, nextPath: paths[count] ?? null };
      });
    },
  },
  findLedgerKeyUses: {
    input: v.object({
      chainId: hash256Schema,
      publicKeys: v.pipe(v.array(publicKeySchema), v.maxLength(MOST_KEYS_AT_ONCE)),
    }),
    run({ connections, store }, { chainId, publicKeys }) {
      const own = store.read().accounts.filter((account) => account.chainId === chainId);
      return findKeyUses(connections.to(chainId), new Set(publicKeys), own);
    },
  },
  confirmLedgerKey: {
    input: v.object({ path: pathSchema, publicKey: publicKeySchema }),
    async run(context, { path, publicKey }) {
      const key = { publicKey, path: normalizePath(path) };
      const shown = await context.ledgers.talk(key, (app) => app.showPublicKey(key.path));
      if (shown !== publicKey) throw otherDevice(key.path);
      await context.store.update((contents) => {
        const keys = new Map([...contents.ledgerKeys, key].map((held) => [held.publicKey, held]));
        return { ...contents, ledgerKeys: [...keys.values()] };
      });
    },
  },
  stopLedger: { input: noInput, run: ({ ledgers }) => ledgers.stop() },
  setLedgerEmulator: {
    input: v.object({ port: v.nullable(portSchema) }),
    run: (context, { port }) =>
      context.store.update((contents) => ({ ...contents, ledgerEmulatorPort: port })),
  },
};
