import * as v from 'valibot';
import type { Standing, Token } from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import { type Asset, formatAsset, symbolOf } from '../../protocol/abi/index.ts';
import { hasXprRules } from '../../protocol/chains/system-rules.ts';
import { assetSchema, fetchBalance, wholeTokens } from '../../protocol/node/balances.ts';
import type { Connection } from '../../protocol/node/connections.ts';
import { isUnknownAccount } from '../../protocol/node/node-error.ts';
import { usageOf } from '../../protocol/node/resource-account.ts';
import { countSchema, numberSchema } from '../../protocol/node/schemas.ts';
import { fetchXprStake } from '../resources/tables/xpr.ts';

/** The only contract that nodeos reads `core_liquid_balance` from. */
const CORE_TOKEN_CONTRACT = 'eosio.token';

/** Each chain's system contract shapes these rows its own way; an unfamiliar one counts as none. */
function contractRow<Entries extends v.ObjectEntries>(
  entries: Entries,
): v.GenericSchema<unknown, v.InferOutput<v.ObjectSchema<Entries, undefined>> | null> {
  return v.fallback(v.nullable(v.object(entries)), null);
}

const limitSchema = v.object({
  used: numberSchema,
  max: numberSchema,
  current_used: v.optional(numberSchema),
});

const accountSchema = v.object({
  core_liquid_balance: v.nullish(assetSchema),
  cpu_limit: limitSchema,
  net_limit: limitSchema,
  ram_quota: numberSchema,
  ram_usage: numberSchema,
  total_resources: contractRow({ cpu_weight: assetSchema }),
  self_delegated_bandwidth: contractRow({ cpu_weight: assetSchema, net_weight: assetSchema }),
  refund_request: contractRow({ cpu_amount: assetSchema, net_amount: assetSchema }),
  voter_info: contractRow({ staked: countSchema }),
});

type Account = v.InferOutput<typeof accountSchema>;

/** One call an account where its answer has the liquid balance, and one more for each other token. */
export async function fetchStanding(connection: Connection, actor: string): Promise<Standing> {
  const { chain, client } = connection;
  const account = await askForAccount(connection, actor);
  const liquid = await Promise.all(
    chain.tokens.map(
      async (token) => coreBalance(account, token) ?? fetchBalance(client, actor, token),
    ),
  );
  return {
    amounts: liquid.map(formatAsset),
    ...(await stakesOf(connection, actor, account)),
    cpu: usageOf(account.cpu_limit),
    net: usageOf(account.net_limit),
    ram: usageOf({ used: account.ram_usage, max: account.ram_quota }),
  };
}

async function stakesOf(
  connection: Connection,
  actor: string,
  account: Account,
): Promise<Pick<Standing, 'staked' | 'refunding'>> {
  const { token } = connection.chain;
  if (!(await mayStakeXpr(connection, account))) {
    const { refund_request: refund } = account;
    const refunding = refund && totalOf(refund.cpu_amount, refund.net_amount);
    return { staked: stakeOf(account, token), refunding };
  }
  const { staked, refund } = await fetchXprStake(connection, actor);
  const text = (units: bigint): string => formatAsset({ ...wholeTokens(token, 0n), units });
  return { staked: staked > 0n ? text(staked) : null, refunding: refund && text(refund.units) };
}

/** Asks for no ABI unless resources are weighed in another token than the chain's, as they are there. */
async function mayStakeXpr({ chain, contracts }: Connection, account: Account): Promise<boolean> {
  const { voter_info: voter, total_resources: total } = account;
  if (!voter) return false;
  const mayBeCopy = !chain.builtIn && total && symbolOf(total.cpu_weight) !== chain.token.symbol;
  return hasXprRules(chain, mayBeCopy ? (await contracts(chain.systemAccount)).abi : null);
}

async function askForAccount({ chain, client }: Connection, actor: string): Promise<Account> {
  try {
    return await client.call('get_account', { account_name: actor }, accountSchema);
  } catch (error) {
    if (!isUnknownAccount(error)) throw error;
    throw new CapstanError('unknown-account', `There is no account ${actor} on ${chain.name}.`);
  }
}

function coreBalance({ core_liquid_balance: balance }: Account, token: Token): Asset | null {
  const isCore = balance && token.contract === CORE_TOKEN_CONTRACT;
  return isCore && symbolOf(balance) === token.symbol ? balance : null;
}

/** A voter's stake includes what is delegated to others and what is in REX, but has no symbol. */
function stakeOf(account: Account, token: Token): string | null {
  const { voter_info: voter, self_delegated_bandwidth: own, total_resources: total } = account;
  const symbol = total?.cpu_weight ?? wholeTokens(token, 0n);
  if (voter?.staked) return formatAsset({ ...symbol, units: voter.staked });
  return own && totalOf(own.cpu_weight, own.net_weight);
}

function totalOf(cpu: Asset, net: Asset): string | null {
  const units = cpu.units + net.units;
  return units > 0n && symbolOf(cpu) === symbolOf(net) ? formatAsset({ ...cpu, units }) : null;
}
