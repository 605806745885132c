import { expect, it } from 'vitest';
import { decodeAction, parseAbiJson, toNodeosJson } from '../../../../main/protocol/abi/index.ts';
import { renderRicardian, ricardianPlainText } from '../../../../main/review/ricardian/index.ts';
import { type AbiJson, generateData } from '../../../support/abi-data.ts';
import { hasChainData, listChainData, readChainData } from '../../../support/chain-data.ts';
import { textsOf } from './helpers.ts';

const LEFTOVER =
  /\{\{|\}\}|^-{2,}|^(spec_version|title|summary|icon):|<\/?\w|\*\*|^#|`|\\n|undefined|\[object/m;

const wordsOf = (text: string) => text.match(/[A-Za-z]{2,}/g) ?? [];

/** The words of the body that no condition or loop can leave out. */
function fixedWords(source: string) {
  const prose = source
    .replace(/^--[^]*?icon:.*/, '')
    .replace(/\{\{#[^]*\{\{\/\w+\}\}/, ' ')
    .replace(/\{\{.*?\}\}|<.*?>|\\n/g, ' ');
  return wordsOf(prose);
}

it.skipIf(!hasChainData).each([true, false])(
  'renders all recorded texts (full data: %s)',
  (full) => {
    const statuses = { rendered: 0, partial: 0, none: 0 };
    for (const path of listChainData('abis')) {
      const json = readChainData<AbiJson>(path);
      const abi = parseAbiJson(json);
      for (const { name, type, ricardian_contract: source = '' } of json.actions) {
        const data = toNodeosJson(decodeAction(abi, name, generateData(json, type, 1, { full })));
        const action = { account: 'contract', name, authorization: [] };
        const view = renderRicardian({ abi, action, data, transaction: () => null });
        statuses[view.status]++;
        if (source === '') continue;

        const label = `${path} ${name}`;
        const text = ricardianPlainText(view);
        expect(text, label).toMatch(/\w/);
        expect(`${view.title}\n${text}`, label).not.toMatch(LEFTOVER);
        expect(view.title !== null, label).toBe(source.includes('\ntitle:'));
        const shown = new Set(wordsOf(text));
        expect(
          fixedWords(source).filter((word) => !shown.has(word)),
          label,
        ).toEqual([]);
        // What is missing is the author's slip, never a field that the action has.
        for (const missing of textsOf(view, 'missing'))
          expect(data, label).not.toHaveProperty([missing]);
      }
    }
    expect(statuses.none).toBe(800 - 456);
    expect(statuses.rendered).toBeGreaterThanOrEqual(430);
  },
);
