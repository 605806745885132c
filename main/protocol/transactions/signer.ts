import type { Finding } from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import type { Transaction } from './transaction.ts';

export interface SigningJob {
  chainId: string;
  transaction: Transaction;
  digest: Uint8Array;
  /** Aborts when the wallet locks or quits, or the request expires. */
  signal?: AbortSignal;
}

/** All that the rest of the wallet knows of account keys, wherever they are kept. */
export interface Signer {
  publicKeys(): ReadonlySet<string>;
  /** What the person should know before approving. It never waits for a device. */
  findings?(job: SigningJob, publicKeys: string[]): Promise<Finding[]>;
  /** One signature for each key, in their order, each verified against the digest. */
  sign(job: SigningJob, publicKeys: string[]): Promise<string[]>;
}

/** Something that the person can put right. Nothing was signed, and the review stays open. */
export class SignerUnavailable extends CapstanError {}

/** Each key is used by the first signer that holds it. */
export function combineSigners(...signers: Signer[]): Signer {
  const holderOf = (key: string): Signer | undefined =>
    signers.find((signer) => signer.publicKeys().has(key));
  return {
    async findings(job, publicKeys) {
      const findings: Finding[] = [];
      for (const signer of signers) {
        const own = publicKeys.filter((key) => holderOf(key) === signer);
        if (own.length > 0) findings.push(...((await signer.findings?.(job, own)) ?? []));
      }
      return findings;
    },
    publicKeys: () => new Set(signers.flatMap((signer) => [...signer.publicKeys()])),
    async sign(job, publicKeys) {
      const signatures: string[] = [];
      for (const key of publicKeys) {
        const signer = holderOf(key);
        if (!signer) throw missingKey(key);
        signatures.push(...(await signer.sign(job, [key])));
      }
      return signatures;
    },
  };
}

export function missingKey(publicKey: string): CapstanError {
  return new CapstanError('missing-key', `The key ${publicKey} is not in this wallet.`);
}
