<script lang="ts">
  import type { RewardsView } from '../../../preload/contract/index.ts';
  import Amount from '../../components/Amount.svelte';
  import Button from '../../components/Button.svelte';
  import Notice from '../../components/Notice.svelte';
  import { formatDateTime } from '../../logic/format.ts';
  import { navigation } from '../../state/navigation.svelte.ts';
  import type { Subject } from './drafts.ts';
  import OrderButton from './OrderButton.svelte';

  let { subject, rewards }: { subject: Subject; rewards: RewardsView } = $props();
</script>

<div class="stack">
  <p class="muted">{rewards.terms}</p>
  {#if !rewards.isEarning}
    <Notice>
      <p>This account is not earning now. It needs both a stake and such a vote.</p>
      <div class="cluster">
        <Button size="small" onclick={() => navigation.go('Governance')}>Go and vote</Button>
      </div>
    </Notice>
  {/if}
  <p>
    {#if rewards.estimate}
      About <Amount value={rewards.estimate} /> has built up.
    {:else if rewards.claims.includes('voterclaim')}
      The chain works out the amount when you claim.
    {:else}
      Nothing has built up yet.
    {/if}
    {#if rewards.nextClaimAt !== null}
      The next claim is possible after {formatDateTime(rewards.nextClaimAt)}.
    {/if}
  </p>
  {#if rewards.claims.includes('voterclaim')}
    <OrderButton
      {subject}
      order={{ kind: 'claim', claim: 'voterclaim' }}
      action="Claim rewards"
      primary
    />
  {/if}
  {#if rewards.claims.includes('voterclaimst')}
    <OrderButton
      {subject}
      order={{ kind: 'claim', claim: 'voterclaimst' }}
      action="Claim and stake"
    />
  {/if}
  {#if rewards.claims.includes('claimgenesis')}
    <Notice tone="positive">
      <p>Genesis tokens of this account earned a reward that was never claimed.</p>
      <OrderButton
        {subject}
        order={{ kind: 'claim', claim: 'claimgenesis' }}
        action="Claim genesis reward"
      />
    </Notice>
  {/if}
</div>
