// Capstan's backups, and its vault file for when that is all that was saved of a machine.
import { parseAnyJson } from '../../../common/json.ts';
import {
  damaged,
  openPayload,
  parseContainer,
  unlockContainer,
  type Container,
} from '../../../keys/container.ts';
import { VAULT } from '../../../keys/generations.ts';
import { BACKUP } from '../../backup/backup.ts';
import { pairOrNull } from './collector.ts';
import { fieldsOf, isFields, recordsOf, textOf, type Fields } from './json.ts';
import type { Reading, Source } from './source.ts';

/** The root key comes before a vault's JSON. */
const VAULT_JSON_START = 32;
const MODES = ['key', 'watch', 'ledger', 'delegated'] as const;
/** Whatever Capstan wrote, it must read again: the file's size is the only limit. */
const UNLIMITED = Infinity;

export function capstanSource(contents: Uint8Array): Source | null {
  const magic = Buffer.from(contents.subarray(0, BACKUP.magic.length)).toString('latin1');
  const kind = [BACKUP, VAULT].find((candidate) => candidate.magic === magic);
  if (!kind) return null;
  const container = parseContainer(kind, contents);
  return {
    format: kind === BACKUP ? 'capstan-backup' : 'capstan-vault',
    title: `Capstan ${kind.noun}`,
    secret: 'password',
    needsAccount: false,
    read: (reading) => read(container, reading),
  };
}

async function read(container: Container, reading: Reading): Promise<void> {
  const { work, found } = reading;
  await work.pause(0.1);
  const { vault, settings = null } = await work.wait(open(container, reading.secret));
  if (!isFields(vault)) throw damaged(container.kind, 'it holds no wallet');
  found.capstan({ vault, settings });
  await work.pause(0.6);

  const each = (list: unknown, until?: number): AsyncGenerator<[Fields, number]> =>
    work.each(recordsOf(list, 'items', UNLIMITED), until);
  for await (const [key, position] of each(vault.keys, 0.9)) {
    const pair = pairOrNull(key.privateKey);
    if (pair) found.key(pair, key.label);
    else found.skip(`Key ${position}`, 'It is not a kind of key that this version can use.');
  }
  for await (const [account, position] of each(vault.accounts, 1)) {
    const mode = MODES.find((known) => known === account.mode);
    found.account(`Account ${position}`, mode ?? (account.watchOnly ? 'watch' : 'key'), account);
  }
  for await (const [contact, position] of each(vault.contacts)) {
    found.contact(`Contact ${position}`, contact);
  }
  for await (const [token, position] of each(vault.tokens)) found.token(`Token ${position}`, token);
  for await (const [chain, position] of each(fieldsOf(settings).customChains)) {
    const node: unknown = Array.isArray(chain.nodes) ? chain.nodes[0] : null;
    const symbol = textOf(fieldsOf(chain.token).symbol).split(',')[1];
    found.network(`Network ${position}`, { ...chain, node, symbol });
  }
}

async function open(container: Container, password: string): Promise<Fields> {
  const key = await unlockContainer(container, password);
  let payload: Buffer | undefined;
  try {
    payload = openPayload(container, key);
    return container.kind === BACKUP
      ? fieldsOf(parseAnyJson(payload.toString()))
      : { vault: parseAnyJson(payload.toString('utf8', VAULT_JSON_START)) };
  } finally {
    key.dataKey.fill(0);
    payload?.fill(0);
  }
}
