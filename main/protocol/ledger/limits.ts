// What each version of the app makes of a transaction. Past most of its limits it aborts, which looks like an
// unplugged device, so they are worked out here before anything is sent.
import type { LedgerApp } from '../../../preload/contract/index.ts';
import { type Reader, tryReading } from '../abi/reader.ts';
import type { Action, Transaction } from '../transactions/transaction.ts';

const MOST_CLEAR_BYTES = 511;
const MOST_BLIND_BYTES = 0xffff;
const MOST_MEMO_BYTES = 127;
const MOST_DECIMALS = 18;
const NAME_BYTES = 8;
const PACKED_KEY_BYTES = 34;

export type AppName = LedgerApp['name'];

const SYSTEM_ACTIONS = new Set([
  ...['delegatebw', 'undelegatebw', 'refund', 'buyram', 'buyrambytes', 'sellram', 'voteproducer'],
  ...['updateauth', 'deleteauth', 'linkauth', 'unlinkauth', 'newaccount'],
]);
const VAULTA_TRANSFERS = ['eosio.token::transfer', 'core.vaulta::transfer', 'core.vaulta::swapto'];
/** A login has no contract. */
const VAULTA_NOOPS = ['::identity', 'null.vaulta::noop'];

export type Treatment =
  /**
   * `blind`: at most a checksum is shown. `unread`: the action is known, but its data is not shown.
   * `misread`: other data is shown as a token transfer.
   */
  { kind: 'clear' | 'blind' | 'unread' | 'misread' } | { kind: 'refused'; why: string };

export interface Limit {
  action: number | null;
  why: string;
}

export function brokenLimits(
  { contextFreeActions, extensions, actions }: Transaction,
  app: AppName,
): Limit[] {
  const whole = [
    actions.length === 0 && 'A Ledger cannot sign a transaction without actions.',
    contextFreeActions.length > 0 && 'A Ledger cannot sign context-free actions.',
    extensions.length > 0 && 'A Ledger cannot sign transaction extensions.',
  ];
  return [
    ...whole.flatMap((why) => (why ? [{ action: null, why }] : [])),
    ...actions
      .map((action) => treatmentOf(action, app))
      .flatMap((treatment, action) =>
        treatment.kind === 'refused' ? [{ action, why: treatment.why }] : [],
      ),
  ];
}

export function needsContractData({ actions }: Transaction, app: AppName): boolean {
  return actions.some((action) => treatmentOf(action, app).kind === 'blind');
}

/** Which of its parsers the app takes for the action, if any. */
function parserOf({ account, name }: Action, app: AppName): 'transfer' | 'system' | 'noop' | null {
  if (app === 'EOS') {
    if (name === 'transfer') return 'transfer';
    return account === 'eosio' && SYSTEM_ACTIONS.has(name) ? 'system' : null;
  }
  const call = `${account}::${name}`;
  if (VAULTA_TRANSFERS.includes(call)) return 'transfer';
  if (VAULTA_NOOPS.includes(call)) return 'noop';
  return ['eosio', 'core.vaulta'].includes(account) && SYSTEM_ACTIONS.has(name) ? 'system' : null;
}

export function treatmentOf(action: Action, app: AppName): Treatment {
  const { name, authorization, data } = action;
  if (authorization.length === 0)
    return refused('A Ledger cannot sign an action that has no authorization.');
  const parser = parserOf(action, app);
  const reading = parser === 'transfer' ? readTransfer(data) : null;
  if (reading?.kind === 'refused') return reading;
  const most = parser ? MOST_CLEAR_BYTES : MOST_BLIND_BYTES;
  if (data.length > most) {
    return refused(
      `A Ledger takes at most ${most} bytes of data for this action, and it has ${data.length}.`,
    );
  }
  if (parser && name === 'newaccount' && !hasPlainAuthorities(data)) {
    return refused(
      'A Ledger creates an account only if its owner and active permissions each hold one key of weight 1, and nothing else.',
    );
  }
  if (parser === 'noop' && data.length > 0) return { kind: 'unread' };
  return reading ?? { kind: parser ? 'clear' : 'blind' };
}

/** The EOS app goes by the action's name alone, so an NFT's `transfer` is read as a token's too. */
function readTransfer(data: Uint8Array): Treatment {
  const fields = tryReading(data, (reader) => {
    reader.bytes(2 * NAME_BYTES + 8);
    const decimals = reader.byte();
    const code = Buffer.from(reader.bytes(7)).toString('latin1');
    const memoBytes = reader.sizedBytes().length;
    const isSymbol = decimals <= MOST_DECIMALS && /^[A-Z]+\0*$/.test(code);
    return { memoBytes, isToken: isSymbol && reader.remaining === 0 };
  });
  if (fields && fields.memoBytes <= MOST_MEMO_BYTES)
    return { kind: fields.isToken ? 'clear' : 'misread' };
  return refused(
    fields?.isToken
      ? `A Ledger takes a memo of at most ${MOST_MEMO_BYTES} bytes, and this one has ${fields.memoBytes}.`
      : 'A Ledger reads this “transfer” as a token payment. It cannot sign it, an NFT transfer or the like, even with Contract data on.',
  );
}

function hasPlainAuthorities(data: Uint8Array): boolean {
  const isPlain = (reader: Reader): boolean => {
    if (reader.unsigned(32) !== 1n || reader.varuint32() !== 1) return false;
    reader.bytes(PACKED_KEY_BYTES);
    return reader.unsigned(16) === 1n && reader.varuint32() === 0 && reader.varuint32() === 0;
  };
  const permissions = data.subarray(2 * NAME_BYTES);
  return tryReading(permissions, (reader) => isPlain(reader) && isPlain(reader)) ?? false;
}

function refused(why: string): Treatment {
  return { kind: 'refused', why };
}
