import { type Json, parseAbiJson } from '../../../../main/protocol/abi/index.ts';
import {
  renderRicardian,
  type RicardianInput,
  ricardianPlainText,
} from '../../../../main/review/ricardian/index.ts';
import type { RicardianView } from '../../../../preload/contract/index.ts';

export const DATA = {
  from: 'alice',
  to: 'bob',
  quantity: '1.5000 EOS',
  symbol: '4,EOS',
  memo: '',
  zero: 0,
  nothing: null,
  ids: [7, 8],
  none: [],
  level: { actor: 'carol', permission: 'owner' },
  rows: [{ key: 'a' }, { key: 'b' }],
  pick: ['9.0000 EOS', 1],
};

const ACTION = {
  account: 'token',
  name: 'act',
  authorization: [{ actor: 'alice', permission: 'active' }],
};

interface Options extends Partial<RicardianInput> {
  clauses?: Record<string, string>;
}

export function abiWithText(text: string, clauses: Record<string, string> = {}) {
  return parseAbiJson({
    structs: [],
    variants: [{ name: 'choice', types: ['9.0000 EOS'] }],
    actions: [{ name: 'act', type: 'act', ricardian_contract: text }],
    ricardian_clauses: Object.entries(clauses).map(([id, body]) => ({ id, body })),
  });
}

export function render(text: string, { clauses, ...input }: Options = {}) {
  const transaction = (): Json => ({
    delay_sec: 3,
    actions: [
      { ...ACTION, data: { from: 'dave' } },
      { ...ACTION, data: DATA },
    ],
  });
  return renderRicardian({
    abi: abiWithText(text, clauses),
    action: ACTION,
    data: DATA,
    transaction,
    ...input,
  });
}

export function plain(text: string, options: Options = {}) {
  return ricardianPlainText(render(text, options));
}

/** The texts of all nodes of one kind, in order. */
export function textsOf(view: RicardianView, kind: string) {
  const texts: string[] = [];
  JSON.stringify(view, (_key, node) => {
    if (node?.kind === kind) texts.push(node.text);
    return node;
  });
  return texts;
}
