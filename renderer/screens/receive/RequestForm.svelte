<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import type {
    AccountView,
    PayableToken,
    PaymentRequestView,
  } from '../../../preload/contract/index.ts';
  import AccountName from '../../components/AccountName.svelte';
  import Amount from '../../components/Amount.svelte';
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import Form from '../../components/Form.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import Section from '../../components/Section.svelte';
  import Select from '../../components/Select.svelte';
  import TextField from '../../components/TextField.svelte';
  import { toAccountRef } from '../../logic/accounts.ts';
  import { call } from '../../state/bridge.ts';
  import { navigation } from '../../state/navigation.svelte.ts';
  import { createTask } from '../../state/task.svelte.ts';
  import { tokenLabel } from '../send/fields.ts';
  import CopyButton from './CopyButton.svelte';
  import WithCode from './WithCode.svelte';

  let { account, tokens }: { account: AccountView; tokens: PayableToken[] } = $props();
  let chosenId = $state(navigation.topic);
  let amount = $state('');
  let memo = $state('');
  let made = $state.raw<{ key: string; request: PaymentRequestView } | null>(null);
  let savedAt = $state<string | null>(null);
  const task = createTask();
  const saving = createTask();

  const token = $derived(tokens.find(({ id }) => id === chosenId) ?? tokens[0]);
  const draft = $derived({
    account: toAccountRef(account),
    tokenId: token?.id ?? null,
    amount,
    memo,
  });
  // A code that no longer matches the form must not stay on show.
  const request = $derived(made?.key === JSON.stringify(draft) ? made.request : null);

  async function create(): Promise<void> {
    const key = JSON.stringify(draft);
    const result = await task.run(() => call('createPaymentRequest', draft));
    made = result && { key, request: result.value };
    savedAt = null;
    saving.problem = null;
  }

  async function save(): Promise<void> {
    savedAt = (await saving.run(() => call('savePaymentRequest', draft)))?.value.path ?? null;
  }

  function reveal(element: HTMLElement): void {
    element.scrollIntoView({ block: 'nearest' });
  }
</script>

<Section title="Request a payment">
  <Card>
    <Form onsubmit={create}>
      {#if tokens.length > 1}
        <Select
          label="Asset"
          value={token?.id ?? ''}
          options={tokens.map((each) => ({ value: each.id, label: tokenLabel(each) }))}
          onchange={(id: string) => (chosenId = id)}
        />
      {/if}
      <TextField
        label="Requested amount"
        inputmode="decimal"
        placeholder={token && `0 ${token.code}`}
        bind:value={amount}
        oninput={() => (task.problem = null)}
        hint="A request names an exact amount. To leave it open, share the name above."
        codes={['invalid-amount']}
      />
      <TextField
        label="Requested memo"
        bind:value={memo}
        oninput={() => (task.problem = null)}
        hint="Optional, such as an invoice number. Anyone can read it."
        codes={['invalid-memo']}
      />
      <ProblemNotice problem={task.problem} />
      <div class="cluster">
        <Button type="submit" variant="primary" busy={task.busy}>Create request</Button>
      </div>
    </Form>
  </Card>
  {#if request}
    <div {@attach reveal}>
      <Card>
        <WithCode modules={request.qr} label="QR code of the payment request" size="15rem">
          <p>Pays <Amount value={request.quantity} /> to <AccountName actor={account.actor} />.</p>
          <p class="small muted">It does not expire, and can be paid more than once.</p>
          <TextField label="Payment link" data readonly value={request.link} />
          <div class="cluster">
            <CopyButton text={request.link} label="Copy link" />
            <Button icon={Download} busy={saving.busy} onclick={save}>Save as file</Button>
          </div>
          {#if savedAt}<p class="small muted" role="status">Saved as <bdi>{savedAt}</bdi></p>{/if}
          <ProblemNotice problem={saving.problem} />
        </WithCode>
      </Card>
    </div>
  {/if}
</Section>
