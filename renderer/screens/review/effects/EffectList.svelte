<script lang="ts">
  import type { Effect } from '../../../../preload/contract/index.ts';
  import AccountName from '../../../components/AccountName.svelte';
  import Amount from '../../../components/Amount.svelte';
  import Badge from '../../../components/Badge.svelte';
  import LongText from '../../../components/LongText.svelte';
  import { countOf } from '../../../logic/format.ts';
  import { shareText } from './wording.ts';

  interface Props {
    label: string;
    effects: Effect[];
    signer: string;
    /** Said when there are none. */
    empty: string;
  }

  let { label, effects, signer, empty }: Props = $props();
</script>

<ul aria-label={label}>
  {#each effects as effect, index (index)}
    <li class:taken={effect.takenBy !== null}>
      <p class="cluster">
        <span class="what">
          <Amount value={effect.kind === 'token' ? effect.amount : countOf(effect.count, 'NFT')} />
        </span>
        {#if effect.kind === 'token' && effect.share !== null}
          <span>{shareText(effect.share)}</span>
        {:else if effect.kind === 'token' && effect.balanceUnknown}
          <span>of a balance that could not be read</span>
        {:else if effect.kind === 'nfts' && effect.collection}
          <span>of the collection <bdi class="data">{effect.collection}</bdi></span>
        {/if}
        <span class="small muted">on <bdi class="data">{effect.contract}</bdi></span>
        {#if effect.account !== signer}<span>for <AccountName actor={effect.account} /></span>{/if}
        {#if effect.standing === 'counterfeit'}
          <Badge tone="danger">Counterfeit</Badge>
        {:else if effect.standing === 'unknown'}
          <Badge>Unknown contract</Badge>
        {/if}
      </p>
      {#if effect.kind === 'nfts'}
        {@const more = effect.count - effect.ids.length}
        <div class="small muted">
          <LongText
            text={effect.ids.map((id) => `#${id}`).join(', ') +
              (more > 0 ? ` and ${more} more` : '')}
            limit={160}
          />
        </div>
      {/if}
      {#if effect.takenBy !== null}
        <p class="small taker">
          Taken by <AccountName actor={effect.takenBy} />, though no action says so.
        </p>
      {/if}
    </li>
  {:else}
    <li class="muted">{empty}</li>
  {/each}
</ul>

<style>
  li:not(:first-child) {
    margin-top: var(--space-2);
  }

  .cluster {
    align-items: baseline;
    row-gap: 0;
  }

  .taken {
    padding: var(--space-2) var(--space-3);
    border: 1px solid var(--danger-line);
    border-radius: var(--radius-md);
    background: var(--danger-soft);
  }

  .taken .what,
  .taker {
    color: var(--danger);
  }
</style>
