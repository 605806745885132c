// Runs one frozen case of the command line, in this process.
import { PassThrough, Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { parseArguments } from '../../main/cli/arguments.ts';
import { runWindowless } from '../../main/cli/windowless.ts';
import { deployNfts, NFT_CONTRACT } from '../network/chain/contracts/nft.ts';
import { startChain } from '../network/index.ts';
import { active, proposalOn, setUpTreasury } from '../support/multisig.ts';

export const FOLDER = fileURLToPath(new URL('../fixtures/commands-v1/', import.meta.url));
const VAULTA = 'aca376f206b8fc25a6ed44dbdc66547c36c6c33e3a119ffbeaef943642f0e906';

/** The nodes that a case may name, by the word that stands for each in its arguments. */
export async function startNodes() {
  const chain = await startChain({ chainId: VAULTA });
  chain.createAccount('alice', { balance: 1000 });
  chain.createAccount('bob', { balance: 0 });
  setUpTreasury(chain);
  proposalOn(chain, 'bob', 'deal').propose();
  const mint = deployNfts(chain);
  const hers = mint('alice', 'heroesofmine');
  for (const his of [[], [mint('bob', 'heroesofm1ne')]]) {
    const assets = { sender_asset_ids: his, recipient_asset_ids: [hers] };
    const data = { sender: 'bob', recipient: 'alice', ...assets, memo: '' };
    chain.run({ account: NFT_CONTRACT, name: 'createoffer', authorization: [active('bob')], data });
  }
  const [down, tableless] = [await chain.addNode(), await chain.addNode()];
  down.fail(503);
  tableless.fail(503, { endpoint: 'get_table_rows' });
  return {
    urls: { NODE: chain.url, NODE_DOWN: down.url, NODE_WITHOUT_TABLES: tableless.url },
    close: () => chain.close(),
  };
}

export async function replay({ args, stdin = '' }, urls) {
  const [stdout, stderr] = [new PassThrough(), new PassThrough().resume()];
  const printed = text(stdout);
  const command = parseArguments(
    args.map((argument) => urls[argument] ?? argument),
    FOLDER,
  );
  if (command.kind === 'open') throw new Error('This would open the window');
  const terminal = { stdin: Readable.from([Buffer.from(stdin)]), stdout, stderr };
  const status = await runWindowless(command, terminal);
  stdout.end();
  const lines = (await printed).split('\n').slice(0, -1);
  return { status, answers: lines.map((line) => JSON.parse(line)) };
}
