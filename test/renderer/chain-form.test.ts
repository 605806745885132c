import { expect, test } from 'vitest';
import {
  checkChainForm,
  fromChainForm,
  toChainForm,
  withAnswer,
  withEnabled,
} from '../../renderer/logic/chain-form.ts';

const chain = {
  id: 'ab'.repeat(32),
  name: 'Local',
  enabled: false,
  testnet: true,
  systemAccount: 'sys',
  token: { contract: 'sys.token', symbol: '0,SYS' },
  keyPrefix: 'SYS',
  nodes: ['http://127.0.0.1:1', 'http://127.0.0.1:2'],
  fuel: null,
  explorer: null,
};
const view = { ...chain, builtIn: false, feeCap: '1 SYS' };

test('an untouched form saves the same chain and leaves the fee cap alone', () => {
  const form = toChainForm(view);
  expect(checkChainForm(form, false)).toEqual({});
  expect(fromChainForm(form, view)).toEqual({ chain, feeCap: null });
});

test('typed values are tidied, and a new chain is switched on', () => {
  const form = {
    ...toChainForm(view),
    id: ` ${'AB'.repeat(32)} `,
    tokenCode: 'sys ',
    nodes: `\n${chain.nodes.join('\r\n\n')} ${chain.nodes[0]}`,
    feeCap: ' 0 ',
  };
  expect(fromChainForm(form, null)).toEqual({ chain: { ...chain, enabled: true }, feeCap: '0' });
});

test.each([
  ['name', ' '],
  ['nodes', '\n'],
  ['id', 'abc'],
  ['systemAccount', 'Sys'],
  ['tokenContract', 'token9'],
  ['keyPrefix', ''],
  ['tokenCode', 'TOOLONGG'],
  ['tokenDecimals', '19'],
  ['tokenDecimals', ''],
])('points at %s for %j', (field, value) => {
  expect(Object.keys(checkChainForm({ ...toChainForm(view), [field]: value }))).toEqual([field]);
});

test('an emptied fee cap is sent as empty, and offline no node is asked for', () => {
  const form = { ...toChainForm(view), feeCap: ' ', nodes: '' };
  expect(fromChainForm(form, view).feeCap).toBe('');
  expect(checkChainForm(form, true)).toEqual({});
});

test('a node’s answer replaces what was typed only when that is asked for', () => {
  const form = { ...toChainForm(null), tokenDecimals: '8' };
  const answer = { chainId: chain.id, token: chain.token };
  const filled = { id: chain.id, tokenCode: 'SYS', systemAccount: 'eosio' };
  expect(withAnswer(form, answer, false)).toMatchObject({ ...filled, tokenDecimals: '8' });
  expect(withAnswer(form, answer, true)).toMatchObject({ ...filled, tokenDecimals: '0' });
});

test('switching a chain on changes nothing else', () => {
  expect(withEnabled(view, true)).toEqual({ chain: { ...chain, enabled: true }, feeCap: null });
});
