<script lang="ts">
  import type { PowerUpView } from '../../../preload/contract/index.ts';
  import { countOf } from '../../logic/format.ts';
  import { EMPTY_PAIR, isBlank, type PairDraft, type Subject } from './drafts.ts';
  import OrderForm from './OrderForm.svelte';
  import PairFields from './PairFields.svelte';
  import ReceiverField from './ReceiverField.svelte';

  interface Props {
    subject: Subject;
    powerUp: PowerUpView;
    draft: PairDraft;
  }

  let { subject, powerUp, draft = $bindable() }: Props = $props();
</script>

<OrderForm
  {subject}
  order={{ kind: 'powerup', ...draft }}
  blank={isBlank(draft.cpu, draft.net)}
  action="Review PowerUp"
  ondone={() => (draft = { ...EMPTY_PAIR })}
>
  <p class="muted">
    Rent CPU and NET for {countOf(powerUp.days, 'day')}. The fee is spent, and does not come back.
    {#if powerUp.leastFee}The smallest order costs {powerUp.leastFee}.{/if}
  </p>
  <PairFields
    bind:cpu={draft.cpu}
    bind:net={draft.net}
    units={{ cpu: 'ms', net: 'KB' }}
    hints={{ cpu: 'A payment takes up to 1 ms.', net: 'A payment takes about 0.2 KB.' }}
  />
  <ReceiverField
    bind:value={draft.receiver}
    own={subject.account.actor}
    hint="Leave it empty to rent for yourself."
  />
</OrderForm>
