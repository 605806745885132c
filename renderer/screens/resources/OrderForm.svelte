<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { ResourceOrder } from '../../../preload/contract/index.ts';
  import Button from '../../components/Button.svelte';
  import Form from '../../components/Form.svelte';
  import Loading from '../../components/Loading.svelte';
  import Notice from '../../components/Notice.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { call } from '../../state/bridge.ts';
  import { onBroadcast } from '../../state/on-broadcast.svelte.ts';
  import { createQuery, TYPING_PAUSE_MS } from '../../state/query.svelte.ts';
  import { createTask } from '../../state/task.svelte.ts';
  import type { Subject } from './drafts.ts';
  import Figures from './Figures.svelte';

  interface Props {
    subject: Subject;
    order: ResourceOrder;
    /** Nothing is quoted until an amount is typed. */
    blank: boolean;
    action: string;
    ondone: () => void;
    children: Snippet;
  }

  let { subject, order, blank, action, ondone, children }: Props = $props();
  const input = $derived({ ...subject, order });
  const quote = createQuery(
    () => (blank ? null : input),
    (asked) => call('quoteResources', asked),
    TYPING_PAUSE_MS,
  );
  const task = createTask();
  let submitted = $state('');
  const problem = $derived(
    (submitted === JSON.stringify(input) ? task.problem : null) ?? quote.problem,
  );
  const follow = onBroadcast(() => ondone());

  async function submit(): Promise<void> {
    submitted = JSON.stringify(input);
    const result = await task.run(() => call('submitResources', input));
    if (!result) return;
    follow(result.value);
    // The review has a fresh price, so the form must not keep an older one, or an old fault.
    void quote.reload();
  }
</script>

<Form onsubmit={submit}>
  {@render children()}
  <ProblemNotice {problem} />
  <!-- The quote comes after the button, so that the button never moves from under the pointer. -->
  <div class="cluster end">
    <Button type="submit" variant="primary" busy={task.busy}>{action}</Button>
    {#if !blank && !problem}
      <div class="quote" class:waiting={!quote.value}>
        {#if quote.value}
          <Figures label="Quote" lines={quote.value.lines} />
        {:else}
          <Loading>Working it out…</Loading>
        {/if}
      </div>
    {/if}
  </div>
  {#if quote.value && !problem}
    {#each quote.value.notes as note (note)}<Notice><p>{note}</p></Notice>{/each}
  {/if}
</Form>

<style>
  .end {
    align-items: start;
    gap: var(--space-4);
  }

  .quote {
    flex: 1 1 18rem;
  }

  .waiting {
    padding-top: var(--space-2);
  }
</style>
