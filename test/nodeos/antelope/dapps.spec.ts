import { expect, test } from 'vitest';
import { anchorLinkDapp, wharfKitDapp } from '../../network/clients/index.ts';
import { chain, walletOf } from '../support/rig.ts';
import { createAccount } from './recipe.ts';

test.each([
  ['anchor-link', anchorLinkDapp],
  ['WharfKit', wharfKitDapp],
])('%s logs in and pays', async (_name, library) => {
  const [payer, payee] = [await createAccount(chain), await createAccount(chain, { balance: 0 })];
  const rig = await walletOf([payer]);
  const dapp = rig.dapp(library);
  expect(await rig.logIn(dapp)).toMatchObject({ actor: payer.name, chainId: chain.chainId });

  await Promise.all([dapp.transfer({ to: payee.name, quantity: 1.5 }), rig.approve()]);
  expect(await chain.balance(payee.name)).toBe('1.5000 EOS');
  expect(await chain.balance(payer.name)).toBe('998.5000 EOS');
});
