import { expect, test, vi } from 'vitest';
import { droppedText, readRequestFile } from '../../renderer/logic/dropped.ts';

test('a file gives its bytes', async () => {
  const result = await readRequestFile(new Blob(['esr:']));
  expect(result).toEqual({ ok: true, value: Uint8Array.of(0x65, 0x73, 0x72, 0x3a) });
});

test('a file above 32 MB is refused unread', async () => {
  const arrayBuffer = vi.fn();
  const result = await readRequestFile({ size: 32 * 1024 * 1024 + 1, arrayBuffer });
  expect(result).toMatchObject({ problem: { code: 'file-too-large' } });
  expect(arrayBuffer).not.toHaveBeenCalled();
});

test('a folder, which cannot be read, is a problem and not a crash', async () => {
  const result = await readRequestFile({ size: 0, arrayBuffer: () => Promise.reject(new Error()) });
  expect(result).toMatchObject({ problem: { code: 'file-unreadable' } });
});

test.each([
  ['esr://gmNc', 'esr://gmnc/', 'esr://gmNc'],
  ['Pay now', '# a comment\r\nesr:gmNc\r\n', 'esr:gmNc'],
  [' some words\n', '', 'some words'],
])('a drop of %j and %j is read as %j', (plain, uriList, expected) => {
  expect(droppedText(plain, uriList)).toBe(expected);
});
