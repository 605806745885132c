<script lang="ts">
  import type { RexView } from '../../../preload/contract/index.ts';
  import Amount from '../../components/Amount.svelte';
  import Button from '../../components/Button.svelte';
  import Notice from '../../components/Notice.svelte';
  import { formatDateTime } from '../../logic/format.ts';
  import { navigation } from '../../state/navigation.svelte.ts';
  import { digitsOf } from '../send/fields.ts';
  import AmountField from './AmountField.svelte';
  import { type Drafts, isBlank, type Subject } from './drafts.ts';
  import Figures from './Figures.svelte';
  import Modes from './Modes.svelte';
  import OrderButton from './OrderButton.svelte';
  import OrderForm from './OrderForm.svelte';

  type Mode = Drafts['rex']['mode'];

  interface Props {
    subject: Subject;
    rex: RexView;
    balance: string;
    draft: Drafts['rex'];
  }

  const FORMS = {
    Deposit: { kind: 'rex-deposit', action: 'Review deposit' },
    Withdraw: { kind: 'rex-withdraw', action: 'Review withdrawal' },
    'Release savings': { kind: 'rex-release', action: 'Review release' },
  } as const;

  let { subject, rex, balance, draft = $bindable() }: Props = $props();
  const modes = $derived<Mode[]>([
    'Deposit',
    'Withdraw',
    ...(rex.savings ? (['Release savings'] as const) : []),
  ]);
  const mode = $derived(modes.includes(draft.mode) ? draft.mode : 'Withdraw');
  const most = $derived(
    { Deposit: balance, Withdraw: rex.withdrawable, 'Release savings': rex.savings }[mode],
  );
  const wait = $derived(`${rex.maturityDays - 1} to ${rex.maturityDays} days`);
  const holdings = $derived([
    { label: 'In REX', text: rex.total ?? 'Nothing' },
    { label: 'Withdrawable', text: rex.withdrawable ?? 'Nothing yet' },
    ...rex.maturing.map(({ amount, at }) => ({
      label: 'Maturing',
      text: `${amount}, until ${formatDateTime(at)}`,
    })),
    ...(rex.savings ? [{ label: 'In savings', text: rex.savings }] : []),
  ]);
</script>

<div class="stack">
  <p class="muted">
    REX is a pool that earns for those who put tokens in.
    {rex.depositsGoToSavings
      ? `A deposit goes into savings. To get it back, release it, wait ${wait} and withdraw.`
      : `A deposit matures in ${wait}, and can then be withdrawn with what it earned.`}
  </p>
  {#if rex.total}<Figures label="Your REX" lines={holdings} />{/if}
  {#if rex.queued}
    <Notice>
      <p>A sale of <Amount value={rex.queued} /> waits until the pool has the tokens.</p>
      <OrderButton {subject} order={{ kind: 'rex-cancel' }} action="Cancel sale" />
    </Notice>
  {/if}
  <OrderForm
    {subject}
    order={{ kind: FORMS[mode].kind, amount: draft.amount }}
    blank={isBlank(draft.amount)}
    action={FORMS[mode].action}
    ondone={() => (draft.amount = '')}
  >
    <Modes
      {modes}
      selected={mode}
      onchange={(next: Mode) => (draft = { mode: next, amount: '' })}
    />
    {#if mode === 'Deposit' && rex.mayNeedVote}
      <Notice>
        <p>
          Some chains take a deposit only from an account that votes for 21 producers or through a
          proxy, and this account does neither. If the chain refuses, vote first.
        </p>
        <div class="cluster">
          <Button size="small" onclick={() => navigation.go('Governance')}>Go and vote</Button>
        </div>
      </Notice>
    {/if}
    <AmountField
      label="Tokens ({subject.token})"
      bind:value={draft.amount}
      most={most && digitsOf(most)}
    />
  </OrderForm>
</div>
