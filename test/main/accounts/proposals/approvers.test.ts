import { expect, test } from 'vitest';
import { approversFor } from '../../../../main/features/multisig/approvers.ts';
import type { Authority } from '../../../../main/protocol/authorities/authority.ts';
import { active, heldBy } from '../../../support/multisig.ts';

const keys = (count: number) =>
  Array.from({ length: count }, (_, index) => ({ key: `KEY${index}`, weight: 1 }));
const code = { permission: { actor: 'dao', permission: 'eosio.code' }, weight: 1 };

const CHAIN: Record<string, Partial<Authority>> = {
  alice: { keys: keys(1) },
  bob: { keys: keys(1) },
  carol: { keys: keys(1) },
  board: heldBy(2, 'alice', 'bob'),
  company: heldBy(2, 'board', 'carol', 'alice'),
  either: { ...heldBy(1, 'bob'), keys: keys(1) },
  dao: { keys: keys(1), accounts: [code] },
  vault: { threshold: 2, keys: keys(3) },
  mixed: { ...heldBy(2, 'bob'), keys: keys(1) },
  loop: heldBy(1, 'loop', 'carol', 'gone'),
};

test.each([
  ['board', ['alice', 'bob'], []],
  ['company', ['carol', 'alice', 'bob'], []],
  ['either', ['either', 'bob'], []],
  ['dao', ['dao'], []],
  ['vault', ['vault'], ['vault']],
  ['mixed', ['mixed'], ['mixed']],
  ['loop', ['carol'], []],
])('%s is approved by %j', async (name, approvers, jointlyHeld) => {
  const found = await approversFor([active(name)], async ({ actor }) =>
    CHAIN[actor] ? { threshold: 1, keys: [], accounts: [], waits: [], ...CHAIN[actor] } : null,
  );
  expect(found).toEqual({ approvers: approvers.map(active), jointlyHeld: jointlyHeld.map(active) });
});
