import { Name } from '@wharfkit/antelope';
import { PlaceholderName, PlaceholderPermission } from '@wharfkit/signing-request';
import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  ACTOR_PLACEHOLDER,
  isValidName,
  PERMISSION_PLACEHOLDER,
} from '../../../main/protocol/abi/index.ts';

it('accepts exactly the names that survive the library', async () => {
  const unit = fc.constantFrom(...'aaajjjkkz1155...', '6', 'A', '\n');
  await fc.assert(
    fc.property(fc.string({ unit, maxLength: 14, size: 'max' }), (text) => {
      expect(isValidName(text)).toBe(text !== '' && String(Name.from(text)) === text);
    }),
    { seed: 1, numRuns: 3000 },
  );
});

it('has the placeholders of the library', () => {
  expect(ACTOR_PLACEHOLDER).toBe(String(PlaceholderName));
  expect(PERMISSION_PLACEHOLDER).toBe(String(PlaceholderPermission));
});
