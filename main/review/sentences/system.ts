import type { Asset } from '../../protocol/abi/index.ts';
import type { ActionData } from '../../protocol/built-in/known-action.ts';
import { ANY_PERMISSION } from '../../protocol/node/account-info.ts';
import { countText } from '../wording.ts';
import {
  account,
  amount,
  bytes,
  code,
  level,
  list,
  memo,
  type Phrasebook,
  quote,
  say,
  type Sentence,
} from './parts.ts';

function covered({ code: contract, type }: { code: string; type: string }): Sentence {
  return type === ''
    ? say`every action of ${account(contract)}`
    : say`${code(type)} on ${account(contract)}`;
}

function paidBy(payer: string, receiver: string): Sentence {
  return say`for ${account(receiver)}${payer === receiver ? '' : say`, paid by ${account(payer)}`}`;
}

function cpuAndNet(cpu: Asset, net: Asset): Sentence {
  if (net.units === 0n) return say`${amount(cpu)} of CPU stake`;
  if (cpu.units === 0n) return say`${amount(net)} of NET stake`;
  return say`${amount(cpu)} of CPU stake and ${amount(net)} of NET stake`;
}

function stake(data: ActionData<'system.delegatebw'>): Sentence {
  const { from, receiver, stake_cpu_quantity: cpu, stake_net_quantity: net } = data;
  if (from === receiver)
    return say`Stake ${amount(cpu)} for CPU and ${amount(net)} for NET on ${account(from)}`;
  return data.transfer
    ? say`Give away ${cpuAndNet(cpu, net)} from ${account(from)} to ${account(receiver)}, as a gift`
    : say`Lend ${cpuAndNet(cpu, net)} from ${account(from)} to ${account(receiver)}; it can be taken back`;
}

function vote({ voter, proxy, producers }: ActionData<'system.voteproducer'>): Sentence {
  if (proxy !== '') return say`Let the proxy ${account(proxy)} vote for ${account(voter)}`;
  if (producers.length === 0) return say`Withdraw all votes of ${account(voter)}`;
  return say`Vote as ${account(voter)} for ${countText(producers.length, 'producer')}: ${list(producers, account)}`;
}

const buyRam = ({ payer, receiver, quant }: ActionData<'system.buyram'>): Sentence =>
  say`Buy ${amount(quant)} worth of RAM ${paidBy(payer, receiver)}`;
const buyRamBytes = (data: ActionData<'system.buyrambytes'>): Sentence =>
  say`Buy ${bytes(data.bytes)} of RAM ${paidBy(data.payer, data.receiver)}`;
const sellRam = (data: ActionData<'system.sellram'>): Sentence =>
  say`Sell ${bytes(data.bytes)} of the RAM of ${account(data.account)}`;
const refund = ({ owner }: { owner: string }): Sentence =>
  say`Collect the unstaked tokens of ${account(owner)}`;
const claim =
  (what: string) =>
  ({ owner }: { owner: string }): Sentence =>
    say`Claim the ${what} of ${account(owner)}`;
const rent =
  (resource: string) =>
  ({ from, receiver, loan_payment, loan_fund }: ActionData<'system.rentcpu'>): Sentence =>
    say`Rent ${resource} for ${account(receiver)} with ${amount(loan_payment)} from the REX fund of ${account(from)}, and set ${amount(loan_fund)} aside to renew it`;
const fundLoan =
  (resource: string) =>
  ({ from, loan_num, payment }: ActionData<'system.fundcpuloan'>): Sentence =>
    say`Set ${amount(payment)} from the REX fund of ${account(from)} aside to renew ${resource} loan ${code(loan_num)}`;
const defundLoan =
  (resource: string) =>
  (data: ActionData<'system.defcpuloan'>): Sentence =>
    say`Take ${amount(data.amount)} back from ${resource} loan ${code(data.loan_num)} into the REX fund of ${account(data.from)}`;

