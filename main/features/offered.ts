import { type Abi, hasAction } from '../protocol/abi/index.ts';
import { chooseLayout } from '../protocol/built-in/choose-layout.ts';
import type { Family } from '../protocol/built-in/layouts.ts';
import type { Chain } from '../protocol/chains/known-chains.ts';
import { type Form, rulesOf } from '../protocol/chains/system-rules.ts';

/** Whether the contract has this action with the fields that Capstan's forms fill in. */
export function hasUsualAction(
  chain: Chain,
  { account, name, family }: { account: string; name: string; family: Family },
  abi: Abi | null,
): boolean {
  if (!abi || !hasAction(abi, name)) return false;
  const choice = chooseLayout(chain, account, name, abi);
  return choice.supplied === 'accepted' && choice.family === family;
}

export function hasSystemAction(chain: Chain, name: string, abi: Abi | null): boolean {
  return hasUsualAction(chain, { account: chain.systemAccount, name, family: 'system' }, abi);
}

/** Whether the chain's rules allow the form, and its system contract has these actions for it. */
export function offersForm(chain: Chain, abi: Abi | null, form: Form, actions: string[]): boolean {
  return (
    rulesOf(chain, abi).forms.includes(form) &&
    actions.every((name) => hasSystemAction(chain, name, abi))
  );
}
