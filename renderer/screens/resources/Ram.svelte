<script lang="ts">
  import type { RamView, ResourceOrder } from '../../../preload/contract/index.ts';
  import Amount from '../../components/Amount.svelte';
  import { countOf } from '../../logic/format.ts';
  import AmountField from './AmountField.svelte';
  import { type Drafts, isBlank, type Subject } from './drafts.ts';
  import Modes from './Modes.svelte';
  import OrderForm from './OrderForm.svelte';
  import ReceiverField from './ReceiverField.svelte';

  type Mode = Drafts['ram']['mode'];

  interface Props {
    subject: Subject;
    ram: RamView;
    draft: Drafts['ram'];
  }

  let { subject, ram, draft = $bindable() }: Props = $props();
  const modes = $derived<Mode[]>([
    'Buy by size',
    'Buy by price',
    ...(ram.sellableBytes === null ? [] : (['Sell'] as const)),
  ]);
  const selling = $derived(draft.mode === 'Sell');
  const unit = $derived(draft.mode === 'Buy by price' ? 'tokens' : 'bytes');
  const order = $derived<ResourceOrder>(
    selling
      ? { kind: 'sell-ram', amount: draft.amount }
      : { kind: 'buy-ram', amount: draft.amount, receiver: draft.receiver, unit },
  );
</script>

<OrderForm
  {subject}
  {order}
  blank={isBlank(draft.amount)}
  action={selling ? 'Review sale' : 'Review purchase'}
  ondone={() => (draft = { ...draft, amount: '', receiver: '' })}
>
  <p class="muted">
    RAM holds what an account stores. 1,000 bytes cost <Amount value={ram.pricePerKilobyte} />, with
    a fee of {ram.feePercent}%.
    {ram.fixedPrice
      ? 'Selling pays back what you paid, without the fee.'
      : 'The price moves with the market, and selling has the same fee.'}
    {#if ram.buyableBytes !== null}
      The chain lets this account have {countOf(ram.buyableBytes, 'byte')} more.
    {/if}
  </p>
  <Modes
    {modes}
    selected={draft.mode}
    onchange={(mode: Mode) => (draft = { ...draft, mode, amount: '' })}
  />
  <AmountField
    label={unit === 'bytes' ? 'Bytes' : `Spend (${subject.token})`}
    bind:value={draft.amount}
    hint={selling ? `${countOf(ram.sellableBytes ?? 0, 'byte')} can be sold.` : undefined}
    most={selling && ram.sellableBytes ? String(ram.sellableBytes) : null}
  />
  {#if !selling}
    <ReceiverField
      bind:value={draft.receiver}
      own={subject.account.actor}
      hint="Leave it empty to buy for yourself. RAM bought for another account is theirs."
    />
  {/if}
</OrderForm>
