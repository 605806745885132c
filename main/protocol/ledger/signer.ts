import {
  type Approval,
  missingKey,
  type Signer,
  SignerUnavailable,
} from '../transactions/signer.ts';
import { signingDigest } from '../transactions/transaction.ts';
import type { LedgerKey, Ledgers } from './devices.ts';
import { ledgerFindings } from './findings.ts';
import { brokenLimits, needsContractData } from './limits.ts';
import { ledgerProblem } from './problems.ts';
import { verifiedSignature } from './signature.ts';

export function ledgerSigner(keys: () => readonly LedgerKey[], ledgers: Ledgers): Signer {
  // Lets two devices take turns on one cable. It goes by the bytes' identity, not its value: an
  // equal request that comes later must be confirmed anew.
  const confirmed = new WeakMap<Uint8Array, Map<string, string>>();

  function stored(publicKey: string): LedgerKey {
    const key = keys().find((held) => held.publicKey === publicKey);
    if (!key) throw missingKey(publicKey);
    return key;
  }

  function signOnDevice(approval: Approval, key: LedgerKey, signal: AbortSignal): Promise<string> {
    const { chainId, transaction, packed } = approval;
    return ledgers.talk(
      key,
      async (app, { name, contractData }) => {
        const [limit] = brokenLimits(transaction, name);
        if (limit) throw new SignerUnavailable('ledger-limit', limit.why);
        if (!contractData && needsContractData(transaction, name))
          throw ledgerProblem('ledger-contract-data');
        const reply = await app.sign(key.path, chainId, transaction);
        return verifiedSignature(reply, signingDigest(chainId, packed), key.publicKey);
      },
      signal,
    );
  }

  return {
    publicKeys: () => new Set(keys().map(({ publicKey }) => publicKey)),
    findings(transaction, publicKeys) {
      const uses = publicKeys.map((publicKey) => ({
        path: stored(publicKey).path,
        app: ledgers.lastApp(publicKey),
      }));
      return Promise.resolve(ledgerFindings(transaction, uses, ledgers.emulatorPort()));
    },
    async sign(approval, publicKeys, signal) {
      const made = confirmed.get(approval.packed) ?? new Map<string, string>();
      confirmed.set(approval.packed, made);
      const signatures: string[] = [];
      for (const key of publicKeys.map(stored)) {
        const signature = made.get(key.publicKey) ?? (await signOnDevice(approval, key, signal));
        made.set(key.publicKey, signature);
        signatures.push(signature);
      }
      return signatures;
    },
  };
}
