<script lang="ts">
  import type { DelegationView, StakeView } from '../../../preload/contract/index.ts';
  import { digitsOf } from '../send/fields.ts';
  import Delegations from './Delegations.svelte';
  import { type Drafts, EMPTY_PAIR, isBlank, type Subject } from './drafts.ts';
  import Modes from './Modes.svelte';
  import OrderForm from './OrderForm.svelte';
  import PairFields from './PairFields.svelte';
  import ReceiverField from './ReceiverField.svelte';

  type Mode = Drafts['stake']['mode'];

  interface Props {
    subject: Subject;
    stake: StakeView;
    draft: Drafts['stake'];
  }

  const MODES: Mode[] = ['Stake', 'Unstake'];

  let { subject, stake, draft = $bindable() }: Props = $props();
  let panel: HTMLElement;
  const staking = $derived(draft.mode === 'Stake');

  function fillIn({ receiver, cpu, net }: DelegationView): void {
    draft = { mode: 'Unstake', receiver, cpu: digitsOf(cpu), net: digitsOf(net) };
    panel.querySelector<HTMLElement>('input[inputmode]')?.focus();
  }
</script>

<div class="stack" bind:this={panel}>
  <OrderForm
    {subject}
    order={{
      kind: staking ? 'stake' : 'unstake',
      cpu: draft.cpu,
      net: draft.net,
      receiver: draft.receiver,
    }}
    blank={isBlank(draft.cpu, draft.net)}
    action={staking ? 'Review stake' : 'Review unstaking'}
    ondone={() => (draft = { ...draft, ...EMPTY_PAIR })}
  >
    <p class="muted">
      Staked tokens give CPU and NET for as long as they stay staked. They remain yours, and can be
      claimed back 3 days after you unstake them.
    </p>
    <Modes modes={MODES} selected={draft.mode} onchange={(mode: Mode) => (draft.mode = mode)} />
    <PairFields
      bind:cpu={draft.cpu}
      bind:net={draft.net}
      units={{ cpu: subject.token, net: subject.token }}
    />
    <ReceiverField
      bind:value={draft.receiver}
      own={subject.account.actor}
      hint={staking
        ? 'Leave it empty to stake for yourself. Another account gets only the use of your stake.'
        : 'The account that you staked for. Leave it empty for yourself.'}
    />
  </OrderForm>
  <Delegations {stake} own={subject.account.actor} onpick={fillIn} />
</div>
