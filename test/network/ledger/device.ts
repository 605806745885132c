import { ECDH } from 'node:crypto';
import { HDKey } from '@scure/bip32';
import { mnemonicToSeedSync } from '@scure/bip39';
import { Numeric } from 'eosjs';
import { type KeyPair, printKey, signDigest } from '../chain/keys.ts';
import { AppAbort, type AppSettings, Status, streamParser, type StreamParser } from './parser.ts';

/** The throwaway phrase behind test/fixtures/ledger/apdu.json. */
const PHRASE = 'ceiling expect dizzy easily rapid silver ecology one crisp apart minimum super';
export const FIRST_PATH = "44'/194'/0'/0/0";

export type Device = ReturnType<typeof createDevice>;

/** A Ledger with the EOS app 1.5.0 or the Vaulta app 1.6.0, in software. Its fields are the switches. */
export function createDevice(passphrase = '') {
  const root = HDKey.fromMasterSeed(mnemonicToSeedSync(PHRASE, passphrase));
  let signing: { key: KeyPair; parser: StreamParser } | null = null;
  let press: ((accepted: boolean) => void) | null = null;

  function keyAt(path: string): KeyPair {
    const { privateKey, publicKey } = root.derive(`m/${path}`);
    const type = Numeric.KeyType.k1;
    return {
      privateKey: Numeric.privateKeyToString({ type, data: privateKey! }),
      publicKey: Numeric.publicKeyToString({ type, data: publicKey! }),
    };
  }

  function takePath(data: Buffer) {
    const count = data[0];
    if (!(count >= 1 && count <= 10) || data.length < 1 + 4 * count) throw new Status(0x6a80);
    const levels = Array.from({ length: count }, (_, index) => data.readUInt32BE(1 + 4 * index));
    const path = levels.map((level) => (level & 0x7fffffff) + (level >>> 31 ? "'" : '')).join('/');
    if (!path.startsWith("44'/194'")) throw new AppAbort();
    return { key: keyAt(path), rest: data.subarray(1 + 4 * count) };
  }

  async function confirm(screen: string) {
    device.screens.push(screen);
    const accepted =
      device.person === 'waits'
        ? await new Promise<boolean>((resolve) => (press = resolve))
        : device.person === 'accepts';
    if (!accepted) throw new Status(0x6985);
  }

  async function publicKey(p1: number, data: Buffer) {
    if (p1 > 1) throw new Status(0x6b00);
    const { key } = takePath(data);
    const text = printKey(key.publicKey, 'EOS');
    if (p1 === 1) await confirm(`Public Key=${text}`);
    const point = ECDH.convertKey(Numeric.stringToPublicKey(text).data, 'secp256k1') as Buffer;
    return Buffer.from([point.length, ...point, text.length, ...Buffer.from(text)]);
  }

  async function sign(p1: number, data: Buffer) {
    if (p1 !== 0 && p1 !== 0x80) throw new Status(0x6b00);
    const start = p1 === 0 ? takePath(data) : null;
    if (start) signing = { key: start.key, parser: streamParser({ ...device }) };
    if (!signing) throw new Status(0x6985);
    const { key, parser } = signing;
    const digest = await parser.feed(start?.rest ?? data, confirm);
    if (!digest) return Buffer.alloc(0);
    signing = null;
    device.digests.push(digest.toString('hex'));
    if (device.signsSomethingElse) digest[0] ^= 1;
    return Buffer.from(Numeric.stringToSignature(signDigest(key.privateKey, digest)).data);
  }

  async function run(apdu: Buffer): Promise<Buffer> {
    const [cla, instruction, p1, , length] = apdu;
    if (device.state === 'locked') throw new Status(0x5515);
    if (device.state === 'dashboard') throw new Status(0x6e01);
    if (device.state === 'other-app' || cla !== 0xd4) throw new Status(0x6e00);
    if (apdu.length !== 5 + length) throw new Status(0x6a80);
    if (instruction === 0x06) {
      const rest = device.app === 'EOS' ? [1, 5, 0] : [Number(device.verbose), 1, 6, 0];
      return Buffer.from([Number(device.contractData), ...rest]);
    }
    if (instruction === 0x02) return publicKey(p1, apdu.subarray(5));
    if (instruction === 0x04) return sign(p1, apdu.subarray(5));
    throw new Status(0x6d00);
  }

  const device = {
    state: 'ready' as 'ready' | 'locked' | 'dashboard' | 'other-app' | 'silent',
    app: 'EOS' as AppSettings['app'],
    contractData: false,
    verbose: false,
    /** `waits`: until `press` is called. */
    person: 'accepts' as 'accepts' | 'rejects' | 'waits',
    signsSomethingElse: false,
    screens: [] as string[],
    commands: [] as string[],
    digests: [] as string[],
    keyAt,
    isAsking: () => press !== null,
    press(accepted: boolean) {
      const answer = press;
      press = null;
      answer?.(accepted);
    },
    /** The reply with its status. Rejects when the app aborts. */
    async exchange(apdu: Buffer): Promise<Buffer> {
      device.commands.push(apdu.toString('hex'));
      if (device.state === 'silent') return new Promise(() => undefined);
      try {
        return Buffer.from([...(await run(apdu)), 0x90, 0x00]);
      } catch (error) {
        signing = null;
        if (error instanceof Status) return Buffer.from([error.status >> 8, error.status & 0xff]);
        device.state = 'dashboard';
        throw error;
      }
    },
  };
  return device;
}