export const SYSTEM_SENTENCES: Phrasebook<'system' | 'xpr'> = {
  'system.updateauth': (data) =>
    say`Set who holds the permission ${code(data.permission)} of ${account(data.account)}`,
  'system.deleteauth': (data) =>
    say`Delete the permission ${code(data.permission)} of ${account(data.account)}`,
  'system.linkauth': (data) =>
    data.requirement === ANY_PERMISSION
      ? say`Let every permission of ${account(data.account)} run ${covered(data)}`
      : say`Let the permission ${code(data.requirement)} of ${account(data.account)} run ${covered(data)}`,
  'system.unlinkauth': (data) =>
    say`Remove the link of ${account(data.account)} for ${covered(data)}`,
  'system.limitauthchg'({ account: name, allow_perms: allowed, disallow_perms: barred }) {
    const what = say`the permissions of ${account(name)}`;
    if (allowed.length > 0) return say`Let only ${list(allowed, code)} change ${what}`;
    if (barred.length > 0) return say`Stop ${list(barred, code)} from changing ${what}`;
    return say`Lift the limits on who may change ${what}`;
  },
  'system.setcode': (data) =>
    data.code.length === 0
      ? say`Remove the contract from ${account(data.account)}`
      : say`Install ${bytes(data.code.length)} of contract code on ${account(data.account)}`,
  'system.setabi': (data) =>
    say`${data.abi.length === 0 ? 'Remove' : 'Replace'} the ABI of ${account(data.account)}`,
  'system.setpriv': (data) =>
    data.is_priv === 0
      ? say`Take the system privileges from ${account(data.account)}`
      : say`Give ${account(data.account)} system privileges, with which its code can act as any account`,
  'system.newaccount': ({ creator, name }) =>
    say`Create the account ${account(name)}, paid by ${account(creator)}`,
  'system.canceldelay': (data) =>
    say`Cancel a delayed transaction of ${level(data.canceling_auth)}`,
  'system.bidname': ({ bidder, newname, bid }) =>
    say`Bid ${amount(bid)} from ${account(bidder)} for the name ${account(newname)}`,
  'system.bidrefund': ({ bidder, newname }) =>
    say`Return the losing bid of ${account(bidder)} for the name ${account(newname)}`,

  'system.buyram': buyRam,
  'system.buyramsys': buyRam,
  'system.buyrambytes': buyRamBytes,
  'system.buyrambsys': buyRamBytes,
  'system.buyramself': ({ account: name, quant }) => buyRam({ payer: name, receiver: name, quant }),
  'system.sellram': sellRam,
  'system.sellramsys': sellRam,
  'system.ramtransfer': (data) =>
    say`Give ${bytes(data.bytes)} of RAM from ${account(data.from)} to ${account(data.to)}${memo(data.memo)}`,
  'system.giftram': (data) =>
    say`Give the use of ${bytes(data.bytes)} of RAM from ${account(data.from)} to ${account(data.to)}${memo(data.memo)}`,
  'system.ungiftram': (data) =>
    say`Return the RAM that ${account(data.from)} was given to ${account(data.to)}${memo(data.memo)}`,
  'system.ramburn': (data) =>
    say`Destroy ${bytes(data.bytes)} of the RAM of ${account(data.owner)}${memo(data.memo)}`,
  'system.buyramburn': (data) =>
    say`Spend ${amount(data.quantity)} from ${account(data.payer)} on RAM and destroy it${memo(data.memo)}`,

  'system.powerup': ({ payer, receiver, days, max_payment }) =>
    say`Rent CPU and NET for ${countText(days, 'day')} ${paidBy(payer, receiver)}, at a cost of up to ${amount(max_payment)}`,
  'system.delegatebw': stake,
  'system.undelegatebw': ({
    from,
    receiver,
    unstake_cpu_quantity: cpu,
    unstake_net_quantity: net,
  }) =>
    from === receiver
      ? say`Unstake ${amount(cpu)} from CPU and ${amount(net)} from NET on ${account(from)}`
      : say`Take back ${cpuAndNet(cpu, net)} that ${account(from)} lent to ${account(receiver)}`,
  'system.stakexpr': (data) =>
    say`Stake ${amount(data.stake_xpr_quantity)} ${paidBy(data.from, data.receiver)}`,
  'system.unstakexpr': (data) =>
    say`Unstake ${amount(data.unstake_xpr_quantity)} that ${account(data.from)} staked for ${account(data.receiver)}`,
  'system.refund': refund,
  'system.refundxpr': refund,
  'xpr.newaccres': (data) => say`Get ${account(data.account)} the chain's free CPU and NET`,

  'system.voteproducer': vote,
  'system.voteprodsys': vote,
  'system.voteupdate': ({ voter_name }) => say`Refresh the vote of ${account(voter_name)}`,
  'system.regproxy': ({ proxy, isproxy }) =>
    say`${isproxy ? 'Register' : 'Unregister'} ${account(proxy)} as a voting proxy`,
  'system.regproducer': ({ producer, producer_key, url }) =>
    say`Register ${account(producer)} as a block producer with the key ${code(producer_key)}${url && say` and the site ${quote(url)}`}`,
  'system.unregprod': ({ producer }) => say`Unregister ${account(producer)} as a block producer`,
  'system.claimrewards': claim('producer rewards'),
  'system.claimgbmprod': claim('producer rewards'),
  'system.claimgbmvote': claim('voting rewards'),
  'system.voterclaim': claim('voting rewards'),
  'system.voterclaimst': ({ owner }) =>
    say`Claim and stake the voting rewards of ${account(owner)}`,
  'system.claimgenesis': ({ claimer }) => claim('genesis rewards')({ owner: claimer }),

  'system.deposit': (data) =>
    say`Move ${amount(data.amount)} into the REX fund of ${account(data.owner)}`,
  'system.withdraw': (data) =>
    say`Move ${amount(data.amount)} out of the REX fund of ${account(data.owner)}`,
  'system.buyrex': (data) =>
    say`Buy REX with ${amount(data.amount)} from the REX fund of ${account(data.from)}`,
  'system.sellrex': ({ from, rex }) =>
    say`Sell ${amount(rex)} into the REX fund of ${account(from)}`,
  'system.unstaketorex': ({ owner, receiver, from_cpu, from_net }) =>
    say`Buy REX for ${account(owner)} with ${cpuAndNet(from_cpu, from_net)} that it holds on ${account(receiver)}`,
  'system.mvtosavings': ({ owner, rex }) =>
    say`Move ${amount(rex)} into the savings of ${account(owner)}`,
  'system.mvfrsavings': ({ owner, rex }) =>
    say`Move ${amount(rex)} out of the savings of ${account(owner)}`,
  'system.donatetorex': (data) =>
    say`Donate ${amount(data.quantity)} from ${account(data.payer)} to all holders of REX${memo(data.memo)}`,
  'system.distviarex': (data) =>
    say`Donate ${amount(data.amount)} from ${account(data.from)} to all holders of REX`,
  'system.rentcpu': rent('CPU'),
  'system.rentnet': rent('NET'),
  'system.fundcpuloan': fundLoan('CPU'),
  'system.fundnetloan': fundLoan('NET'),
  'system.defcpuloan': defundLoan('CPU'),
  'system.defnetloan': defundLoan('NET'),
  'system.cnclrexorder': ({ owner }) => say`Cancel the waiting REX sale of ${account(owner)}`,
  'system.updaterex': ({ owner }) => say`Refresh the voting weight of the REX of ${account(owner)}`,
  'system.consolidate': ({ owner }) => say`Give all REX of ${account(owner)} one new maturity date`,
  'system.closerex': ({ owner }) => say`Close the empty REX records of ${account(owner)}`,
};
