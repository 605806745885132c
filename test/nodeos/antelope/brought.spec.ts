import { expect, test } from 'vitest';
import { packTransaction, transactionId } from '../../../main/protocol/transactions/transaction.ts';
import { readText } from '../../../main/road/parse/files/reader.ts';
import { chain, walletOf } from '../support/rig.ts';
import { createAccount } from './recipe.ts';

test('a file with a blank header and a context-free action runs, and is read back from its block', async () => {
  const [payer, payee] = [await createAccount(chain), await createAccount(chain, { balance: 0 })];
  const rig = await walletOf([payer]);
  const payment = chain.transferAction({ from: payer.name, to: payee.name, quantity: 2 });
  const nonce = { account: 'eosio.null', name: 'nonce', authorization: [], data: 'a1b2' };
  const text = JSON.stringify({ context_free_actions: [nonce], actions: [payment] });
  await rig.run('pasteRequest', { text });
  const review = await rig.transactionReview();
  expect(review).toMatchObject({ actions: [{}, { contextFree: true }], confirmation: null });
  await expect
    .poll(() => rig.state().requests[0]!.prediction, { timeout: 20_000 })
    .toMatchObject({ status: 'succeeds', leaving: [{}] });

  let number = (await chain.info()).head_block_num;
  await rig.approve(review);
  expect(await chain.balance(payee.name)).toBe('2.0000 EOS');

  let receipt;
  while (!receipt) {
    await chain.nextBlock();
    const { transactions } = await chain.call('get_block', { block_num_or_id: ++number });
    receipt = transactions.find(({ trx }) => trx.id === review.transactionId);
  }
  for (const copied of [receipt, receipt.trx.transaction]) {
    const { file } = readText(JSON.stringify(copied, null, 2));
    expect(transactionId(packTransaction(file.transaction))).toBe(review.transactionId);
  }
});
