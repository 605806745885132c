import type { Finding } from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import type { Transaction } from './transaction.ts';

declare const approved: unique symbol;

/** Bytes that the person or an auto-sign rule has approved. Only the road's approve step makes one. */
export interface Approval {
  readonly [approved]: true;
  chainId: string;
  transaction: Transaction;
  packed: Uint8Array;
}

/** All that the rest of the wallet knows of account keys, wherever they are kept. */
export interface Signer {
  publicKeys(): ReadonlySet<string>;
  /** What the person should know before approving. It never waits for a device. */
  findings?(transaction: Transaction, publicKeys: string[]): Promise<Finding[]>;
  /**
   * One signature for each key, in their order, each verified against the digest that the signer
   * works out itself. `signal` aborts when the wallet locks or quits, or the request expires.
   */
  sign(approval: Approval, publicKeys: string[], signal: AbortSignal): Promise<string[]>;
}

/** Something that the person can put right. Nothing was signed, and the review stays open. */
export class SignerUnavailable extends CapstanError {}

/** Each key is used by the first signer that holds it. */
export function combineSigners(...signers: Signer[]): Signer {
  const holderOf = (key: string): Signer | undefined =>
    signers.find((signer) => signer.publicKeys().has(key));
  return {
    async findings(transaction, publicKeys) {
      const findings: Finding[] = [];
      for (const signer of signers) {
        const own = publicKeys.filter((key) => holderOf(key) === signer);
        if (own.length > 0) findings.push(...((await signer.findings?.(transaction, own)) ?? []));
      }
      return findings;
    },
    publicKeys: () => new Set(signers.flatMap((signer) => [...signer.publicKeys()])),
    async sign(approval, publicKeys, signal) {
      const signatures: string[] = [];
      for (const key of publicKeys) {
        const signer = holderOf(key);
        if (!signer) throw missingKey(key);
        signatures.push(...(await signer.sign(approval, [key], signal)));
      }
      return signatures;
    },
  };
}

export function missingKey(publicKey: string): CapstanError {
  return new CapstanError('missing-key', `The key ${publicKey} is not in this wallet.`);
}
