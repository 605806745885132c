import type { LogRecord, StoredRequest } from '../../../main/store/log/records.ts';
import type { LogFilter } from '../../../preload/contract/index.ts';

export const EVERYTHING: LogFilter = { text: '', result: null };

/** A rejected payment, of the size that real ones have. */
export function payment(number: number, changes: Partial<StoredRequest> = {}): LogRecord {
  const memo = `order ${number};`;
  const request: StoredRequest = {
    id: `entry-${number}`,
    at: Date.UTC(2026, 0, 1) + number * 60_000,
    result: 'rejected',
    automatic: false,
    problem: null,
    asker: { via: 'login', name: 'Harbour Shop', site: 'shop.example', signature: null },
    summary: `Send 1.0000 EOS from alice to bob with the memo “${memo}”`,
    callback: { destination: 'relay.example', delivery: 'post' },
    review: {
      kind: 'transaction',
      chain: { id: 'c'.repeat(64), name: 'Local chain', testnet: true },
      signer: { actor: 'alice', permission: 'active' },
      digest: number.toString(16).padStart(64, 'd'),
      scope: null,
      actions: [
        {
          position: [1],
          account: 'eosio.token',
          name: 'transfer',
          authorization: ['alice@active'],
          sentence: [
            { kind: 'text', text: 'Send ' },
            { kind: 'amount', text: '1.0000 EOS' },
            { kind: 'text', text: ' from ' },
            { kind: 'account', text: 'alice' },
            { kind: 'text', text: ' to ' },
            { kind: 'account', text: 'bob' },
            { kind: 'text', text: ' with the memo ' },
            { kind: 'quote', text: memo },
          ],
          details: [],
          addedByProvider: false,
        },
      ],
      actionsOmitted: 0,
      findings: [],
      findingsOmitted: 0,
      outflows: [{ account: 'alice', amount: '1.0000 EOS', contract: 'eosio.token', share: 0.01 }],
      payer: { account: 'alice', provider: null, fee: null },
      prediction: 'succeeds',
    },
    transaction: null,
    ...changes,
  };
  return { type: 'request', request };
}

export function payments(count: number, first = 0): LogRecord[] {
  return Array.from({ length: count }, (_, index) => payment(first + index));
}

/** The header, then each record, cut by the layout in docs/signing-log.md. */
export function piecesOf(file: Buffer): Buffer[] {
  const pieces = [file.subarray(0, 38)];
  for (let at = 38; at < file.length; at += pieces.at(-1).length)
    pieces.push(file.subarray(at, at + 40 + file.readUInt32BE(at + 8)));
  return pieces;
}
