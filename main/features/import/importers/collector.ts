// Everything that a reader finds passes through here, to be validated and listed once.
import * as v from 'valibot';
import { accountKey } from '../../../common/account-key.ts';
import { CapstanError } from '../../../common/errors.ts';
import { normalizePublicKey } from '../../../common/key-text.ts';
import {
  accountRefSchema,
  describeIssue,
  hash256Schema,
  nameSchema,
  serviceUrlSchema,
} from '../../../common/schemas.ts';
import { parsePrivateKey, type KeyPair } from '../../../keys/private-key.ts';
import { MAX_PRECISION } from '../../../protocol/abi/assets.ts';
import { revealHiddenInLine } from '../../../review/visible-text.ts';
import { textOf, type Fields } from './json.ts';
import type { Bundle, Format, ImportedAccount, ImportedKey } from './types.ts';

/** `what` names an item by its place in the file, never by anything that was not validated. */
export interface Collector {
  key: (pair: KeyPair, label?: unknown, mark?: { derived: string }) => void;
  holds: (publicKey: string) => boolean;
  account: (what: string, mode: ImportedAccount['mode'], fields: Fields) => ImportedAccount | null;
  network: (what: string, fields: Fields) => void;
  contact: (what: string, fields: Fields) => void;
  token: (what: string, fields: Fields) => void;
  skip: (what: string, why: string) => void;
  capstan: (payload: NonNullable<Bundle['capstan']>) => void;
  bundle: (format: Format) => Bundle;
}

const LONGEST_LABEL = 64;
const LONGEST_NETWORK_NAME = 40;
const MOST_SKIPPED = 500;

const codeSchema = v.pipe(v.string(), v.regex(/^[A-Z]{1,7}$/, 'must be 1 to 7 capital letters'));
const precisionSchema = v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(MAX_PRECISION));
const prefixSchema = v.pipe(v.string(), v.regex(/^[A-Za-z]{1,10}$/));
const LEDGER_PATH = /^(?:m\/)?(44'\/194'(?:\/\d{1,9}'?){1,8})$/;

const networkSchema = v.object({
  id: hash256Schema,
  name: v.optional(v.unknown()),
  node: v.fallback(v.nullable(serviceUrlSchema), null),
  symbol: v.fallback(v.nullable(codeSchema), null),
  tokenContract: v.fallback(v.nullable(nameSchema), null),
  tokenPrecision: v.fallback(v.nullable(precisionSchema), null),
  keyPrefix: v.fallback(prefixSchema, 'EOS'),
  testnet: v.fallback(v.boolean(), false),
});

const contactSchema = v.object({
  chainId: v.nullable(hash256Schema),
  actor: nameSchema,
  // An exchange credits a deposit by its memo, so one is never shortened or tidied.
  memo: v.pipe(v.string(), v.maxBytes(256, 'must be at most 256 bytes')),
});

const tokenSchema = v.object({ chainId: hash256Schema, contract: nameSchema, code: codeSchema });

export function createCollector(): Collector {
  const keys = new Map<string, ImportedKey>();
  const accounts = new Map<string, ImportedAccount>();
  const networks = new Map<string, Bundle['networks'][number]>();
  const contacts = new Map<string, Bundle['contacts'][number]>();
  const tokens = new Map<string, Bundle['tokens'][number]>();
  const skipped: Bundle['skipped'] = [];
  let unlisted = 0;
  let capstan: Bundle['capstan'];

  function skip(what: string, why: string): void {
    if (skipped.length < MOST_SKIPPED) skipped.push({ what, why });
    else unlisted++;
  }

  function valid<Output>(
    what: string,
    schema: v.GenericSchema<unknown, Output>,
    fields: Fields,
  ): Output | null {
    const result = v.safeParse(schema, fields);
    if (!result.success) skip(what, `Its ${describeIssue(result.issues[0])}.`);
    return result.success ? result.output : null;
  }

  return {
    skip,
    holds: (publicKey) => keys.has(publicKey),
    key({ publicKey, privateKey }, label, mark) {
      const known = keys.get(publicKey)?.label;
      keys.set(publicKey, { publicKey, privateKey, label: known ?? labelOf(label), ...mark });
    },
    account(what, mode, fields) {
      const ref = valid(what, accountRefSchema, fields);
      if (!ref) return null;
      const path = LEDGER_PATH.exec(textOf(fields.ledgerPath))?.[1] ?? null;
      const lacksPath = mode === 'ledger' && path === null;
      if (lacksPath) {
        skip(`The Ledger path of ${nameOf(ref)}`, 'It is not valid, so the account is watch-only.');
      }
      const account: ImportedAccount = {
        ...ref,
        mode: lacksPath ? 'watch' : mode,
        publicKey: normalizePublicKey(textOf(fields.publicKey)),
        ledgerPath: mode === 'ledger' ? path : null,
        label: labelOf(fields.label),
      };
      const known = accounts.get(accountKey(ref));
      if (!known || known.mode === 'watch') accounts.set(accountKey(ref), account);
      return account;
    },
    network(what, fields) {
      const network = valid(what, networkSchema, fields);
      if (!network || networks.get(network.id)?.node) return;
      const name = labelOf(network.name, LONGEST_NETWORK_NAME) ?? `Chain ${network.id.slice(0, 8)}`;
      networks.set(network.id, { ...network, name });
      if (network.node === null) {
        const why = fields.node ? 'Its address is not a plain https one.' : 'The file names none.';
        skip(`The node of ${name}`, why);
      }
    },
    contact(what, fields) {
      const contact = valid(what, contactSchema, { ...fields, memo: fields.memo ?? '' });
      if (!contact) return;
      const label = labelOf(fields.label) ?? '';
      contacts.set(JSON.stringify([contact, label]), { ...contact, label });
    },
    token(what, fields) {
      const token = valid(what, tokenSchema, fields);
      if (token) tokens.set(JSON.stringify(token), token);
    },
    capstan(payload) {
      capstan = payload;
    },
    bundle: (format) => ({
      format,
      keys: [...keys.values()],
      accounts: [...accounts.values()],
      networks: [...networks.values()],
      contacts: [...contacts.values()],
      tokens: [...tokens.values()],
      skipped:
        unlisted === 0
          ? skipped
          : [...skipped, { what: `${unlisted} more`, why: 'There are too many to list.' }],
      ...(capstan && { capstan }),
    }),
  };
}

export function nameOf({ actor, permission }: { actor: string; permission: string }): string {
  return `${actor}@${permission}`;
}

export function pairOrFailure(text: unknown): KeyPair | CapstanError {
  try {
    return parsePrivateKey(textOf(text));
  } catch (error) {
    if (error instanceof CapstanError) return error;
    throw error;
  }
}

export function pairOrNull(text: unknown): KeyPair | null {
  const result = pairOrFailure(text);
  return result instanceof CapstanError ? null : result;
}

/** Labels are shown without the password, and people do paste a key into a name field. */
function labelOf(value: unknown, longest = LONGEST_LABEL): string | null {
  const text = textOf(value)
    .slice(0, 1024)
    .replace(/\w{32,}/g, '…')
    .replace(/\s+/g, ' ');
  const label = Array.from(revealHiddenInLine(text.trim())).slice(0, longest).join('').trim();
  return label === '' ? null : label;
}
