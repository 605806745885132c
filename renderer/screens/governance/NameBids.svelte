<script lang="ts">
  import type { AccountView, NameAuction } from '../../../preload/contract/index.ts';
  import Pending from '../../components/Pending.svelte';
  import Select from '../../components/Select.svelte';
  import TextField from '../../components/TextField.svelte';
  import { toAccountRef } from '../../logic/accounts.ts';
  import { call } from '../../state/bridge.ts';
  import { createQuery, TYPING_PAUSE_MS } from '../../state/query.svelte.ts';
  import Auction from './Auction.svelte';

  let { account, name = $bindable() }: { account: AccountView; name: string } = $props();
  let token = $state<string>();
  const wanted = $derived(name.trim());
  const auction = createQuery(
    () => (wanted === '' ? null : { account: toAccountRef(account), name: wanted, token }),
    (input) => call('lookUpAuction', input),
    TYPING_PAUSE_MS,
  );
  // The choice stays on screen, and keeps the focus, while the amounts in another token are on their way.
  let choice = $state.raw<Pick<NameAuction, 'token' | 'tokens'> | null>(null);
  $effect(() => {
    if (auction.value) choice = auction.value;
  });
  const fault = $derived(auction.problem?.code === 'invalid-name' ? auction.problem.message : null);
</script>

<div class="stack">
  <p class="muted">
    Names shorter than 12 characters are auctioned. At most one is awarded a day: the one with the
    highest bid of all, once that has stood for 24 hours.
  </p>
  <TextField
    label="Name"
    data
    bind:value={name}
    hint="Also look a name up to claim your bid back after being outbid."
    error={fault}
  />
  {#if choice && choice.tokens.length > 1}
    <Select
      label="Pay and be paid in"
      value={token ?? choice.token}
      options={choice.tokens.map(({ code, balance }) => ({ value: code, label: balance }))}
      onchange={(code: string) => (token = code)}
    />
  {/if}
  {#if auction.value}
    <Auction {account} auction={auction.value} onchange={auction.reload} />
  {:else if wanted !== '' && fault === null}
    <Pending query={auction} text="Looking up the name…" />
  {/if}
</div>
