<script lang="ts">
  import { untrack } from 'svelte';
  import type { AccountResources, AccountView } from '../../../preload/contract/index.ts';
  import Card from '../../components/Card.svelte';
  import Pending from '../../components/Pending.svelte';
  import Tabs from '../../components/Tabs.svelte';
  import { toAccountRef } from '../../logic/accounts.ts';
  import { call } from '../../state/bridge.ts';
  import { createQuery } from '../../state/query.svelte.ts';
  import { wallet } from '../../state/wallet.svelte.ts';
  import { emptyDrafts } from './drafts.ts';
  import PowerUp from './PowerUp.svelte';
  import Ram from './Ram.svelte';
  import Refund from './Refund.svelte';
  import Rewards from './Rewards.svelte';
  import Rex from './Rex.svelte';
  import Stake from './Stake.svelte';
  import Usage from './Usage.svelte';
  import XprStake from './XprStake.svelte';

  let { account }: { account: AccountView } = $props();
  let token = $state<string | null>(null);
  let chosenTab = $state('');
  const drafts = $state(emptyDrafts());

  const resources = createQuery(
    () => ({ account: toAccountRef(account), token }),
    (input) => call('readResources', input),
  );
  // The screen stays as it is while the amounts in another token are on their way.
  let view = $state.raw<AccountResources | null>(null);
  $effect(() => {
    if (resources.value || resources.problem) view = resources.value;
  });

  // Any transaction uses resources, whichever form or app it came from.
  const lastSent = $derived(wallet().outcomes.find(({ result }) => result === 'broadcast')?.id);
  let seenSent = untrack(() => lastSent);
  $effect(() => {
    if (lastSent !== seenSent) void resources.reload();
    seenSent = lastSent;
  });

  const subject = $derived({
    account: toAccountRef(account),
    token: view?.balance.split(' ')[1] ?? '',
  });
  const tabs = $derived([
    ...(view?.powerUp ? ['PowerUp'] : []),
    ...(view?.ram ? ['RAM'] : []),
    ...((view?.stake ?? view?.xprStake) ? ['Staking'] : []),
    ...(view?.rex ? ['REX'] : []),
    ...(view?.rewards ? ['Rewards'] : []),
  ]);
  const tab = $derived(tabs.includes(chosenTab) ? chosenTab : tabs[0]);
</script>

{#if !view}
  <Pending query={resources} text="Asking the chain…" />
{:else}
  {@const { powerUp, ram, stake, xprStake, rex, rewards, balance } = view}
  {@const refund = (stake ?? xprStake)?.refund}
  <Usage
    {view}
    token={token ?? subject.token}
    ontoken={(code: string) => (token = code)}
    reload={resources.reload}
  />
  {#if refund}<Refund {subject} {refund} />{/if}
  {#if tab !== undefined}
    <Card flush>
      <Tabs label="Topics" {tabs} bind:selected={() => tab, (name: string) => (chosenTab = name)}>
        {#snippet children(name: string)}
          {#if name === 'PowerUp' && powerUp}
            <PowerUp {subject} {powerUp} bind:draft={drafts.powerUp} />
          {:else if name === 'RAM' && ram}
            <Ram {subject} {ram} bind:draft={drafts.ram} />
          {:else if name === 'Staking' && stake}
            <Stake {subject} {stake} bind:draft={drafts.stake} />
          {:else if name === 'Staking' && xprStake}
            <XprStake {subject} stake={xprStake} {balance} bind:draft={drafts.xprStake} />
          {:else if name === 'REX' && rex}
            <Rex {subject} {rex} {balance} bind:draft={drafts.rex} />
          {:else if rewards}
            <Rewards {subject} {rewards} />
          {/if}
        {/snippet}
      </Tabs>
    </Card>
  {/if}
{/if}
