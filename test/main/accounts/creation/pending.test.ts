import { expect, test } from 'vitest';
import { requirePending, withPending } from '../../../../main/features/new-account/pending.ts';
import { emptyContents } from '../../../../main/keys/contents.ts';
import { codeOf } from '../../../support/requests.ts';

const order = { chainId: 'ab'.repeat(32), actor: 'newcomer1234', ramBytes: 4096 };

test('an order whose key was removed is unusable until it is made again with fresh keys', () => {
  const ordered = withPending(emptyContents(), order, 0);
  const { ownerKey } = requirePending(ordered, order);
  const spoilt = { ...ordered, keys: ordered.keys.filter((it) => it.publicKey !== ownerKey) };
  expect(codeOf(() => requirePending(spoilt, order))).toBe('missing-key');

  const again = withPending(spoilt, order, 0);
  expect(requirePending(again, order).ownerKey).not.toBe(ownerKey);
  expect([again.pendingAccounts.length, again.keys.length]).toEqual([1, 3]);
});

test('one name on two chains is two orders with keys of their own', () => {
  const elsewhere = { ...order, chainId: 'cd'.repeat(32) };
  const both = withPending(withPending(emptyContents(), order, 0), elsewhere, 0);
  expect([both.pendingAccounts.length, both.keys.length]).toEqual([2, 4]);
});
