import { printTime } from '../blocks.ts';
import { check } from '../errors.ts';
import { type Context, type Contract, defineContract } from './contract.ts';
import { coreUnits, DAY_MS, pay, readTime, tokens } from './system-bank.ts';
import { NEW_VOTER } from './system-stake.ts';
import { unitsOf } from './system-weights.ts';

/** Tests create and fund it. */
export const REWARD_ACCOUNT = 'eosio.voters';

type Voter = {
  proxy: string;
  producers: string[];
  staked: string;
  unpaid_voteshare: number;
  unpaid_voteshare_last_updated: string;
  unpaid_voteshare_change_rate: number;
  last_claim_time: string;
};
type Payroll = {
  voters_bucket: string;
  total_voteshare_change_rate: number;
  total_unpaid_voteshare: number;
  total_unpaid_voteshare_last_updated: string;
};

/** Brings the voter's share and the sum of all shares up to now, lets `change` at both, and saves. */
function settle(
  context: Context,
  owner: string,
  change: (voter: Voter, payroll: Payroll) => void,
): void {
  const [voters, globals] = [context.table<Voter>('voters'), context.table<Payroll>('global')];
  const [voter, payroll] = [voters.get(owner), globals.get('global')];
  check(voter, 'voter does not exist.');
  check(payroll, 'no rewards available.');
  const since = (time: string): number => (context.now - readTime(time)) / 1000;
  voter.unpaid_voteshare +=
    voter.unpaid_voteshare_change_rate * since(voter.unpaid_voteshare_last_updated);
  payroll.total_unpaid_voteshare +=
    payroll.total_voteshare_change_rate * since(payroll.total_unpaid_voteshare_last_updated);
  voter.unpaid_voteshare_last_updated = printTime(context.now);
  payroll.total_unpaid_voteshare_last_updated = printTime(context.now);
  change(voter, payroll);
  voters.set(owner, voter);
  globals.set('global', payroll);
}

function collect(context: Context, owner: string): bigint {
  context.requireAuth(owner);
  let reward = 0n;
  settle(context, owner, (voter, payroll) => {
    const isDue = context.now - readTime(voter.last_claim_time) > DAY_MS;
    check(isDue, 'already claimed rewards within past day');
    check(voter.unpaid_voteshare > 0, 'no rewards available.');
    const part = Math.min(voter.unpaid_voteshare / payroll.total_unpaid_voteshare, 1);
    reward = BigInt(Math.floor(Number(payroll.voters_bucket) * part));
    payroll.voters_bucket = String(BigInt(payroll.voters_bucket) - reward);
    payroll.total_unpaid_voteshare -= voter.unpaid_voteshare;
    voter.unpaid_voteshare = 0;
    voter.last_claim_time = printTime(context.now);
  });
  return reward;
}

function voterclaim(context: Context, { owner }: { owner: string }): void {
  pay(context, REWARD_ACCOUNT, owner, collect(context, owner), 'voter pay');
}

function claimgenesis(context: Context, { claimer }: { claimer: string }): void {
  context.requireAuth(claimer);
  const table = context.table<{ unclaimed_balance: string }>('genesis', claimer);
  const row = table.get(0n);
  check(row, 'no genesis balance object found');
  table.remove(0n);
  pay(context, REWARD_ACCOUNT, claimer, unitsOf(row.unclaimed_balance), 'claimgenesis');
}

/** Leaves a reward from before the genesis stakes stopped earning. */
function oweGenesis(context: Context, { owner, amount }: { owner: string; amount: string }): void {
  context.requireAuth(context.receiver);
  const then = printTime(Date.UTC(2022, 0, 1));
  context.table('genesis', owner).set(0n, {
    balance: tokens(context, 0n),
    unclaimed_balance: amount,
    last_claim_time: then,
    last_updated: then,
  });
}

function openPayroll(context: Context, { bucket }: { bucket: string }): void {
  context.requireAuth(context.receiver);
  context.table<Payroll>('global').set('global', {
    voters_bucket: String(coreUnits(context, bucket)),
    total_voteshare_change_rate: 0,
    total_unpaid_voteshare: 0,
    total_unpaid_voteshare_last_updated: printTime(context.now),
  });
}

const SHARE_FIELDS = Object.entries({
  unpaid_voteshare: 'float64',
  unpaid_voteshare_last_updated: 'time_point',
  unpaid_voteshare_change_rate: 'float64',
  last_claim_time: 'time_point',
}).map(([name, type]) => ({ name, type }));

const rewards = defineContract({
  structs: {
    payroll: {
      voters_bucket: 'int64',
      total_voteshare_change_rate: 'float64',
      total_unpaid_voteshare: 'float64',
      total_unpaid_voteshare_last_updated: 'time_point',
    },
    genesis_tokens: {
      balance: 'asset',
      unclaimed_balance: 'asset',
      last_claim_time: 'time_point',
      last_updated: 'time_point',
    },
  },
  tables: { global: 'payroll', genesis: 'genesis_tokens' },
  actions: {
    openpayroll: { fields: { bucket: 'asset' }, run: openPayroll },
    owegenesis: { fields: { owner: 'name', amount: 'asset' }, run: oweGenesis },
    claimgenesis: { fields: { claimer: 'name' }, run: claimgenesis },
    claimgbmvote: { fields: { owner: 'name' }, run: voterclaim },
    voterclaim: { fields: { owner: 'name' }, run: voterclaim },
  },
});

/** A system contract that pays voters as WAX's does. Deploy it before anyone stakes or votes. */
export function withVoterRewards({ abi, handlers }: Contract): Contract {
  function voteproducer(context: Context, vote: { voter: string }): void {
    const voters = context.table('voters');
    const owner = vote.voter;
    if (!voters.get(owner)) voters.set(owner, { ...NEW_VOTER, owner }, owner);
    handlers.voteproducer?.(context, vote);
    settle(context, owner, (voter, payroll) => {
      const rate = voter.proxy !== '' || voter.producers.length >= 16 ? Number(voter.staked) : 0;
      payroll.total_voteshare_change_rate += rate - voter.unpaid_voteshare_change_rate;
      voter.unpaid_voteshare_change_rate = rate;
    });
  }

  const structs = abi.structs.map((struct) =>
    struct.name === 'voter_info'
      ? { ...struct, fields: struct.fields.toSpliced(4, 0, ...SHARE_FIELDS) }
      : struct,
  );
  return {
    abi: {
      ...abi,
      structs: [...structs, ...rewards.abi.structs],
      actions: [...abi.actions, ...rewards.abi.actions],
      tables: [...abi.tables, ...rewards.abi.tables],
    },
    handlers: { ...handlers, ...rewards.handlers, voteproducer },
  };
}
