// The actions that Capstan reads without trusting anyone's ABI. Fields stand in their binary order.

export type Fields = Readonly<Record<string, string>>;
export type Layouts = Readonly<Record<string, Fields>>;

export const STRUCTS = {
  permission_level: { actor: 'name', permission: 'name' },
  key_weight: { key: 'public_key', weight: 'uint16' },
  permission_level_weight: { permission: 'permission_level', weight: 'uint16' },
  wait_weight: { wait_sec: 'uint32', weight: 'uint16' },
  authority: {
    threshold: 'uint32',
    keys: 'key_weight[]',
    accounts: 'permission_level_weight[]',
    waits: 'wait_weight[]',
  },
  action: { account: 'name', name: 'name', authorization: 'permission_level[]', data: 'bytes' },
  extension: { type: 'uint16', data: 'bytes' },
  transaction: {
    expiration: 'time_point_sec',
    ref_block_num: 'uint16',
    ref_block_prefix: 'uint32',
    max_net_usage_words: 'varuint32',
    max_cpu_usage_ms: 'uint8',
    delay_sec: 'varuint32',
    context_free_actions: 'action[]',
    actions: 'action[]',
    transaction_extensions: 'extension[]',
  },
} as const;

const PERMISSION = { account: 'name', permission: 'name' } as const;
const LINK = { account: 'name', code: 'name', type: 'name' } as const;
const UPDATEAUTH = { ...PERMISSION, parent: 'name', auth: 'authority' } as const;
const LINKAUTH = { ...LINK, requirement: 'name' } as const;

/** Carried out by nodeos itself, whatever contract the system account has. */
export const NATIVE = {
  updateauth: { ...UPDATEAUTH, authorized_by: 'name$' },
  deleteauth: { ...PERMISSION, authorized_by: 'name$' },
  linkauth: { ...LINKAUTH, authorized_by: 'name$' },
  unlinkauth: { ...LINK, authorized_by: 'name$' },
  setcode: { account: 'name', vmtype: 'uint8', vmversion: 'uint8', code: 'bytes', memo: 'string$' },
  setabi: { account: 'name', abi: 'bytes', memo: 'string$' },
  newaccount: { creator: 'name', name: 'name', owner: 'authority', active: 'authority' },
  canceldelay: { canceling_auth: 'permission_level', trx_id: 'checksum256' },
} as const;

const OWNER = { owner: 'name' } as const;
const PURCHASE = { payer: 'name', receiver: 'name' } as const;
const VOTE = { voter: 'name', proxy: 'name', producers: 'name[]' } as const;

/** In every system contract that descends from the reference one. */
export const COMMON_SYSTEM = {
  ...NATIVE,
  buyram: { ...PURCHASE, quant: 'asset' },
  buyrambytes: { ...PURCHASE, bytes: 'uint32' },
  sellram: { account: 'name', bytes: 'int64' },
  delegatebw: {
    from: 'name',
    receiver: 'name',
    stake_net_quantity: 'asset',
    stake_cpu_quantity: 'asset',
    transfer: 'bool',
  },
  undelegatebw: {
    from: 'name',
    receiver: 'name',
    unstake_net_quantity: 'asset',
    unstake_cpu_quantity: 'asset',
  },
  refund: OWNER,
  voteproducer: VOTE,
  regproxy: { proxy: 'name', isproxy: 'bool' },
  regproducer: { producer: 'name', producer_key: 'public_key', url: 'string', location: 'uint16' },
  unregprod: { producer: 'name' },
  claimrewards: OWNER,
  bidname: { bidder: 'name', newname: 'name', bid: 'asset' },
  bidrefund: { bidder: 'name', newname: 'name' },
  setpriv: { account: 'name', is_priv: 'uint8' },
} as const;

const RAM_MOVE = { from: 'name', to: 'name', bytes: 'int64', memo: 'string' } as const;
const DONATION = { payer: 'name', quantity: 'asset', memo: 'string' } as const;
const LOAN = { from: 'name', receiver: 'name', loan_payment: 'asset', loan_fund: 'asset' } as const;
const LOAN_FUND = { from: 'name', loan_num: 'uint64', payment: 'asset' } as const;
const LOAN_REFUND = { from: 'name', loan_num: 'uint64', amount: 'asset' } as const;

