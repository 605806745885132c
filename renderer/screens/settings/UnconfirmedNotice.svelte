<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Notice from '../../components/Notice.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { call } from '../../state/bridge.ts';
  import { navigation } from '../../state/navigation.svelte.ts';
  import { createTask } from '../../state/task.svelte.ts';
  import { wallet } from '../../state/wallet.svelte.ts';

  const task = createTask();
  const problem = $derived(wallet().settings.problem);

  function confirm(offline: boolean): Promise<unknown> {
    return task.run(() => call('changeSettings', { offline }));
  }
</script>

{#if problem}
  <Notice tone="warning" role="status" heading="Confirm your settings">
    <p>{problem.message}</p>
    <p class="muted">{problem.advice}</p>
    <div class="cluster">
      {#if navigation.label === 'Settings'}
        <Button size="small" onclick={() => confirm(false)}>Confirm and go online</Button>
        <Button size="small" onclick={() => confirm(true)}>Confirm and stay offline</Button>
      {:else}
        <Button size="small" onclick={() => navigation.go('Settings')}>Check the settings</Button>
      {/if}
    </div>
  </Notice>
  <ProblemNotice problem={task.problem} />
{/if}

<style>
  .cluster {
    margin-top: var(--space-2);
  }
</style>
