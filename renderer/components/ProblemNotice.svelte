<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Problem } from '../../preload/contract/index.ts';
  import { unclaimed } from './form-problems.svelte.ts';
  import Notice from './Notice.svelte';

  interface Props {
    problem: Problem | null;
    tone?: 'warning' | 'danger';
    ondismiss?: () => void;
    /** Buttons that offer a way on. */
    children?: Snippet;
  }

  let { problem: given, tone = 'danger', ondismiss, children }: Props = $props();
  const problem = $derived.by(unclaimed(() => given));

  function reveal(element: HTMLElement): void {
    element.scrollIntoView({ block: 'nearest' });
  }
</script>

{#if problem}
  <Notice {tone} {ondismiss} role="alert" {@attach reveal}>
    <p>{problem.message}</p>
    {#if problem.advice}<p class="muted">{problem.advice}</p>{/if}
    {#if children}<div class="cluster">{@render children()}</div>{/if}
  </Notice>
{/if}

<style>
  .cluster {
    margin-top: var(--space-2);
  }
</style>
