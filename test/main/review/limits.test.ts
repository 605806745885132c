// A request or a node must not be able to make the review huge, nor hide anything by trying.
import { expect, test } from 'vitest';
import { abiDefinition } from '../../../main/protocol/built-in/abis.ts';
import { MOST_VALUES } from '../../../main/review/evidence/unfold.ts';
import {
  ACCEPT_OFFER,
  act,
  authority,
  linkauth,
  offerRows,
  pay,
  propose,
  row,
  updateauth,
} from './support/actions.ts';
import { alarms, messages, review } from './support/world.ts';

test('actions past the allowance of values are dangers', async () => {
  const abi = abiDefinition({ fill: { items: 'uint8[]' } });
  const fill = act('game::fill', { items: Array(MOST_VALUES / 2).fill(0) }, 'alice', abi);
  const result = await review([fill, fill, fill], { abis: { game: abi } });
  expect(result.data.map((data) => data !== null)).toEqual([true, true, false]);
  expect(result.findings).toMatchObject([
    { id: 'hidden-data', action: 1 },
    { id: 'undecodable-data', action: 2 },
  ]);
});

test('a huge authority is cut short in the details, but a grant at its end is found', async () => {
  const crowd = Array.from({ length: 400 }, () => 'bob');
  const result = await review([
    updateauth('claim', authority(1, ...crowd, 'game@eosio.code')),
    linkauth('claim'),
  ]);
  expect(result.actions[1]?.details[1]).toMatchObject({
    items: expect.arrayContaining(['and 351 more']),
  });
  expect(messages(result, 'code-permission')[0]).toContain('the contract on game');
  expect(messages(result, 'permission-change')[0]).toContain(
    'cannot tell whether you keep control',
  );
});

test('an offer that is too long, or one too many, is accepted blind', async () => {
  const ids = Array(5000).fill(1);
  const offer = {
    offer_id: 7,
    sender: 'bob',
    recipient: 'alice',
    sender_asset_ids: ids,
    recipient_asset_ids: [],
    memo: '',
    ram_payer: 'bob',
  };
  expect(
    alarms(await review([ACCEPT_OFFER], { rows: row('offers', 'atomicassets', offer) })),
  ).toEqual(['blind-offer']);
  const many = await review(Array(33).fill(ACCEPT_OFFER), { rows: offerRows('heroesofmine') });
  expect(many.findings).toMatchObject([{ id: 'blind-offer', action: 32 }, { id: 'unchecked-nft' }]);
});

test('the person’s own balance is asked for before those of decoy accounts', async () => {
  const asked: string[] = [];
  const balance = (account: string) => {
    asked.push(account);
    return Promise.resolve({ known: false, cause: 'limit' } as const);
  };
  await review([propose([pay('bob', '1.0000 EOS', '', { from: 'decoy' }), pay('bob')])], {
    facts: { balance },
  });
  expect(asked).toEqual(['alice', 'decoy']);
});
