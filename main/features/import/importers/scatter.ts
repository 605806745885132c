// Backups of Scatter Desktop and of the Scatter browser extension.
import * as v from 'valibot';
import { toHex } from '../../../common/bytes.ts';
import type { KeyPair } from '../../../keys/private-key.ts';
import { damagedFile, wrongPassword } from '../../../protocol/pictures/failures.ts';
import { nameOf, pairOrNull } from './collector.ts';
import { fieldsOf, isFields, listOf, parseJson, recordsOf, textOf, type Fields } from './json.ts';
import { checkedPhrase } from './phrase.ts';
import { openBox, parseBox, seedOfPassword, seedOfPhrase, type Box } from './scatter-box.ts';
import type { Reading, Source } from './source.ts';
import { mostlyListed, wordsIn } from './words.ts';

const NOUN = 'Scatter backup';
/** Each key has a key derivation of its own. */
const MOST_KEYPAIRS = 2000;
const ANTELOPE = new Set<unknown>(['eos', 'fio']);
const OTHER_CHAINS = new Map<unknown, string>([
  ['eth', 'Ethereum'],
  ['trx', 'Tron'],
  ['btc', 'Bitcoin'],
]);

const secretSchema = v.pipe(
  v.array(v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(255))),
  v.length(32),
);

/** A box, the separator and the salt, with any text around them. */
const BACKUP = /(\{\s*"iv"[^{}]*\})\s*\|S?SLT\|\s*([^\s"'`]+)/g;

export function scatterSources(text: string): Source[] {
  return [...text.matchAll(BACKUP)].slice(0, 2).map(([, boxText = '', salt = '']) => {
    const box = parseBox(boxText.replaceAll('\n', ''));
    if (!box) throw damagedFile(NOUN, 'it was changed or cut short');
    return {
      format: 'scatter',
      title: NOUN,
      secret: 'password-or-phrase',
      needsAccount: false,
      read: (reading) => read(box, salt, reading),
    };
  });
}

async function read(box: Box, salt: string, reading: Reading): Promise<void> {
  const { work, found } = reading;
  const { seed, plaintext } = await unlock(box, salt, reading);
  await work.pause(0.3);
  const { keychain: stored, settings } = fieldsOf(parseJson(plaintext));
  const keychain = isFields(stored) ? stored : parseJson(await openBox(parseBox(stored), seed));
  if (!isFields(keychain)) throw damagedFile(NOUN, 'its keychain cannot be read');

  const keypairs = recordsOf(keychain.keypairs, 'keys', MOST_KEYPAIRS);
  for await (const [keypair, position] of work.each(keypairs, 0.9)) {
    const what = `Key ${position}`;
    const chains = listOf(keypair.blockchains ?? [keypair.blockchain ?? 'eos'], 'chains');
    if (!chains.some((chain) => ANTELOPE.has(chain))) {
      found.skip(what, `It is for ${OTHER_CHAINS.get(chains[0]) ?? 'another kind of blockchain'}.`);
    } else if (!keypair.external) {
      const pair = pairIn(await openBox(parseBox(keypair.privateKey), seed));
      if (pair) found.key(pair, keypair.name);
      else found.skip(what, 'It is damaged, or was saved under an earlier password.');
    }
  }

  const networks = recordsOf(fieldsOf(settings).networks, 'networks');
  for await (const [network, position] of work.each(networks)) {
    if (ANTELOPE.has(network.blockchain)) found.network(`Network ${position}`, networkOf(network));
  }
  await readAccounts(recordsOf(keychain.accounts, 'accounts'), keypairs, networks, reading);
}

/** A password can be made of words too, so it is always tried as one first. */
async function unlock(
  box: Box,
  salt: string,
  { secret, work }: Reading,
): Promise<{ seed: string; plaintext: string }> {
  let seed = await seedOfPassword(secret, salt, work.until(0.25));
  let plaintext = await openBox(box, seed);
  const words = wordsIn(secret);
  if (plaintext === null && words.length >= 11 && mostlyListed(words)) {
    seed = await seedOfPhrase(checkedPhrase(words));
    plaintext = await openBox(box, seed);
  }
  if (plaintext !== null) return { seed, plaintext };
  throw wrongPassword(
    "Use Scatter's password, or the 12 words that it showed when you set it up. If you are sure of them, this copy is damaged.",
  );
}

function pairIn(plaintext: string | null): KeyPair | null {
  const json = parseJson(plaintext);
  const bytes = isFields(json) ? json.data : json;
  if (v.is(secretSchema, bytes)) return pairOrNull(toHex(Uint8Array.from(bytes)));
  return pairOrNull(typeof json === 'string' ? json : plaintext);
}

function networkOf({
  chainId,
  name,
  protocol,
  host,
  port,
  path,
  token,
  blockchain,
}: Fields): Fields {
  const address = `${textOf(protocol)}://${textOf(host)}:${textOf(port)}${textOf(path)}`;
  return {
    id: chainId,
    name,
    node: host ? address : null,
    symbol: fieldsOf(token).symbol,
    tokenContract: fieldsOf(token).contract,
    tokenPrecision: fieldsOf(token).decimals,
    keyPrefix: textOf(blockchain).toUpperCase(),
  };
}

async function readAccounts(
  accounts: Fields[],
  keypairs: Fields[],
  networks: Fields[],
  { work, found }: Reading,
): Promise<void> {
  const devices = new Map(keypairs.map(({ id, external }) => [id, external]));
  const chainIds = new Map(
    networks.map(({ host, port, chainId }) => [`${textOf(host)}:${textOf(port)}`, chainId]),
  );
  for await (const [entry, position] of work.each(accounts, 1)) {
    const [blockchain, host = '', rest = ''] = textOf(entry.networkUnique).split(':', 3);
    if (OTHER_CHAINS.has(blockchain)) {
      found.skip(`Account ${position}`, `It is on ${OTHER_CHAINS.get(blockchain) ?? ''}.`);
      continue;
    }
    const device = devices.get(entry.keypairUnique);
    const account = found.account(`Account ${position}`, device ? 'ledger' : 'key', {
      chainId: host === 'chain' ? rest : chainIds.get(`${host}:${rest}`),
      actor: entry.name,
      permission: textOf(entry.authority) || 'active',
      publicKey: entry.publicKey,
      ledgerPath: `44'/194'/0'/0/${textOf(fieldsOf(device).addressIndex)}`,
    });
    if (account?.mode === 'key' && account.publicKey && !found.holds(account.publicKey)) {
      const why = `The private key for ${account.publicKey} could not be read from this file.`;
      found.skip(`The key of ${nameOf(account)}`, why);
    }
  }
}
