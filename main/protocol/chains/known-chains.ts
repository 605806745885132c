// All that Capstan knows of a chain without asking it. A name is only ever shown, never looked up.
import type { ChainConfig, Token } from '../../../preload/contract/index.ts';
import { RULES, type SystemRules } from './system-rules.ts';

export interface Chain extends ChainConfig {
  builtIn: boolean;
  /** The system token first, then any that stand in for it one to one. */
  tokens: Token[];
  /** The system account first, then any contract that wraps its actions. */
  systemContracts: string[];
  /** Tokens worth counterfeiting besides the system tokens. */
  wellKnownTokens: Token[];
  /** Accounts that take the deposits of many customers, told apart by memo, with their owners. */
  exchanges: Record<string, string>;
  rules: SystemRules;
  /** In whole tokens, until the person sets a cap of their own. */
  defaultFeeCap: bigint;
}

interface ChainRecord {
  name: string;
  symbol: string;
  rules: SystemRules;
  hosts: [string, ...string[]];
  explorer: string;
  /** Whether the first host also serves Fuel. */
  fuel?: true;
  enabled?: true;
  testnet?: true;
  /** A second system token, whose contract passes system actions on. */
  twin?: Token;
  tokenContract?: string;
  keyPrefix?: string;
  feeCap?: bigint;
  /** By contract. A symbol here makes its other issuers counterfeits, so list all the real ones. */
  tokens?: Record<string, string[]>;
  exchanges?: Record<string, string>;
}

export const VAULTA_ID = 'aca376f206b8fc25a6ed44dbdc66547c36c6c33e3a119ffbeaef943642f0e906';
const VAULTA_TOKEN: Token = { contract: 'core.vaulta', symbol: '4,A' };

