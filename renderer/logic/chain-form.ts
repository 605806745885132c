import type { ChainConfig, ChainView, Commands } from '../../preload/contract/index.ts';

type SaveInput = Commands['saveChain']['input'];
type NodeAnswer = Commands['probeNode']['output'];

/** A chain as it is typed. */
export interface ChainForm {
  name: string;
  nodes: string;
  id: string;
  testnet: boolean;
  systemAccount: string;
  keyPrefix: string;
  tokenContract: string;
  tokenCode: string;
  tokenDecimals: string;
  explorer: string;
  fuel: string;
  feeCap: string;
}

export type ChainFormErrors = Partial<Record<keyof ChainForm, string>>;

const NEW_CHAIN: ChainForm = {
  name: '',
  nodes: '',
  id: '',
  testnet: false,
  systemAccount: 'eosio',
  keyPrefix: 'EOS',
  tokenContract: 'eosio.token',
  tokenCode: '',
  tokenDecimals: '',
  explorer: '',
  fuel: '',
  feeCap: '',
};

export function toChainForm(chain: ChainView | null): ChainForm {
  if (chain === null) return { ...NEW_CHAIN };
  const [tokenDecimals = '', tokenCode = ''] = chain.token.symbol.split(',');
  return {
    name: chain.name,
    nodes: chain.nodes.join('\n'),
    id: chain.id,
    testnet: chain.testnet,
    systemAccount: chain.systemAccount,
    keyPrefix: chain.keyPrefix,
    tokenContract: chain.token.contract,
    tokenCode,
    tokenDecimals,
    explorer: chain.explorer ?? '',
    fuel: chain.fuel ?? '',
    feeCap: chain.feeCap ?? '',
  };
}

export function nodesOf(form: ChainForm): string[] {
  return [...new Set(form.nodes.split(/\s+/).filter(Boolean))];
}

export function tokenCodeOf(form: ChainForm): string {
  return form.tokenCode.trim().toUpperCase();
}

/** Whether something is missing that a node could fill in. */
export function hasGaps({ id, tokenCode, tokenDecimals }: ChainForm): boolean {
  return [id, tokenCode, tokenDecimals].some((text) => text.trim() === '');
}

/** What the node says goes into the empty fields, or with `overwrite` into all. */
export function withAnswer(form: ChainForm, answer: NodeAnswer, overwrite: boolean): ChainForm {
  const [tokenDecimals, tokenCode] = answer.token?.symbol.split(',') ?? [];
  const said = {
    id: answer.chainId,
    systemAccount: answer.systemAccount,
    tokenContract: answer.token?.contract,
    tokenCode,
    tokenDecimals,
  };
  const filled = { ...form };
  for (const field of Object.keys(said) as (keyof typeof said)[])
    if (overwrite || form[field].trim() === '') filled[field] = said[field] ?? form[field];
  return filled;
}

/** Points at the field that is wrong. Main checks everything again, and the addresses too. */
export function checkChainForm(form: ChainForm, offline: boolean): ChainFormErrors {
  const errors: ChainFormErrors = {};
  if (form.name.trim() === '') errors.name = 'Give the chain a name.';
  if (!offline && nodesOf(form).length === 0)
    errors.nodes = 'Enter the address of at least one node.';
  if (!/^[0-9a-f]{64}$/i.test(form.id.trim())) {
    errors.id = 'A chain id has 64 characters, from 0 to 9 and a to f.';
  }
  for (const field of ['systemAccount', 'tokenContract'] as const) {
    if (!/^[a-z1-5.]{1,13}$/.test(form[field].trim())) {
      errors[field] = 'Enter an account name: a to z, 1 to 5 and dots.';
    }
  }
  if (form.keyPrefix.trim() === '') errors.keyPrefix = 'Enter the letters that keys start with.';
  if (!/^[A-Z]{1,7}$/.test(tokenCodeOf(form))) errors.tokenCode = 'Enter 1 to 7 letters.';
  if (!/^(1[0-8]|\d)$/.test(form.tokenDecimals.trim())) {
    errors.tokenDecimals = 'Enter a number from 0 to 18.';
  }
  return errors;
}

/** For a form that passed `checkChainForm`. A fee cap that was left alone is null: no change. */
export function fromChainForm(form: ChainForm, before: ChainView | null): SaveInput {
  const chain: ChainConfig = {
    id: form.id.trim().toLowerCase(),
    name: form.name.trim(),
    enabled: before?.enabled ?? true,
    testnet: form.testnet,
    systemAccount: form.systemAccount.trim(),
    token: {
      contract: form.tokenContract.trim(),
      symbol: `${Number(form.tokenDecimals)},${tokenCodeOf(form)}`,
    },
    keyPrefix: form.keyPrefix.trim(),
    nodes: nodesOf(form),
    fuel: form.fuel.trim() || null,
    explorer: form.explorer.trim() || null,
  };
  const feeCap = form.feeCap.trim();
  return { chain, feeCap: feeCap === before?.feeCap ? null : feeCap };
}

export function withEnabled(view: ChainView, enabled: boolean): SaveInput {
  const { id, name, testnet, systemAccount, token, keyPrefix, nodes, fuel, explorer } = view;
  return {
    chain: { id, name, enabled, testnet, systemAccount, token, keyPrefix, nodes, fuel, explorer },
    feeCap: null,
  };
}
