<script lang="ts">
  import type { Snippet } from 'svelte';
  import { gatherProblems } from './form-problems.svelte.ts';

  let { onsubmit, children }: { onsubmit: () => unknown; children: Snippet } = $props();
  gatherProblems();

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    onsubmit();
  }
</script>

<form class="stack" novalidate onsubmit={submit}>{@render children()}</form>
