<script lang="ts">
  import type { Snippet } from 'svelte';
  import Button from '../../components/Button.svelte';
  import { watchWork } from '../../components/work.svelte.ts';

  let { oncancel, children }: { oncancel?: () => void; children: Snippet } = $props();
  const work = watchWork();
</script>

<div class="cluster buttons">
  {#if oncancel}<Button variant="quiet" disabled={work.underWay} onclick={oncancel}>
      Cancel
    </Button>{/if}
  <div class="cluster onward">{@render children()}</div>
</div>

<style>
  .buttons {
    position: sticky;
    bottom: calc(-1 * var(--gutter));
    margin-block: calc(-1 * var(--space-3)) calc(-1 * var(--gutter));
    padding-block: var(--space-3);
    background: var(--page);
    box-shadow: 0 -6px 6px var(--page);
  }

  .onward {
    justify-content: end;
    margin-left: auto;
  }

  @media (max-height: 26rem) {
    .buttons {
      position: static;
    }
  }
</style>
