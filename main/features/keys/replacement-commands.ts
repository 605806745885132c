import * as v from 'valibot';
import type { NewKeyRef, OutcomeView } from '../../../preload/contract/index.ts';
import { openCertificate } from './open-certificate.ts';
import { requireSignable } from '../permissions/change.ts';
import {
  chainShowsKey,
  checkOwnerKey,
  recoveryOf,
  rotationOf,
} from '../permissions/new-keys.ts';
import { missingKey } from '../../protocol/transactions/signer.ts';
import { accountKey } from '../../common/account-key.ts';
import { accountRefSchema, hash256Schema, nameSchema } from '../../common/schemas.ts';
import { withAccounts, withKeys } from '../../store/edits.ts';
import { generateKeyPair, type KeyPair } from '../../keys/private-key.ts';
import { keySigner } from '../../keys/signer.ts';
import { changeContents, type Parts, untilLocked } from '../../wallet/parts.ts';
import { subjectOf, submitChange } from '../permissions/submit.ts';
import type { Handlers } from '../command.ts';

const keySchema = v.pipe(v.string(), v.maxLength(1024));
const rotationEntries = { ...accountRefSchema.entries, revision: hash256Schema, oldKey: keySchema };
const newKeySchema = v.object({ ...accountRefSchema.entries, publicKey: keySchema });

/** Stored keys that no chain has seen, by purpose, so that a second try makes no second key. */
const unusedKeys = untilLocked(() => new Map<string, string>());

function keyFor(parts: Parts, purpose: string): KeyPair {
  const unused = unusedKeys(parts).get(purpose);
  return parts.vault.read().keys.find(({ publicKey }) => publicKey === unused) ?? generateKeyPair();
}

async function store(parts: Parts, purpose: string, pair: KeyPair, label: string): Promise<void> {
  const now = parts.host.clock.now();
  await changeContents(parts, (contents) => withKeys(contents, [{ ...pair, label }], now));
  unusedKeys(parts).set(purpose, pair.publicKey);
}

function retireIfSent(parts: Parts, purpose: string, { transactionId }: OutcomeView): void {
  if (transactionId !== null) unusedKeys(parts).delete(purpose);
}

function requireHeld({ signer }: Parts, publicKey: string): void {
  if (!signer.publicKeys().has(publicKey)) throw missingKey(publicKey);
}

function isInPlace(parts: Parts, key: NewKeyRef): Promise<boolean> {
  requireHeld(parts, key.publicKey);
  return chainShowsKey(parts.connections.to(key.chainId).client, key);
}

export const newKeyCommands: Handlers<
  'prepareRotation' | 'rotateKey' | 'confirmRotation' | 'recoverAccount' | 'confirmRecovery'
> = {
  prepareRotation: {
    input: v.object(rotationEntries),
    async run(parts, rotation) {
      const subject = await subjectOf(parts, rotation);
      const purpose = `${accountKey(rotation)} ${rotation.revision}`;
      const pair = keyFor(parts, purpose);
      await requireSignable(subject, rotationOf(subject, rotation, pair.publicKey));
      await store(parts, purpose, pair, `New key for ${rotation.actor}@${rotation.permission}`);
      return { publicKey: pair.publicKey };
    },
  },
  rotateKey: {
    input: v.object({ ...rotationEntries, newKey: keySchema }),
    async run(parts, { newKey, ...rotation }) {
      requireHeld(parts, newKey);
      const subject = await subjectOf(parts, rotation);
      const onEnd = (outcome: OutcomeView): void => {
        retireIfSent(parts, `${accountKey(rotation)} ${rotation.revision}`, outcome);
      };
      const change = rotationOf(subject, rotation, newKey);
      return submitChange(parts, { name: 'Replace a key', onEnd }, subject, change);
    },
  },
  confirmRotation: { input: newKeySchema, run: isInPlace },
  recoverAccount: {
    input: v.object({
      certificate: v.union([v.string(), v.instance(Uint8Array)]),
      encryptionWords: v.pipe(v.string(), v.maxLength(1000, 'is too long')),
      account: v.nullable(
        v.object({ chainId: hash256Schema, actor: v.pipe(v.string(), v.trim(), nameSchema) }),
      ),
    }),
    async run(parts, recovery) {
      const { ownerKey, chainId, actor } = await openCertificate(recovery);
      const subject = await subjectOf(parts, { chainId, actor }, [ownerKey.publicKey]);
      await checkOwnerKey(subject, ownerKey.publicKey);

      const active = { chainId, actor, permission: 'active' };
      const purpose = accountKey(active);
      const pair = keyFor(parts, purpose);
      const change = recoveryOf(pair.publicKey);
      await requireSignable(subject, change);
      await store(parts, purpose, pair, `Recovery key for ${actor}@active`);

      let lent = [ownerKey];
      const onEnd = (outcome: OutcomeView): void => {
        lent = [];
        retireIfSent(parts, purpose, outcome);
      };
      const form = { name: 'Recover an account', signer: keySigner(() => lent), onEnd };
      const submitted = await submitChange(parts, form, subject, change);
      // A lock that fell while the request was being built could not yet end it.
      if (!parts.contents()) parts.desk.restart();
      return { ...submitted, key: { ...active, publicKey: pair.publicKey } };
    },
  },
  confirmRecovery: {
    input: newKeySchema,
    async run(parts, key) {
      if (!(await isInPlace(parts, key))) return false;
      const account = { chainId: key.chainId, actor: key.actor, permission: key.permission };
      await changeContents(parts, (contents) => ({
        ...withAccounts(contents, [account]),
        selectedAccount: account,
      }));
      return true;
    },
  },
};
