<script lang="ts">
  import History from '@lucide/svelte/icons/history';
  import AccountName from '../../components/AccountName.svelte';
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import EmptyState from '../../components/EmptyState.svelte';
  import FoldedList from '../../components/FoldedList.svelte';
  import Pending from '../../components/Pending.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import Row from '../../components/Row.svelte';
  import { call } from '../../state/bridge.ts';
  import { createQuery } from '../../state/query.svelte.ts';
  import { createTask } from '../../state/task.svelte.ts';

  let { chainId }: { chainId: string } = $props();
  const id = $props.id();
  const task = createTask();
  const payees = createQuery(
    () => ({ chainId }),
    (input) => call('listPayees', input),
  );

  async function forget(actor: string): Promise<void> {
    if (await task.run(() => call('forgetPayee', { chainId, actor }))) await payees.reload();
  }
</script>

<div class="stack">
  <p class="small muted">
    Reviews trust these names, and warn of others that resemble them. Forget any that you paid by
    mistake.
  </p>
  <ProblemNotice problem={task.problem} />
  {#if !payees.value}
    <Pending query={payees} text="Loading…" />
  {:else}
    <Card flush>
      {#if payees.value.length === 0}
        <EmptyState icon={History} title="No payees are remembered">
          A name is added once a payment to it has reached the chain.
        </EmptyState>
      {/if}
      <FoldedList items={payees.value} limit={8} key={(actor: string) => actor} inset>
        {#snippet children(actor: string, index: number)}
          <Row>
            <p id="{id}-{index}"><AccountName {actor} /></p>
            {#snippet trailing()}
              <Button size="small" aria-describedby="{id}-{index}" onclick={() => forget(actor)}>
                Forget
              </Button>
            {/snippet}
          </Row>
        {/snippet}
      </FoldedList>
    </Card>
  {/if}
</div>
