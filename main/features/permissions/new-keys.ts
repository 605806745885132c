import type { KeyRotation, NewKeyRef } from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import { normalizePublicKey } from '../../common/key-text.ts';
import { fetchAccount, type Permission } from '../../protocol/node/account-info.ts';
import type { NodeClient } from '../../protocol/node/node-client.ts';
import type { Change } from './change.ts';
import { savingOf } from './edits.ts';
import { singleKey, updateAuth } from './orders.ts';
import { firstSignable, requirePermission, type Subject, unchangedPermission } from './subject.ts';

/** The new key takes the old one's weight; all else stays. */
export function rotationOf(subject: Subject, rotation: KeyRotation, newKey: string): Change {
  const { oldKey, revision } = rotation;
  const permission = unchangedPermission(subject, rotation.permission, revision);
  const { name, authority } = permission;
  if (!lists(permission, oldKey))
    throw new CapstanError('invalid-authority', `The key to replace is not in ${name}.`);
  if (lists(permission, newKey))
    throw new CapstanError('invalid-authority', `The new key is already in ${name}.`);
  const keys = authority.keys.map((it) => (it.key === oldKey ? { ...it, key: newKey } : it));
  if (keys.some(({ key }) => normalizePublicKey(key) === null)) {
    throw new CapstanError(
      'invalid-authority',
      `${name} holds a kind of key that Capstan cannot write back.`,
    );
  }
  return savingOf(subject, { ...permission, authority: { ...authority, keys } });
}

/** A certificate's checksum does not cover its chain and account, so the chain has to vouch. */
export async function checkOwnerKey(subject: Subject, ownerKey: string): Promise<void> {
  const where = `${subject.account.name} on ${subject.connection.chain.name}`;
  if (!lists(requirePermission(subject, 'owner'), ownerKey)) {
    throw new CapstanError(
      'not-owner-key',
      `The key on this certificate is not an owner key of ${where}.`,
      'Check the account and the chain. If they are right, the owner key has been changed since the certificate was made.',
    );
  }
  if ((await firstSignable(subject, ['owner'])) === null) {
    throw new CapstanError(
      'missing-key',
      `The key on this certificate is not enough by itself to sign as the owner of ${where}.`,
      'Import the other owner keys first.',
    );
  }
}

/** Nothing of the old `active` is kept: whoever recovers may not trust any of it. */
export function recoveryOf(newKey: string): Change {
  const active = { name: 'active', parent: 'owner', authority: singleKey(newKey) };
  return { order: updateAuth(active), allowed: ['owner'] };
}

export async function chainShowsKey(client: NodeClient, key: NewKeyRef): Promise<boolean> {
  const account = await fetchAccount(client, key.actor);
  const permission = account?.permissions.find(({ name }) => name === key.permission);
  return permission !== undefined && lists(permission, key.publicKey);
}

function lists({ authority }: Permission, publicKey: string): boolean {
  return authority.keys.some(({ key }) => key === publicKey);
}
