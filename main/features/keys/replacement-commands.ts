import * as v from 'valibot';
import type { NewKeyRef, OutcomeView } from '../../../preload/contract/index.ts';
import { accountKey } from '../../common/account-key.ts';
import { accountRefSchema, hash256Schema, nameSchema } from '../../common/schemas.ts';
import { withKeys } from '../../keys/contents.ts';
import { generateKeyPair, type KeyPair } from '../../keys/private-key.ts';
import { keySigner } from '../../keys/signer.ts';
import { missingKey } from '../../protocol/transactions/signer.ts';
import { heldKeys, withAccounts } from '../../store/edits.ts';
import type { Handlers } from '../command.ts';
import { untilLocked } from '../context.ts';
import { requireSignable } from '../permissions/change.ts';
import { chainShowsKey, checkOwnerKey, recoveryOf, rotationOf } from '../permissions/new-keys.ts';
import { subjectOf, submitChange } from '../permissions/submit.ts';
import type { KeyFeature } from './context.ts';
import { openCertificate } from './open-certificate.ts';

const keySchema = v.pipe(v.string(), v.maxLength(1024));
const rotationEntries = { ...accountRefSchema.entries, revision: hash256Schema, oldKey: keySchema };
const newKeySchema = v.object({ ...accountRefSchema.entries, publicKey: keySchema });

/** Stored keys that no chain has seen, by purpose, so that a second try makes no second key. */
const unusedKeys = untilLocked(() => new Map<string, string>());

function keyFor(context: KeyFeature, purpose: string): KeyPair {
  const unused = unusedKeys(context).get(purpose);
  return (
    context.vault.read().keys.find(({ publicKey }) => publicKey === unused) ?? generateKeyPair()
  );
}

async function store(
  context: KeyFeature,
  purpose: string,
  pair: KeyPair,
  label: string,
): Promise<void> {
  const now = context.host.clock.now();
  await context.vault.update((contents) => withKeys(contents, [{ ...pair, label }], now));
  unusedKeys(context).set(purpose, pair.publicKey);
}

function retireIfSent(context: KeyFeature, purpose: string, { transactionId }: OutcomeView): void {
  if (transactionId !== null) unusedKeys(context).delete(purpose);
}

function requireHeld({ store }: KeyFeature, publicKey: string): void {
  if (!heldKeys(store.read()).has(publicKey)) throw missingKey(publicKey);
}

function isInPlace(context: KeyFeature, key: NewKeyRef): Promise<boolean> {
  requireHeld(context, key.publicKey);
  return chainShowsKey(context.connections.to(key.chainId).client, key);
}

export const newKeyCommands: Handlers<
  'prepareRotation' | 'rotateKey' | 'confirmRotation' | 'recoverAccount' | 'confirmRecovery',
  KeyFeature
> = {
  prepareRotation: {
    input: v.object(rotationEntries),
    async run(context, rotation) {
      const subject = await subjectOf(context, rotation);
      const purpose = `${accountKey(rotation)} ${rotation.revision}`;
      const pair = keyFor(context, purpose);
      await requireSignable(subject, rotationOf(subject, rotation, pair.publicKey));
      await store(context, purpose, pair, `New key for ${rotation.actor}@${rotation.permission}`);
      return { publicKey: pair.publicKey };
    },
  },
  rotateKey: {
    input: v.object({ ...rotationEntries, newKey: keySchema }),
    async run(context, { newKey, ...rotation }) {
      requireHeld(context, newKey);
      const subject = await subjectOf(context, rotation);
      const onEnd = (outcome: OutcomeView): void => {
        retireIfSent(context, `${accountKey(rotation)} ${rotation.revision}`, outcome);
      };
      const change = rotationOf(subject, rotation, newKey);
      return submitChange(context, { name: 'Replace a key', onEnd }, subject, change);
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
    async run(context, recovery) {
      const { ownerKey, chainId, actor } = await openCertificate(recovery);
      const subject = await subjectOf(context, { chainId, actor }, [ownerKey.publicKey]);
      await checkOwnerKey(subject, ownerKey.publicKey);

      const active = { chainId, actor, permission: 'active' };
      const purpose = accountKey(active);
      const pair = keyFor(context, purpose);
      const change = recoveryOf(pair.publicKey);
      await requireSignable(subject, change);
      await store(context, purpose, pair, `Recovery key for ${actor}@active`);

      let lent = [ownerKey];
      const onEnd = (outcome: OutcomeView): void => {
        lent = [];
        retireIfSent(context, purpose, outcome);
      };
      const form = { name: 'Recover an account', signer: keySigner(() => lent), onEnd };
      const submitted = await submitChange(context, form, subject, change);
      return { ...submitted, key: { ...active, publicKey: pair.publicKey } };
    },
  },
  confirmRecovery: {
    input: newKeySchema,
    async run(context, key) {
      if (!(await isInPlace(context, key))) return false;
      const account = { chainId: key.chainId, actor: key.actor, permission: key.permission };
      await context.vault.update((contents) => ({
        ...withAccounts(contents, [account]),
        selectedAccount: account,
      }));
      return true;
    },
  },
};
