import { isDeepStrictEqual } from 'node:util';
import type { ChainAccount, Submitted } from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import { type AccountInfo, fetchAccount } from '../../protocol/node/account-info.ts';
import type { OwnForm } from '../../road/source.ts';
import { heldKeys } from '../../store/edits.ts';
import type { Feature } from '../context.ts';
import { authorizeChange, type Change } from './change.ts';
import { loadSubject, type Subject } from './subject.ts';

export function subjectOf(
  { connections, store }: Feature,
  { chainId, actor }: ChainAccount,
  lentKeys: string[] = [],
): Promise<Subject> {
  const held = new Set([...heldKeys(store.read()), ...lentKeys]);
  return loadSubject(connections.to(chainId), actor, held);
}

export async function submitChange(
  context: Feature,
  form: Omit<OwnForm, 'account'>,
  subject: Subject,
  change: Change,
): Promise<Submitted> {
  const { account, order } = await authorizeChange(subject, change);
  async function beforeSigning(): Promise<void> {
    const now = await fetchAccount(subject.connection.client, subject.account.name);
    if (now && isDeepStrictEqual(byName(now), byName(subject.account))) return;
    throw new CapstanError(
      'permission-changed',
      `The permissions of ${subject.account.name} changed on chain while the review was open.`,
      'Nothing was signed. Look at them again.',
    );
  }
  return context.submit({ ...form, account, beforeSigning }, [order]);
}

function byName({ permissions }: AccountInfo): Map<string, unknown> {
  return new Map(permissions.map(({ name, parent, authority }) => [name, { parent, authority }]));
}
