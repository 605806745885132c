import type { ProducerList, ProxyCheck, VoteChoice } from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import type { Abi } from '../../protocol/abi/index.ts';
import { hasXprRules } from '../../protocol/chains/system-rules.ts';
import type { Connection } from '../../protocol/node/connections.ts';
import { revealHiddenInLine } from '../../review/visible-text.ts';
import type { ActionOrder } from '../encode.ts';
import { offersForm } from '../offered.ts';
import { fetchXprTerms } from '../resources/tables/xpr.ts';
import { parseTypedName } from '../typed-name.ts';
import { fetchProducers, fetchVoter } from './producers.ts';

const USUAL_LIMIT = 30;

/** How many producers one vote may name. Null where voting has other fields, as on FIO. */
export async function voteLimit(
  connection: Connection,
  systemAbi: Abi | null,
): Promise<number | null> {
  const { chain } = connection;
  if (!offersForm(chain, systemAbi, 'vote', ['voteproducer'])) return null;
  return hasXprRules(chain, systemAbi)
    ? (await fetchXprTerms(connection)).max_bp_per_vote
    : USUAL_LIMIT;
}

export async function rankProducers({ client }: Connection): Promise<ProducerList> {
  const { producers, complete } = await fetchProducers(client);
  const total = producers.reduce((sum, { votes }) => sum + votes, 0);
  return {
    complete,
    producers: producers.map(({ name, votes, url }, index) => ({
      name,
      rank: index + 1,
      share: total > 0 ? votes / total : 0,
      url: revealHiddenInLine(url),
    })),
  };
}

export async function checkProxy(
  { chain, client }: Connection,
  voter: string,
  text: string,
): Promise<ProxyCheck> {
  const fault = (message: string): CapstanError => new CapstanError('invalid-proxy', message);
  const name = parseTypedName(text);
  if (name === voter) throw fault('An account cannot be its own proxy.');
  const [own, proxy] = await Promise.all([fetchVoter(client, voter), fetchVoter(client, name)]);
  if (!proxy) throw fault(`There is no account ${name} on ${chain.name}.`);
  if (!proxy.isProxy) throw fault(`${name} is not registered as a proxy.`);
  if (own?.isProxy) throw fault(`${voter} is a proxy itself, so it cannot use one.`);
  return { name, producers: proxy.producers };
}

async function checkProducers(
  { chain, client }: Connection,
  names: string[],
  limit: number,
): Promise<string[]> {
  // The dot, the digits and the letters have the same order in ASCII as in a name's number.
  const sorted = [...new Set(names)].sort();
  if (sorted.length > limit) {
    throw new CapstanError(
      'invalid-vote',
      `A vote on ${chain.name} names at most ${limit} producers. This one names ${sorted.length}.`,
    );
  }
  if (sorted.length === 0) return sorted;
  const { producers, complete } = await fetchProducers(client);
  const gone = sorted.filter((name) => !producers.some((producer) => producer.name === name));
  if (!complete || gone.length === 0) return sorted;
  throw new CapstanError(
    'invalid-vote',
    `The chain takes no votes for ${gone.join(', ')}.`,
    'Leave out producers that are no longer registered.',
  );
}

export async function planVote(
  connection: Connection,
  voter: string,
  choice: VoteChoice,
): Promise<ActionOrder> {
  const { chain, contracts } = connection;
  const limit = await voteLimit(connection, (await contracts(chain.systemAccount)).abi);
  if (limit === null)
    throw new CapstanError('unsupported-action', `Capstan cannot vote on ${chain.name}.`);
  const vote =
    'proxy' in choice
      ? { proxy: (await checkProxy(connection, voter, choice.proxy)).name, producers: [] }
      : { proxy: '', producers: await checkProducers(connection, choice.producers, limit) };
  return { account: chain.systemAccount, name: 'voteproducer', data: { voter, ...vote } };
}
