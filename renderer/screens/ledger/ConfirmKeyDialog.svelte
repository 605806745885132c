<script lang="ts">
  import { onMount } from 'svelte';
  import type { LedgerKeyView } from '../../../preload/contract/index.ts';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import Loading from '../../components/Loading.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { call } from '../../state/bridge.ts';
  import { createTask } from '../../state/task.svelte.ts';

  interface Props {
    view: LedgerKeyView;
    onconfirmed: () => void;
    onclose: () => void;
  }

  let { view, onconfirmed, onclose }: Props = $props();
  const task = createTask();
  const groups = $derived(view.shownAs.match(/.{1,4}/g) ?? []);

  async function ask(): Promise<void> {
    const { path, publicKey } = view;
    if (await task.run(() => call('confirmLedgerKey', { path, publicKey }))) onconfirmed();
  }

  function cancel(): void {
    if (task.busy) void call('stopLedger');
    onclose();
  }

  onMount(() => void ask());
</script>

<Dialog title="Compare with your Ledger" wide stoppable onclose={cancel} onsubmit={ask}>
  <p>Accept on the device only if it shows exactly this key.</p>
  <div>
    <p class="data key">
      {#each groups as group, index (index)}<span>{group}</span>{/each}
    </p>
    <p class="small muted data">{view.path}</p>
  </div>
  {#if task.busy}<div role="status"><Loading>Waiting for your Ledger…</Loading></div>{/if}
  <ProblemNotice problem={task.problem} />
  {#snippet actions()}
    {#if task.problem}<Button type="submit" variant="primary">Try again</Button>{/if}
  {/snippet}
</Dialog>

<style>
  /* In fours, to keep one's place between two screens. */
  .key {
    display: flex;
    flex-wrap: wrap;
    column-gap: 0.6ch;
    margin-bottom: var(--space-1);
  }
</style>
