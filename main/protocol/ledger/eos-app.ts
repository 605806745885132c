// The commands of Ledger's app, which is called EOS up to version 1.5 and Vaulta from 1.6 on.
import type { LedgerApp } from '../../../preload/contract/index.ts';
import { CURVES, formatTyped } from '../../common/key-text.ts';
import type { Transaction } from '../transactions/transaction.ts';
import { packPath } from './path.ts';
import { ledgerProblem, statusProblem } from './problems.ts';
import { signingChunks } from './stream.ts';

const CLASS = 0xd4;
const INSTRUCTIONS = { publicKey: 0x02, sign: 0x04, configuration: 0x06 };
const MORE_CHUNKS = 0x80;
const STATUS_OK = 0x9000;
const POINT_BYTES = 65;

/** `waitsFor`: a device answers at once, but a person may take any time. */
export type Exchange = (apdu: Buffer, waitsFor: 'device' | 'person') => Promise<Uint8Array>;

export interface EosApp {
  info(): Promise<LedgerApp>;
  publicKey(path: string): Promise<string>;
  /** Puts the key on the device's screen, and waits until the person accepts it there. */
  showPublicKey(path: string): Promise<string>;
  /** The device's answer as it came: see `verifiedSignature`. */
  sign(path: string, chainId: string, transaction: Transaction): Promise<Uint8Array>;
}

export function eosApp(exchange: Exchange): EosApp {
  async function send(
    instruction: keyof typeof INSTRUCTIONS,
    mode: number,
    data: Uint8Array,
    waitsFor: 'device' | 'person',
  ): Promise<Uint8Array> {
    const apdu = Buffer.from([CLASS, INSTRUCTIONS[instruction], mode, 0, data.length, ...data]);
    const reply = Buffer.from(await exchange(apdu, waitsFor));
    if (reply.length < 2) throw ledgerProblem('ledger-bad-reply');
    const status = reply.readUInt16BE(reply.length - 2);
    if (status !== STATUS_OK) throw statusProblem(status);
    return reply.subarray(0, -2);
  }

  return {
    async info() {
      const reply = await send('configuration', 0, Uint8Array.of(), 'device');
      if (reply.length < 4) throw ledgerProblem('ledger-bad-reply');
      const [major = 0, minor = 0, patch = 0] = reply.subarray(-3);
      const [contractData, verbose = null] = [...reply.subarray(0, -3)].map((it) => (it & 1) === 1);
      return {
        name: major > 1 || (major === 1 && minor >= 6) ? 'Vaulta' : 'EOS',
        version: `${major}.${minor}.${patch}`,
        contractData: contractData === true,
        verbose,
      };
    },
    publicKey: async (path) => keyIn(await send('publicKey', 0, packPath(path), 'device')),
    showPublicKey: async (path) => keyIn(await send('publicKey', 1, packPath(path), 'person')),
    async sign(path, chainId, transaction) {
      let reply: Uint8Array = Uint8Array.of();
      for (const [index, chunk] of signingChunks(path, chainId, transaction).entries())
        reply = await send('sign', index === 0 ? 0 : MORE_CHUNKS, chunk, 'person');
      return reply;
    },
  };
}

function keyIn(reply: Uint8Array): string {
  if (reply[0] !== POINT_BYTES) throw ledgerProblem('ledger-bad-reply');
  try {
    const point = CURVES.K1.Point.fromBytes(reply.subarray(1, 1 + POINT_BYTES));
    return formatTyped('PUB', 'K1', point.toBytes(true));
  } catch {
    throw ledgerProblem('ledger-bad-reply');
  }
}
