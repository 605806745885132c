<script lang="ts">
  import type {
    AutoSignMiss,
    AutoSignOffer,
    AutoSignTerms,
  } from '../../../preload/contract/index.ts';
  import Button from '../../components/Button.svelte';
  import Fact from '../../components/Fact.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { call } from '../../state/bridge.ts';
  import { createTask } from '../../state/task.svelte.ts';
  import { wallet } from '../../state/wallet.svelte.ts';
  import { describeTerms, describeUse } from './terms.ts';
  import TermsDialog from './TermsDialog.svelte';

  /** Mount it anew for each review: what was chosen holds for that review alone. */
  let { reviewId, disabled }: { reviewId: string; disabled: boolean } = $props();
  let offer = $state.raw<AutoSignOffer | null>(null);
  let terms = $state.raw<AutoSignTerms | null>(null);
  let miss = $state.raw<AutoSignMiss | null>(null);
  let editing = $state(false);
  const task = createTask();
  const rules = $derived(wallet().autoSignRules.filter(({ id }) => miss?.ruleIds.includes(id)));

  async function load(): Promise<void> {
    // After a reload the page no longer knows earlier terms, so they must not stand.
    await call('planAutoSign', { reviewId, terms: null });
    const explained = await call('explainAutoSign', { reviewId });
    if (!explained.ok) return;
    miss = explained.value;
    const result = await call('offerAutoSign', { reviewId });
    if (result.ok) offer = result.value;
  }

  async function keepAsking(): Promise<void> {
    if (!(await task.run(() => call('planAutoSign', { reviewId, terms: null })))) return;
    terms = null;
    for (const { id } of rules)
      if (!(await task.run(() => call('revokeAutoSignRule', { ruleId: id })))) return;
  }

  function accept(chosen: AutoSignTerms): void {
    terms = chosen;
    editing = false;
  }

  void load();
</script>

{#if offer || rules.length > 0}
  <Fact label="Next time">
    <div class="choice">
      <div class="words">
        {#if offer && terms}
          <p>
            <strong>Signed without asking</strong>, {describeTerms(offer, terms)}.
            {#if rules.length > 0}This replaces the present rule.{/if}
          </p>
        {:else if miss && rules.length > 0}
          {#each rules as rule (rule.id)}
            <p>
              {#if rule.isSpent}
                Capstan asks you again: the rule for
                <span class="data">{rule.contract}::{rule.action}</span> has used up its cap.
              {:else}
                <strong>Signed without asking</strong> if it is within your rule for
                <span class="data">{rule.contract}::{rule.action}</span>.
              {/if}
            </p>
            <p class="small muted">{describeUse(rule)}</p>
          {/each}
          <p class="small">This request is not covered. <bdi>{miss.why}</bdi></p>
        {:else}
          <p>Capstan asks you again.</p>
        {/if}
      </div>
      <div class="cluster">
        {#if terms || rules.length > 0}
          <Button size="small" {disabled} busy={task.busy} onclick={keepAsking}>Keep asking</Button>
        {/if}
        {#if offer && !terms}
          <Button size="small" {disabled} onclick={() => (editing = true)}>Auto-sign…</Button>
        {/if}
      </div>
    </div>
    <ProblemNotice problem={task.problem} />
    {#if offer && editing}
      <TermsDialog {reviewId} {offer} onaccept={accept} onclose={() => (editing = false)} />
    {/if}
  </Fact>
{/if}

<style>
  .choice {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    gap: var(--space-2) var(--space-4);
  }

  .words {
    flex: 1 1 16rem;
    min-width: 0;
    overflow-wrap: anywhere;
  }
</style>