const SYSTEM = {
  ...COMMON_SYSTEM,
  limitauthchg: { account: 'name', allow_perms: 'name[]', disallow_perms: 'name[]' },
  powerup: {
    ...PURCHASE,
    days: 'uint32',
    net_frac: 'int64',
    cpu_frac: 'int64',
    max_payment: 'asset',
  },
  buyramself: { account: 'name', quant: 'asset' },
  buyramburn: DONATION,
  ramtransfer: RAM_MOVE,
  giftram: RAM_MOVE,
  ungiftram: { from: 'name', to: 'name', memo: 'string' },
  ramburn: { owner: 'name', bytes: 'int64', memo: 'string' },
  voteupdate: { voter_name: 'name' },
  // REX
  deposit: { owner: 'name', amount: 'asset' },
  withdraw: { owner: 'name', amount: 'asset' },
  buyrex: { from: 'name', amount: 'asset' },
  sellrex: { from: 'name', rex: 'asset' },
  unstaketorex: { owner: 'name', receiver: 'name', from_net: 'asset', from_cpu: 'asset' },
  mvtosavings: { owner: 'name', rex: 'asset' },
  mvfrsavings: { owner: 'name', rex: 'asset' },
  donatetorex: DONATION,
  rentcpu: LOAN,
  rentnet: LOAN,
  fundcpuloan: LOAN_FUND,
  fundnetloan: LOAN_FUND,
  defcpuloan: LOAN_REFUND,
  defnetloan: LOAN_REFUND,
  cnclrexorder: OWNER,
  updaterex: OWNER,
  consolidate: OWNER,
  closerex: OWNER,
  // WAX
  claimgbmvote: OWNER,
  claimgbmprod: OWNER,
  claimgenesis: { claimer: 'name' },
  voterclaim: OWNER,
  // Telos
  distviarex: { from: 'name', amount: 'asset' },
  // XPR Network
  stakexpr: { from: 'name', receiver: 'name', stake_xpr_quantity: 'asset' },
  unstakexpr: { from: 'name', receiver: 'name', unstake_xpr_quantity: 'asset' },
  refundxpr: OWNER,
  voterclaimst: OWNER,
  voteprodsys: VOTE,
  buyramsys: COMMON_SYSTEM.buyram,
  buyrambsys: COMMON_SYSTEM.buyrambytes,
  sellramsys: COMMON_SYSTEM.sellram,
} as const;

const PASSED_ON = `updateauth deleteauth linkauth unlinkauth setcode setabi newaccount buyram
  buyrambytes sellram delegatebw undelegatebw refund voteproducer voteupdate claimrewards bidname
  bidrefund powerup buyramburn ramtransfer ungiftram ramburn deposit withdraw buyrex sellrex
  unstaketorex mvtosavings mvfrsavings donatetorex`.split(/\s+/);

/** What `core.vaulta` passes on to the system contract: the same bytes, twice under other names. */
export const WRAPPED_SYSTEM: Layouts = {
  ...Object.fromEntries(Object.entries(SYSTEM).filter(([name]) => PASSED_ON.includes(name))),
  buyramself: { payer: 'name', quant: 'asset' },
  giftram: { from: 'name', receiver: 'name', ram_bytes: 'int64', memo: 'string' },
};

const PARTIES = { from: 'name', to: 'name' } as const;
const TRANSFER = { ...PARTIES, quantity: 'asset', memo: 'string' } as const;
const PROPOSAL = { proposer: 'name', proposal_name: 'name' } as const;

