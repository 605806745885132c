<script lang="ts">
  import Signature from '@lucide/svelte/icons/signature';
  import { untrack } from 'svelte';
  import Card from '../../components/Card.svelte';
  import EmptyState from '../../components/EmptyState.svelte';
  import Pending from '../../components/Pending.svelte';
  import Section from '../../components/Section.svelte';
  import { call } from '../../state/bridge.ts';
  import { createQuery } from '../../state/query.svelte.ts';
  import { wallet } from '../../state/wallet.svelte.ts';
  import Screen from '../shell/Screen.svelte';
  import BringIn from './BringIn.svelte';
  import Waiting from './Waiting.svelte';

  const offline = $derived(wallet().settings.offline);
  const counts = $derived(JSON.stringify(wallet().collecting));
  // Reloaded in place, so that an open dialog outlives a change in the list.
  const list = createQuery(
    () => true,
    () => call('listPendingTransactions'),
  );

  $effect(() => {
    if (counts) void untrack(list.reload);
  });
</script>

<Screen
  title="Signatures"
  lead={offline
    ? 'Sign what you bring here, and take the signature back to the online wallet.'
    : 'Transactions that need a signature from someone else, or from an offline computer.'}
>
  <Section title={offline ? 'Signed here' : 'Waiting'}>
    {#if !list.value}
      <Pending query={list} text="Opening the list…" />
    {:else}
      {#each list.value as item (item.id)}
        <Waiting {item} />
      {:else}
        <Card flush>
          <EmptyState
            icon={Signature}
            title={offline ? 'Nothing signed yet' : 'Nothing is waiting'}
          >
            {offline
              ? 'What you approve stays here for a day, ready to export.'
              : 'Approve something that this wallet cannot sign alone, such as a payment from a watch-only account, and it waits here.'}
          </EmptyState>
        </Card>
      {/each}
    {/if}
  </Section>
  <BringIn />
</Screen>
