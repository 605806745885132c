// Scripts depend on what `--json` prints. The frozen answers are those of the first release.
import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { FOLDER, replay, startNodes } from './replay.ts';

const CASES = readFileSync(`${FOLDER}cases.jsonl`, 'utf8')
  .trimEnd()
  .split('\n')
  .map((line) => JSON.parse(line));

const WORDING = new Set(['message', 'summary', 'title', 'text', 'what', 'why']);

/** What a later answer must match. It may have more fields and findings, and other words and levels. */
function promised(frozen, field = '') {
  if (frozen === null || field === 'data') return frozen;
  if (WORDING.has(field)) return expect.any(String);
  if (field === 'level') return expect.stringMatching(/^(danger|warning|note)$/);
  if (Array.isArray(frozen)) {
    const items = frozen.map((item) => promised(item));
    return field === 'findings' ? expect.arrayContaining(items) : items;
  }
  if (typeof frozen !== 'object') return frozen;
  return expect.objectContaining(
    Object.fromEntries(Object.entries(frozen).map(([key, value]) => [key, promised(value, key)])),
  );
}

let nodes;
beforeAll(async () => void (nodes = await startNodes()));
afterAll(() => nodes.close());

test.each(CASES.map((each) => [each.args[0], each.name, each]))(
  '%s: %s',
  async (_command, _name, { status, answers, ...input }) => {
    expect(await replay(input, nodes.urls)).toEqual({ status, answers: promised(answers) });
  },
);

describe('the comparison', () => {
  const finding = { id: 'delayed', level: 'warning', action: null, message: 'Later.' };
  const frozen = { chainId: null, keys: [], findings: [finding] };

  test('lets fields and findings be added, and words change', () => {
    const findings = [
      { ...finding, id: 'new' },
      { ...finding, message: 'Not now.', more: 1 },
    ];
    expect({ ...frozen, changes: [], findings }).toEqual(promised(frozen));
  });

  test.each([
    { keys: [], findings: [finding] },
    { ...frozen, keys: {} },
    { ...frozen, findings: [] },
    { ...frozen, findings: [{ ...finding, id: 'renamed' }] },
    { ...frozen, findings: [{ ...finding, level: 2 }] },
    { ...frozen, findings: [{ ...finding, message: ['Later.'] }] },
  ])('refuses what is removed or retyped: %j', (answer) => {
    expect(answer).not.toEqual(promised(frozen));
  });
});