export const LAYOUTS = {
  system: SYSTEM,
  vaulta: { swapto: TRANSFER, newaccount2: { creator: 'name', name: 'name', key: 'public_key' } },
  xpr: { newaccres: { account: 'name' } },
  token: {
    transfer: TRANSFER,
    open: { owner: 'name', symbol: 'symbol', ram_payer: 'name' },
    close: { owner: 'name', symbol: 'symbol' },
    create: { issuer: 'name', maximum_supply: 'asset' },
    issue: { to: 'name', quantity: 'asset', memo: 'string' },
    retire: { quantity: 'asset', memo: 'string' },
  },
  msig: {
    propose: { ...PROPOSAL, requested: 'permission_level[]', trx: 'transaction' },
    approve: { ...PROPOSAL, level: 'permission_level', proposal_hash: 'checksum256$' },
    unapprove: { ...PROPOSAL, level: 'permission_level' },
    cancel: { ...PROPOSAL, canceler: 'name' },
    exec: { ...PROPOSAL, executer: 'name' },
    invalidate: { account: 'name' },
  },
  wrap: { exec: { executer: 'name', trx: 'transaction' } },
  fuel: { noop: {} },
  atomicassets: {
    transfer: { ...PARTIES, asset_ids: 'uint64[]', memo: 'string' },
    createoffer: {
      sender: 'name',
      recipient: 'name',
      sender_asset_ids: 'uint64[]',
      recipient_asset_ids: 'uint64[]',
      memo: 'string',
    },
    acceptoffer: { offer_id: 'uint64' },
    declineoffer: { offer_id: 'uint64' },
    canceloffer: { offer_id: 'uint64' },
    burnasset: { asset_owner: 'name', asset_id: 'uint64' },
    backasset: { payer: 'name', asset_owner: 'name', asset_id: 'uint64', token_to_back: 'asset' },
    withdraw: { owner: 'name', token_to_withdraw: 'asset' },
    addcolauth: { collection_name: 'name', account_to_add: 'name' },
  },
  atomicmarket: {
    announcesale: {
      seller: 'name',
      asset_ids: 'uint64[]',
      listing_price: 'asset',
      settlement_symbol: 'symbol',
      maker_marketplace: 'name',
    },
    cancelsale: { sale_id: 'uint64' },
    assertsale: {
      sale_id: 'uint64',
      asset_ids_to_assert: 'uint64[]',
      listing_price_to_assert: 'asset',
      settlement_symbol_to_assert: 'symbol',
    },
    purchasesale: {
      buyer: 'name',
      sale_id: 'uint64',
      intended_delphi_median: 'uint64',
      taker_marketplace: 'name',
    },
    announceauct: {
      seller: 'name',
      asset_ids: 'uint64[]',
      starting_bid: 'asset',
      duration: 'uint32',
      maker_marketplace: 'name',
    },
    cancelauct: { auction_id: 'uint64' },
    assertauct: { auction_id: 'uint64', asset_ids_to_assert: 'uint64[]' },
    auctionbid: { bidder: 'name', auction_id: 'uint64', bid: 'asset', taker_marketplace: 'name' },
    auctclaimbuy: { auction_id: 'uint64' },
    auctclaimsel: { auction_id: 'uint64' },
    createbuyo: {
      buyer: 'name',
      recipient: 'name',
      price: 'asset',
      asset_ids: 'uint64[]',
      memo: 'string',
      maker_marketplace: 'name',
    },
    acceptbuyo: {
      buyoffer_id: 'uint64',
      expected_asset_ids: 'uint64[]',
      expected_price: 'asset',
      taker_marketplace: 'name',
    },
    declinebuyo: { buyoffer_id: 'uint64', decline_memo: 'string' },
    cancelbuyo: { buyoffer_id: 'uint64' },
    createtbuyo: {
      buyer: 'name',
      price: 'asset',
      collection_name: 'name',
      template_id: 'uint64',
      maker_marketplace: 'name',
    },
    fulfilltbuyo: {
      seller: 'name',
      buyoffer_id: 'uint64',
      asset_id: 'uint64',
      expected_price: 'asset',
      taker_marketplace: 'name',
    },
    canceltbuyo: { buyoffer_id: 'uint64' },
    withdraw: { owner: 'name', token_to_withdraw: 'asset' },
  },
  simpleassets: {
    transfer: { ...PARTIES, assetids: 'uint64[]', memo: 'string' },
    offer: { owner: 'name', newowner: 'name', assetids: 'uint64[]', memo: 'string' },
    canceloffer: { owner: 'name', assetids: 'uint64[]' },
    claim: { claimer: 'name', assetids: 'uint64[]' },
    burn: { owner: 'name', assetids: 'uint64[]', memo: 'string' },
    delegate: {
      owner: 'name',
      to: 'name',
      assetids: 'uint64[]',
      period: 'uint64',
      redelegate: 'bool',
      memo: 'string',
    },
    transferf: { ...PARTIES, author: 'name', quantity: 'asset', memo: 'string' },
  },
  eosionft: { transferid: { ...PARTIES, id: 'uint64', memo: 'string' } },
  drealms: {
    transfernft: { ...PARTIES, token_family: 'name', serials: 'uint64[]', memo: 'string' },
  },
} as const;

/** FIO's contracts add the most that the caller will pay for the call. */
export const FIO_FEE_FIELD = 'max_fee';
const FEE = { [FIO_FEE_FIELD]: 'uint64' } as const;

export const FIO_NATIVE = {
  ...NATIVE,
  updateauth: { ...UPDATEAUTH, ...FEE },
  deleteauth: { ...PERMISSION, ...FEE },
  linkauth: { ...LINKAUTH, ...FEE },
} as const;

export const FIO_MSIG = {
  propose: { ...PROPOSAL, requested: 'permission_level[]', ...FEE, trx: 'transaction' },
  approve: { ...PROPOSAL, level: 'permission_level', ...FEE, proposal_hash: 'checksum256$' },
  unapprove: { ...LAYOUTS.msig.unapprove, ...FEE },
  cancel: { ...LAYOUTS.msig.cancel, ...FEE },
  exec: { ...PROPOSAL, ...FEE, executer: 'name' },
  invalidate: { ...LAYOUTS.msig.invalidate, ...FEE },
} as const;

export const FIO_WRAP = { execute: LAYOUTS.wrap.exec } as const;

export type Family = keyof typeof LAYOUTS;
