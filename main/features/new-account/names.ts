import { CapstanError } from '../../common/errors.ts';
import { hasXprRules } from '../../protocol/chains/system-rules.ts';
import { fetchAccount } from '../../protocol/node/account-info.ts';
import type { Connection } from '../../protocol/node/connections.ts';
import { fetchHighBid } from '../governance/name-bids.ts';

const FULL_LENGTH = 12;
const SHORTEST_ON_XPR = 4;

/**
 * Fails unless the name is free and `payer` may create it; null stands for anyone. Returns the one
 * account that may create it, or null if all may.
 */
export async function checkNewName(
  connection: Connection,
  name: string,
  payer: string | null,
): Promise<string | null> {
  const { chain, client, contracts } = connection;
  checkSpelling(name);
  if (await fetchAccount(client, name))
    throw new CapstanError('name-taken', `${name} is already taken on ${chain.name}.`);
  if (payer === chain.systemAccount) return null;

  const { abi } = await contracts(chain.systemAccount);
  const isXpr = hasXprRules(chain, abi);
  if (isXpr && name.length < SHORTEST_ON_XPR)
    throw reserved(`A name on ${chain.name} has at least ${SHORTEST_ON_XPR} characters.`);
  if (name.includes('.')) {
    const suffix = name.slice(name.lastIndexOf('.') + 1);
    const mayCreate = payer === null ? await fetchAccount(client, suffix) : payer === suffix;
    if (mayCreate) return suffix;
    throw reserved(`Only the account ${suffix} can create names that end in .${suffix}.`);
  }
  if (isXpr || name.length === FULL_LENGTH) return null;

  const bid = abi?.tables.has('namebids') ? await fetchHighBid(connection, name) : null;
  const winner = bid?.won ? bid.bidder : null;
  if (winner === null) {
    throw reserved(
      `This name has ${name.length} of 12 characters. A shorter name has to be won at auction first.`,
    );
  }
  if (payer !== null && payer !== winner)
    throw reserved(`${winner} won this name at auction, and only it can create the account.`);
  return winner;
}

function checkSpelling(name: string): void {
  const refuse = (message: string): never => {
    throw new CapstanError('invalid-name', message);
  };
  if (name === '') refuse('Enter a name.');
  if (/[^a-z1-5.]/.test(name)) refuse('A name has only small letters a to z, 1 to 5 and the dot.');
  if (name.length > FULL_LENGTH) refuse(`A name has at most 12 characters, not ${name.length}.`);
  if (name.endsWith('.')) refuse('A name cannot end in a dot.');
  if (name.startsWith('eosio.')) refuse('Names that start with “eosio.” are reserved.');
}

function reserved(message: string): CapstanError {
  return new CapstanError('name-reserved', message);
}
