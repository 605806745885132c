<script lang="ts">
  import type { AccountView, ContactView } from '../../../preload/contract/index.ts';
  import Disclosure from '../../components/Disclosure.svelte';
  import Notice from '../../components/Notice.svelte';
  import Pending from '../../components/Pending.svelte';
  import { call } from '../../state/bridge.ts';
  import { createQuery } from '../../state/query.svelte.ts';
  import { wallet } from '../../state/wallet.svelte.ts';
  import AccountScreen from '../shell/AccountScreen.svelte';
  import Contacts from './Contacts.svelte';
  import { createDraft } from './payment-draft.svelte.ts';
  import Payees from './Payees.svelte';
  import PaymentForm from './PaymentForm.svelte';

  const chain = $derived.by(() => {
    const { selected } = wallet();
    return selected && { chainId: selected.chainId };
  });
  const options = createQuery(
    () => chain,
    (input) => call('readPaymentOptions', input),
  );
  const contacts = createQuery(
    () => chain,
    (input) => call('listContacts', input),
  );
  const draft = createDraft();
  let form = $state<{ focusAmount: () => void }>();

  function pick(contact: ContactView): void {
    draft.pick(contact);
    form?.focusAmount();
  }
</script>

<AccountScreen
  title="Send"
  lead={({ actor, chainName }: AccountView) => `From ${actor} on ${chainName}.`}
>
  {#snippet children(account: AccountView)}
    {#if !options.value}
      <Pending query={options} text="Loading…" />
    {:else if options.value.obstacle}
      <Notice heading="No payments on this chain">
        <p>{options.value.obstacle}</p>
        <p class="muted">The Console can call its own actions.</p>
      </Notice>
    {:else}
      <PaymentForm
        {account}
        {draft}
        bind:this={form}
        tokens={options.value.tokens}
        contacts={contacts.value ?? []}
      />
      <Contacts {account} {contacts} typed={draft} onpick={pick} />
      <Disclosure>
        {#snippet summary()}Paid before{/snippet}
        <Payees chainId={account.chainId} />
      </Disclosure>
    {/if}
  {/snippet}
</AccountScreen>
