<script lang="ts">
  import type { XprStakeView } from '../../../preload/contract/index.ts';
  import { digitsOf } from '../send/fields.ts';
  import AmountField from './AmountField.svelte';
  import { type Drafts, isBlank, type Subject } from './drafts.ts';
  import Modes from './Modes.svelte';
  import OrderForm from './OrderForm.svelte';

  type Mode = Drafts['xprStake']['mode'];

  interface Props {
    subject: Subject;
    stake: XprStakeView;
    balance: string;
    draft: Drafts['xprStake'];
  }

  const MODES: Mode[] = ['Stake', 'Unstake'];

  let { subject, stake, balance, draft = $bindable() }: Props = $props();
  const staking = $derived(draft.mode === 'Stake');
</script>

<OrderForm
  {subject}
  order={{ kind: staking ? 'xpr-stake' : 'xpr-unstake', amount: draft.amount }}
  blank={isBlank(draft.amount)}
  action={staking ? 'Review stake' : 'Review unstaking'}
  ondone={() => (draft.amount = '')}
>
  <p class="muted">
    Staked tokens give your vote its weight, and earn rewards while you vote. They remain yours, and
    can be claimed back {stake.wait} after you unstake them.
  </p>
  <Modes
    modes={MODES}
    selected={draft.mode}
    onchange={(mode: Mode) => (draft = { mode, amount: '' })}
  />
  <AmountField
    label="Tokens ({subject.token})"
    bind:value={draft.amount}
    hint="{stake.staked} is staked."
    most={digitsOf(staking ? balance : stake.staked)}
  />
</OrderForm>
