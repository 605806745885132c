import { expect, test } from 'vitest';
import { missingPackages } from '../../scripts/lib/debian.ts';

test('a package counts when it is installed under its own name or provided under another', () => {
  const listing = [
    'installed\tlibnss3\t',
    'installed\tlibasound2t64\tliboss, libasound2 (= 1.2.11-1)',
    'config-files\txvfb\txserver',
    '',
  ].join('\n');
  expect(missingPackages(['libnss3', 'libasound2', 'xvfb', 'chromium'], listing)).toEqual([
    'xvfb',
    'chromium',
  ]);
});

test.each([
  ['libssl3', 'libasound2'],
  ['libssl3t64', 'libasound2t64'],
])('beside %s, the sound library is asked for as %s', (present, name) => {
  expect(missingPackages(['libasound2'], `installed\t${present}\t`)).toEqual([name]);
});
