// What Capstan's own files hold beyond a bundle's lists. A part that is not valid is passed over,
// so that keys come out of any file that opens.
import * as v from 'valibot';
import type { ChainConfig, ImportItem } from '../../../../preload/contract/index.ts';
import { timeSchema } from '../../../common/schemas.ts';
import { chainConfigSchema } from '../../../store/settings/schema.ts';
import { fieldsOf } from '../importers/json.ts';
import type { Bundle } from '../importers/types.ts';
import { item } from './item.ts';

const ledgerKeySchema = v.object({
  publicKey: v.pipe(v.string(), v.regex(/^PUB_K1_\w{1,60}$/)),
  path: v.pipe(v.string(), v.regex(/^[m\d'/]{1,100}$/)),
});

function validIn<Output>(list: unknown, schema: v.GenericSchema<unknown, Output>): Output[] {
  return (Array.isArray(list) ? list : []).flatMap((entry) => {
    const result = v.safeParse(schema, entry);
    return result.success ? [result.output] : [];
  });
}

export function ownChains({ capstan }: Bundle): ChainConfig[] {
  return validIn(fieldsOf(capstan?.settings).customChains, chainConfigSchema);
}

export function ownLedgerKeys({ capstan }: Bundle): { publicKey: string; path: string }[] {
  return validIn(fieldsOf(capstan?.vault).ledgerKeys, ledgerKeySchema);
}

export function ownBackupTimes({ capstan }: Bundle): Map<string, number> {
  const schema = v.object({ publicKey: v.string(), backedUpAt: timeSchema });
  const keys = validIn(fieldsOf(capstan?.vault).keys, schema);
  return new Map(keys.map(({ publicKey, backedUpAt }) => [publicKey, backedUpAt]));
}

export const LEFT_FOR_RESTORE = 'App logins, unfinished work and preferences';

export function leftForRestore({ capstan }: Bundle): ImportItem[] {
  if (!capstan) return [];
  const note = 'Only a restore brings these back.';
  return [item('unread', LEFT_FOR_RESTORE, 'skipped', { note })];
}
