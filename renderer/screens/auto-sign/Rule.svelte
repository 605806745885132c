<script lang="ts">
  import type { AutoSignRuleView } from '../../../preload/contract/index.ts';
  import Button from '../../components/Button.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import Row from '../../components/Row.svelte';
  import { call } from '../../state/bridge.ts';
  import { createTask } from '../../state/task.svelte.ts';
  import { describeUse } from './terms.ts';

  let { rule }: { rule: AutoSignRuleView } = $props();
  const id = $props.id();
  const task = createTask();
</script>

<Row>
  <p {id}>
    <strong><bdi>{rule.appName}</bdi></strong>
    {rule.isSpent ? 'has used up its cap for' : 'may repeat'}
    <span class="data">{rule.contract}::{rule.action}</span> as
    <span class="data">{rule.actor}</span> on <bdi>{rule.chainName}</bdi>
  </p>
  {#if rule.fixed.length > 0}
    <p class="cluster small muted fixed">
      {#each rule.fixed as { name, value } (name)}
        <span><span class="data">{name}</span> = <bdi>{value || '(empty)'}</bdi></span>
      {/each}
    </p>
  {/if}
  <p class="small muted">{describeUse(rule)}</p>
  <ProblemNotice problem={task.problem} />
  {#snippet trailing()}
    <Button
      size="small"
      busy={task.busy}
      aria-describedby={id}
      onclick={() => task.run(() => call('revokeAutoSignRule', { ruleId: rule.id }))}
    >
      End rule
    </Button>
  {/snippet}
</Row>

<style>
  .fixed {
    column-gap: var(--space-6);
    overflow-wrap: anywhere;
  }
</style>
