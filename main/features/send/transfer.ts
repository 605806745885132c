import { Serializer } from '@wharfkit/antelope';
import type {
  PaymentDraft,
  PaymentFaults,
  RecipientCheck,
} from '../../../preload/contract/index.ts';
import { CapstanError, hasCode } from '../../common/errors.ts';
import { parseTypedAmount } from '../../common/typed-amount.ts';
import type { AssetSymbol } from '../../protocol/abi/assets.ts';
import { type Asset, formatAsset } from '../../protocol/abi/index.ts';
import { BUILT_IN_ABIS } from '../../protocol/built-in/abis.ts';
import type { Chain } from '../../protocol/chains/known-chains.ts';
import { knownExchanges } from '../../protocol/chains/known-exchanges.ts';
import { fetchAccount } from '../../protocol/node/account-info.ts';
import type { Connection } from '../../protocol/node/connections.ts';
import { hasPrivateKey } from '../../review/secrets.ts';
import type { ActionOrder } from '../encode.ts';
import { hasUsualAction } from '../offered.ts';
import { fetchTokenBalance, type ListedToken } from '../overview/tokens.ts';
import { parseTypedName } from '../typed-name.ts';

const MAX_MEMO_BYTES = 256;

const FIELD_OF_CODE = new Map<string, keyof PaymentFaults>([
  ['invalid-name', 'to'],
  ['invalid-recipient', 'to'],
  ['invalid-amount', 'amount'],
  ['invalid-memo', 'memo'],
]);

interface Transfer {
  from: string;
  to: string;
  quantity: Asset;
  memo: string;
}

/** Null where tokens move by the standard `transfer`. */
export function whyNoTransfers(chain: Chain): string | null {
  return chain.rules.forms.includes('send')
    ? null
    : `${chain.name} has no standard transfer: it pays to public keys and handles, not to account names.`;
}

/** A null id means the system token. */
export function chooseToken(chain: Chain, tokens: ListedToken[], id: string | null): ListedToken {
  const obstacle = whyNoTransfers(chain);
  if (obstacle) throw new CapstanError('unsupported-action', obstacle);
  const token = tokens.find((listed) => id === null || listed.id === id);
  if (token) return token;
  throw new CapstanError('unknown-token', `That token is not listed for ${chain.name}.`);
}

/** The layout of a known token's transfer is built in; any other contract must show its own. */
export async function requireStandardTransfer(
  { chain, contracts }: Connection,
  { contract: account, origin }: ListedToken,
): Promise<void> {
  if (origin !== 'custom') return;
  const { abi } = await contracts(account);
  if (hasUsualAction(chain, { account, name: 'transfer', family: 'token' }, abi)) return;
  throw new CapstanError(
    'unsupported-action',
    `${account} has no standard transfer.`,
    'The Console can call its other actions.',
  );
}

/** Returns the memo as it is: spaces can matter to whoever reads it. */
export function checkMemo(memo: string): string {
  const bytes = Buffer.byteLength(memo);
  const fault = (message: string): CapstanError => new CapstanError('invalid-memo', message);
  if (bytes > MAX_MEMO_BYTES)
    throw fault(`A memo holds at most ${MAX_MEMO_BYTES} bytes. This one has ${bytes}.`);
  if (/\p{Cs}/u.test(memo)) throw fault('The memo holds half of a character. Type it again.');
  if (hasPrivateKey(memo)) throw fault('This holds a private key, and anyone can read a memo.');
  return memo;
}

export function parsePositiveAmount(text: string, symbol: AssetSymbol): Asset {
  if (text.trim() === '') throw new CapstanError('invalid-amount', 'Enter an amount.');
  const units = parseTypedAmount(text, symbol);
  if (units === 0n) throw new CapstanError('invalid-amount', 'The amount must be more than zero.');
  return { units, precision: symbol.precision, code: symbol.code };
}

export function encodeTransfer({ quantity, ...rest }: Transfer): Uint8Array {
  const object = { ...rest, quantity: formatAsset(quantity) };
  return Serializer.encode({ abi: BUILT_IN_ABIS.token.definition, type: 'transfer', object }).array;
}

/** Fails for a name that cannot be paid. A node that cannot be asked leaves it unconfirmed. */
export async function checkRecipient(
  { chain, client }: Connection,
  payer: string,
  text: string,
): Promise<RecipientCheck> {
  const name = parseTypedName(text);
  if (name === payer)
    throw new CapstanError('invalid-recipient', 'This is the account that you are paying from.');
  const account = await fetchAccount(client, name).catch(() => undefined);
  if (account === null)
    throw new CapstanError('invalid-recipient', `There is no account ${name} on ${chain.name}.`);
  return {
    name,
    confirmed: account !== undefined,
    exchange: knownExchanges(chain).get(name) ?? null,
  };
}

/** Where the balance cannot be read, the chain is left to judge it. */
export async function parseSpending(
  { client }: Connection,
  payer: string,
  token: Pick<ListedToken, 'contract' | 'code' | 'precision'>,
  text: string,
): Promise<Asset> {
  const { precision, code } = token;
  const typed = precision === null ? null : parsePositiveAmount(text, { precision, code });
  let balance: Asset;
  try {
    balance = await fetchTokenBalance(client, payer, token);
  } catch (error) {
    if (typed && hasCode(error, 'no-node', 'endpoint-off')) return typed;
    throw error;
  }
  const amount = typed ?? parsePositiveAmount(text, balance);
  if (amount.units <= balance.units) return amount;
  throw new CapstanError(
    'invalid-amount',
    `That is more than the balance of ${formatAsset(balance)}.`,
  );
}

/** Every field is judged, so that the person sees all faults at once. */
export async function planTransfer(
  connection: Connection,
  from: string,
  token: ListedToken,
  draft: Omit<PaymentDraft, 'tokenId'>,
): Promise<{ order: ActionOrder } | { faults: PaymentFaults }> {
  const faults: PaymentFaults = {};
  async function field<Value>(read: () => Value | Promise<Value>): Promise<Value | null> {
    try {
      return await read();
    } catch (error) {
      const name = error instanceof CapstanError && FIELD_OF_CODE.get(error.code);
      if (!name) throw error;
      faults[name] = error.message;
      return null;
    }
  }
  const [recipient, quantity, memo] = await Promise.all([
    field(() => checkRecipient(connection, from, draft.to)),
    field(() => parseSpending(connection, from, token, draft.amount)),
    field(() => checkMemo(draft.memo)),
    requireStandardTransfer(connection, token),
  ]);
  if (!recipient || !quantity || memo === null) return { faults };
  const data = encodeTransfer({ from, to: recipient.name, quantity, memo });
  return { order: { account: token.contract, name: 'transfer', data } };
}
