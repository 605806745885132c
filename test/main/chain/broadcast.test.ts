import { expect, onTestFinished, test } from 'vitest';
import { systemClock as clock } from '../../../main/common/clock.ts';
import { BUILT_IN_CHAINS } from '../../../main/protocol/chains/known-chains.ts';
import { broadcast } from '../../../main/protocol/node/broadcast.ts';
import { connect } from '../../../main/protocol/node/connections.ts';
import { explainChainError } from '../../../main/review/chain-errors.ts';
import { packTransaction, startChain, startServer } from '../../network/index.ts';

const FIO = BUILT_IN_CHAINS.find(({ name }) => name === 'FIO')!;

// The bodies are those that fioerror.hpp in fioprotocol/fio builds.
test.each([
  [
    400,
    {
      type: 'invalid_input',
      message: 'An invalid request was sent in, please check the nested errors for details.',
      fields: [{ name: 'max_fee', value: '1', error: 'Fee exceeds supplied maximum.' }],
    },
    '“max_fee: Fee exceeds supplied maximum.”',
  ],
  [
    403,
    { type: 'invalid_signature', message: 'Request signature not valid or not allowed.' },
    '“Request signature not valid or not allowed.”',
  ],
])('a refusal by FIO with status %i is final, and gives its cause', async (status, json, cause) => {
  const info = {
    chain_id: FIO.id,
    head_block_time: new Date().toISOString().slice(0, -1),
    last_irreversible_block_id: '00'.repeat(32),
  };
  const node = await startServer({
    answer: ({ endpoint }) =>
      endpoint === 'get_info' ? { status: 200, json: info } : { status, json },
  });
  onTestFinished(node.close);
  const { client } = connect({ clock, fetch }, { ...FIO, nodes: [node.url] });
  expect(
    await broadcast(client, clock, new Uint8Array(), []).catch(explainChainError),
  ).toMatchObject({ code: 'contract-refused', message: expect.stringContaining(cause) });
  expect(node.callsTo('send_transaction')).toHaveLength(1);
});

// As Leap 4.0.6 answers while a simulation of the same bytes waits for the next block.
test('a duplicate in the queue of a node is not taken for a transaction on the chain', async () => {
  const chain = await startChain();
  onTestFinished(chain.close);
  const alice = chain.createAccount('alice', { balance: 1 });
  chain.createAccount('bob');
  chain.switches.queuedCopies = 1;
  const transaction = chain.transaction([
    chain.transferAction({ from: 'alice', to: 'bob', quantity: 1 }),
  ]);
  const { client } = connect({ clock, fetch }, { ...FIO, id: chain.chainId, nodes: [chain.url] });
  const packed = Buffer.from(packTransaction(transaction), 'hex');
  await broadcast(client, clock, packed, chain.sign(transaction, alice));
  expect(chain.balance('bob')).toBe('1.0000 EOS');
});
