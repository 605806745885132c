<script lang="ts">
  import { onMount } from 'svelte';
  import type { PrivateKeyForms } from '../../../preload/contract/index.ts';
  import Button from '../../components/Button.svelte';
  import Notice from '../../components/Notice.svelte';
  import { formatTimeLeft } from '../../logic/format.ts';

  const SHOWN_MS = 60_000;

  let { forms, onhide }: { forms: PrivateKeyForms; onhide: () => void } = $props();
  let deadline = performance.now() + SHOWN_MS;
  let left = $state(SHOWN_MS);

  function extend(): void {
    deadline = performance.now() + SHOWN_MS;
    left = SHOWN_MS;
  }

  onMount(() => {
    const timer = window.setInterval(() => {
      left = deadline - performance.now();
      if (left <= 0) onhide();
    }, 250);
    return (): void => window.clearInterval(timer);
  });
</script>

<svelte:document
  onvisibilitychange={() => {
    if (document.hidden) onhide();
  }}
/>

<Notice
  tone="danger"
  heading="Private key"
  role="group"
  aria-label="Revealed private key"
  {@attach (notice: HTMLElement) => notice.scrollIntoView({ block: 'nearest' })}
>
  <p class="data">{forms.modern}</p>
  {#if forms.legacy}
    <p class="small muted">The same key, for older wallets:</p>
    <p class="data">{forms.legacy}</p>
  {/if}
  <div class="cluster">
    <Button size="small" onclick={onhide}>Hide now</Button>
    <Button size="small" variant="quiet" onclick={extend}>More time</Button>
    <span class="small muted" role="timer">Hides in {formatTimeLeft(left)}</span>
  </div>
</Notice>

<style>
  /* A copy made by selecting would stay on the clipboard for good. */
  .data {
    margin-bottom: var(--space-2);
    user-select: none;
    word-break: break-all;
  }

  span {
    font-variant-numeric: tabular-nums;
  }
</style>