const RECORDS: Record<string, ChainRecord> = {
  [VAULTA_ID]: {
    name: 'Vaulta',
    symbol: '4,EOS',
    twin: VAULTA_TOKEN,
    rules: RULES.vaulta,
    hosts: ['eos.greymass.com', 'eos.api.eosnation.io'],
    explorer: 'unicove.com/en/vaulta/transaction/',
    fuel: true,
    enabled: true,
    tokens: { tethertether: ['4,USDT'], 'eosio.wram': ['0,WRAM'] },
    exchanges: {
      binancecleos: 'Binance',
      eosbndeposit: 'Binance',
      bitfinexdep1: 'Bitfinex',
      bitgeteosdep: 'Bitget',
      bybitdeposit: 'Bybit',
      coinbasebase: 'Coinbase',
      gateiowallet: 'Gate',
      huobideposit: 'HTX',
      krakenkraken: 'Kraken',
      kucoindoteos: 'KuCoin',
      mxcexdeposit: 'MEXC',
      okbtothemoon: 'OKX',
      poloniexeos1: 'Poloniex',
    },
  },
  '1064487b3cd1a897ce03ae5b6a865651747e2e152090f99c1d19d44e01aea5a4': {
    name: 'WAX',
    symbol: '8,WAX',
    rules: RULES.wax,
    hosts: ['wax.greymass.com', 'api.waxsweden.org'],
    explorer: 'waxblock.io/transaction/',
    fuel: true,
    enabled: true,
    feeCap: 5n,
    tokens: { 'alien.worlds': ['4,TLM'], 'eth.token': ['6,WAXUSDT', '6,WAXUSDC'] },
    exchanges: {
      waxonbinance: 'Binance',
      bithumbwaxr1: 'Bithumb',
      huobiwaxdepo: 'HTX',
      kcstothemoon: 'KuCoin',
      okxtothemars: 'OKX',
    },
  },
  '4667b205c6838ef70ff7988f6e8257e8be0e1284a2f59699054a018f743b1d11': {
    name: 'Telos',
    symbol: '4,TLOS',
    rules: RULES.telos,
    hosts: ['telos.greymass.com', 'mainnet.telos.net'],
    explorer: 'explorer.telos.net/transaction/',
    fuel: true,
    enabled: true,
    feeCap: 2n,
  },
  '384da888112027f0321850a169f737c33e53b388aad48b5adace4bab97f437e0': {
    name: 'XPR Network',
    symbol: '4,XPR',
    rules: RULES.xpr,
    hosts: ['proton.greymass.com', 'proton.eosusa.io'],
    explorer: 'explorer.xprnetwork.org/transaction/',
    enabled: true,
    tokens: {
      xtokens: ['6,XUSDT', '6,XUSDC', '8,XBTC', '8,XETH', '8,XMT', '8,METAL'],
      'xmd.token': ['6,XMD'],
      'loan.token': ['4,LOAN'],
    },
  },
  '21dcae42c0182200e93f954a074011f9048a7624c6fe81d3c9541a614a88bd1c': {
    name: 'FIO',
    symbol: '9,FIO',
    rules: RULES.fio,
    hosts: ['fio.greymass.com'],
    explorer: 'fio.bloks.io/transaction/',
    tokenContract: 'fio.token',
    keyPrefix: 'FIO',
  },
  '38b1d7815474d0c60683ecbea321d723e83f5da6ae5f1c1f9fecc69d9ba96465': {
    name: 'Libre',
    symbol: '4,LIBRE',
    rules: RULES.libre,
    hosts: ['libre.greymass.com'],
    explorer: 'www.libreblocks.io/tx/',
  },
  '73e4385a2708e6d7048834fbc1079f2fabb17b3c125b146af438971e90716c4d': {
    name: 'Jungle 4',
    symbol: '4,EOS',
    twin: VAULTA_TOKEN,
    rules: RULES.vaulta,
    hosts: ['jungle4.greymass.com', 'jungle4.cryptolions.io'],
    explorer: 'jungle4.unicove.com/en/jungle4/transaction/',
    fuel: true,
    testnet: true,
  },
  f16b1833c747c43682f4386fca9cbb327929334a762755ebec17f6f23c9b8a12: {
    name: 'WAX testnet',
    symbol: '8,WAX',
    rules: RULES.wax,
    hosts: ['waxtestnet.greymass.com'],
    explorer: 'testnet.waxblock.io/transaction/',
    testnet: true,
  },
  '1eaa0824707c8c16bd25145493bf062aecddfeb56c736f6ba6397f3195f33c9f': {
    name: 'Telos testnet',
    symbol: '4,TLOS',
    rules: RULES.telos,
    hosts: ['telostestnet.greymass.com'],
    explorer: 'explorer-test.telos.net/transaction/',
    testnet: true,
  },
  '71ee83bcf52142d61019d95f9cc5427ba6a0d7ff8accd9e2088ae2abeaf3d3dd': {
    name: 'XPR testnet',
    symbol: '4,XPR',
    rules: RULES.xpr,
    hosts: ['testnet.protonchain.com'],
    explorer: 'testnet.explorer.xprnetwork.org/transaction/',
    testnet: true,
  },
};

export function customChain(config: ChainConfig): Chain {
  return {
    ...config,
    builtIn: false,
    tokens: [config.token],
    systemContracts: [config.systemAccount],
    wellKnownTokens: [],
    exchanges: {},
    rules: config.token.contract === 'fio.token' ? RULES.fio : RULES.unknown,
    defaultFeeCap: 1n,
  };
}

function builtInChain(id: string, record: ChainRecord): Chain {
  const token = { contract: record.tokenContract ?? 'eosio.token', symbol: record.symbol };
  const twins = record.twin ? [record.twin] : [];
  return {
    id,
    name: record.name,
    enabled: record.enabled ?? false,
    testnet: record.testnet ?? false,
    systemAccount: 'eosio',
    token,
    keyPrefix: record.keyPrefix ?? 'EOS',
    nodes: record.hosts.map((host) => `https://${host}`),
    fuel: record.fuel ? `https://${record.hosts[0]}` : null,
    explorer: `https://${record.explorer}`,
    builtIn: true,
    tokens: [token, ...twins],
    systemContracts: ['eosio', ...twins.map(({ contract }) => contract)],
    wellKnownTokens: Object.entries(record.tokens ?? {}).flatMap(([contract, symbols]) =>
      symbols.map((symbol) => ({ contract, symbol })),
    ),
    exchanges: record.exchanges ?? {},
    rules: record.rules,
    defaultFeeCap: record.feeCap ?? 1n,
  };
}

export const BUILT_IN_CHAINS: readonly Chain[] = Object.entries(RECORDS).map(([id, record]) =>
  builtInChain(id, record),
);
