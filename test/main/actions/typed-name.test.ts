import { Name } from '@wharfkit/antelope';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseTypedName } from '../../../main/features/typed-name.ts';
import { codeOf } from '../../support/requests.ts';

test.each([
  ['', 'Enter an account name.'],
  ['Alice', 'no capital letters'],
  ['alice6', 'no 6, only the digits 1 to 5'],
  ['my-dapp', 'no “-”'],
  ['al ice', 'no spaces'],
  ['ali\u200Bce', '⟨U+200B⟩'],
  ['\u0430lice', 'no “\u0430”'],
  ['alice.', 'do not end in a dot'],
  ['............1', 'at most 12 characters. This has 13.'],
])('%j is refused with its cause', (text, cause) => {
  expect(() => parseTypedName(text)).toThrow(cause);
});

test('what is accepted is the trimmed text, and the library encodes it unchanged', async () => {
  const text = fc.string({ unit: fc.constantFrom(...'abz15...6A '), maxLength: 14 });
  await fc.assert(
    fc.property(text, (typed) => {
      const name = typed.trim();
      const isAccount = name !== '' && name.length <= 12 && String(Name.from(name)) === name;
      if (isAccount) expect(parseTypedName(typed)).toBe(name);
      else expect(codeOf(() => parseTypedName(typed))).toBe('invalid-name');
    }),
    { seed: 5, numRuns: 500 },
  );
});
