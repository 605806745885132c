import { ZxcvbnFactory } from '@zxcvbn-ts/core';
import { expect, test, vi } from 'vitest';
import { ratePassword } from '../../../main/features/vault/password-strength.ts';

test.each([
  ['', 'at least 8'],
  ['x7#Qz!2', 'at least 8'],
  ['🦀🌵🎻🚂', 'at least 8'],
  ['éàüñö'.normalize('NFD'), 'at least 8'],
  ['password', 'Common words'],
  ['P@ssw0rd', 'Common words'],
  ['Capstan1', 'Common words'],
  ['zzzzzzzzzzzz', 'Repeating'],
  ['jklmnopqrs', 'Sequences'],
  ['14.03.1987', 'Dates'],
])('refuses %j and says why', async (password, words) => {
  const { score, acceptable, hint } = await ratePassword(password);
  expect(acceptable).toBe(false);
  expect(score).toBeLessThan(2);
  expect(hint).toContain(words);
});

test('eight random characters are the least that passes', async () => {
  expect(await ratePassword('x7#Qz!2v')).toMatchObject({ score: 2, acceptable: true });
});

test('a few unrelated words are strong', async () => {
  expect(await ratePassword('gravel onion tuba lantern')).toMatchObject({
    score: 4,
    acceptable: true,
  });
});

test('only the start of a huge paste is rated', async () => {
  const check = vi.spyOn(ZxcvbnFactory.prototype, 'check');
  expect(await ratePassword('a'.repeat(5e6))).toMatchObject({ acceptable: false });
  expect(check.mock.lastCall[0]).toHaveLength(64);
  check.mockRestore();
});
