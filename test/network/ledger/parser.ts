// The EOS and Vaulta apps' reading of a transaction stream. It shares no code with the wallet's encoder.
import { createHash } from 'node:crypto';
import { Serialize } from 'eosjs';

/** A failed assertion on a real device: the app quits, and USB drops. */
export class AppAbort extends Error {}
export class Status extends Error {
  readonly status: number;
  constructor(status: number) {
    super(status.toString(16));
    this.status = status;
  }
}

const SYSTEM_ACTION =
  /^((un)?delegatebw|refund|buyram(bytes)?|sellram|voteproducer|(update|delete|link|unlink)auth|newaccount)$/;
/** Threshold 1, one key of weight 1, no accounts, no waits. */
const PLAIN_AUTHORITY = '0100000001.{68}01000000';

/** Asks for the next field, or for the person's consent to a screen. */
type Steps = Generator<'field' | { screen: string }, void, Buffer>;

export interface AppSettings {
  /** EOS 1.5.0 or Vaulta 1.6.0. */
  app: 'EOS' | 'Vaulta';
  contractData: boolean;
  /** Of the Vaulta app. */
  verbose: boolean;
}

export interface StreamParser {
  /** The digest once the stream is complete, else null. */
  feed(chunk: Buffer, confirm: (screen: string) => Promise<void>): Promise<Buffer | null>;
}

export function streamParser(settings: AppSettings): StreamParser {
  const hash = createHash('sha256');
  const steps = readTransaction(settings);
  let step = steps.next();
  let pending = Buffer.alloc(0);

  function takeField(): Buffer | null {
    if (pending.length < 2) return null;
    if (pending[0] !== 0x04) throw new Status(0x6a80);
    const extra = pending[1] < 0x80 ? 0 : pending[1] - 0x80;
    if (pending.length < 2 + extra) return null;
    const end = 2 + extra + (extra ? pending.readUIntBE(2, extra) : pending[1]);
    if (pending.length < end) return null;
    const value = pending.subarray(2 + extra, end);
    pending = pending.subarray(end);
    return value;
  }

  return {
    async feed(chunk, confirm) {
      pending = Buffer.concat([pending, chunk]);
      while (!step.done) {
        if (step.value === 'field') {
          const value = takeField();
          if (!value) return null;
          hash.update(value);
          step = steps.next(value);
        } else {
          await confirm(step.value.screen);
          step = steps.next();
        }
      }
      return hash.digest();
    },
  };
}

function* readTransaction(settings: AppSettings): Steps {
  // The chain id and the six fields of the header are only hashed.
  for (let index = 0; index < 7; index++) yield 'field';
  insist(reading(yield 'field').getVaruint32() === 0);
  const actions = reading(yield 'field').getVaruint32();
  for (let index = 0; index < actions; index++) yield* readAction(settings);
  insist(reading(yield 'field').getVaruint32() === 0);
  yield 'field';
}

function* readAction(settings: AppSettings): Steps {
  const contract = reading(yield 'field').getName();
  const name = reading(yield 'field').getName();
  const levels = reading(yield 'field').getVaruint32();
  insist(levels > 0);
  for (let index = 0; index < 2 * levels; index++) yield 'field';
  const size = yield 'field';
  const isVaulta = settings.app === 'Vaulta';
  const known = isVaulta ? knownToVaulta(contract, name) : knownToEos(contract, name);
  if (!known && !settings.contractData) throw new Status(isVaulta ? 0x6987 : 0x6a80);
  const data = yield 'field';
  if (known === 'noop' && data.length === 0 && !settings.verbose) return;
  const checksum = createHash('sha256').update(size).update(data).digest('hex');
  const unknown = [
    `WARNING=${isVaulta ? 'Unknown Action' : 'Arbitrary Data'}`,
    ...(isVaulta && !settings.verbose ? [] : ['WARNING=Verify checksum', `Checksum=${checksum}`]),
  ];
  const title = `${contract === '' && known ? 'null' : contract} ${name}`;
  yield { screen: [title, ...(known ? knownLines(known, data) : unknown)].join(' | ') };
}

/** These give the name of the layout that the app reads the action by. */
function knownToEos(contract: string, name: string) {
  return name === 'transfer' || (contract === 'eosio' && SYSTEM_ACTION.test(name)) ? name : null;
}

function knownToVaulta(contract: string, name: string) {
  const isCore = contract === 'core.vaulta';
  if (name === 'transfer') return isCore || contract === 'eosio.token' ? name : null;
  if (name === 'swapto') return isCore ? 'transfer' : null;
  if (name === 'identity') return contract === '' ? 'noop' : null;
  if (name === 'noop') return contract === 'null.vaulta' ? name : null;
  return (isCore || contract === 'eosio') && SYSTEM_ACTION.test(name) ? name : null;
}

/** Only a transfer's fields are spelled out, and not the authorization that Verbose adds. */
function knownLines(name: string, data: Buffer): string[] {
  insist(data.length < 512);
  if (name === 'newaccount')
    insist(new RegExp(`^.{32}(${PLAIN_AUTHORITY}){2}`).test(data.toString('hex')));
  if (name === 'noop') return [data.length > 0 ? 'WARNING=Unknown Data' : 'Payload=No Data'];
  if (name !== 'transfer') return [];
  try {
    const buffer = reading(data);
    const lines = [`From=${buffer.getName()}`, `To=${buffer.getName()}`];
    lines.push(`Quantity=${buffer.getAsset()}`);
    const memo = Buffer.from(buffer.getBytes());
    insist(memo.length < 128);
    return memo.length > 0 ? [...lines, `Memo=${memo}`] : lines;
  } catch {
    throw new AppAbort();
  }
}

function reading(array: Buffer) {
  return new Serialize.SerialBuffer({ array: Uint8Array.from(array) });
}

function insist(condition: boolean) {
  if (!condition) throw new AppAbort();
}
