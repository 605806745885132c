import { symbolOf } from '../../protocol/abi/index.ts';
import { knownTokens } from '../../protocol/chains/known-tokens.ts';
import { isSwapTransfer } from '../evidence/moves.ts';
import {
  account,
  amount,
  code,
  memo,
  type Phrasebook,
  say,
  type Sentence,
  type Setting,
} from './parts.ts';

/** Only a system token goes without the name of its contract. */
function issuer(symbol: string, { step, chain }: Setting): Sentence {
  const contract = step.action.account;
  const tokens = chain?.tokens ?? knownTokens(null).filter((it) => it.contract === 'eosio.token');
  const isSystemToken = tokens.some(
    (token) => token.contract === contract && token.symbol === symbol,
  );
  return isSystemToken ? [] : say` issued by ${account(contract)}`;
}

function token(symbol: string, setting: Setting): Sentence {
  return say`${code(symbol.replace(/^\d+,/, ''))}${issuer(symbol, setting)}`;
}

const otherSystemToken = (symbolCode: string): string => (symbolCode === 'A' ? 'EOS' : 'A');

export const TOKEN_SENTENCES: Phrasebook<'token' | 'vaulta' | 'fuel'> = {
  'token.transfer'(data, setting) {
    const { from, to, quantity } = data;
    if (
      isSwapTransfer({ kind: 'token.transfer', data }, setting.step.action.account, setting.chain)
    ) {
      return say`Send ${amount(quantity)} from ${account(from)} to ${account(to)}, which swaps it for as much ${otherSystemToken(quantity.code)}${data.memo && ','}${memo(data.memo)}`;
    }
    return say`Send ${amount(quantity)}${issuer(symbolOf(quantity), setting)} from ${account(from)} to ${account(to)}${memo(data.memo)}`;
  },
  'token.open': ({ owner, symbol, ram_payer }, setting) =>
    say`Open a balance of ${token(symbol, setting)} for ${account(owner)}, with RAM paid by ${account(ram_payer)}`,
  'token.close': ({ owner, symbol }, setting) =>
    say`Close the empty balance of ${token(symbol, setting)} that ${account(owner)} has`,
  'token.create': (data, { step }) =>
    say`Create a token on ${account(step.action.account)}, of which ${account(data.issuer)} may issue up to ${amount(data.maximum_supply)}`,
  'token.issue': (data, { step }) =>
    say`Issue ${amount(data.quantity)} on ${account(step.action.account)} to ${account(data.to)}${memo(data.memo)}`,
  'token.retire': (data, { step }) =>
    say`Destroy ${amount(data.quantity)} of the issuer’s own balance on ${account(step.action.account)}${memo(data.memo)}`,
  'vaulta.swapto': ({ from, to, quantity, memo: text }) =>
    say`Swap ${amount(quantity)} from ${account(from)} for as much ${otherSystemToken(quantity.code)} and send that to ${account(to)}${memo(text)}`,
  'vaulta.newaccount2': ({ creator, name }) =>
    say`Create the account ${account(name)}, paid by ${account(creator)}`,
  'fuel.noop'(_data, { step }) {
    const [payer] = step.action.authorization;
    // Only the first authorizer of a transaction is billed.
    return payer && step.scope.steps[0] === step
      ? say`Do nothing; this step lets ${account(payer.actor)} pay for CPU and NET`
      : say`Do nothing`;
  },
};
