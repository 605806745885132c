<script lang="ts">
  import type { ProposalRef, ProposalsFound } from '../../../preload/contract/index.ts';
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import Form from '../../components/Form.svelte';
  import Notice from '../../components/Notice.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import Section from '../../components/Section.svelte';
  import TextField from '../../components/TextField.svelte';
  import { call } from '../../state/bridge.ts';
  import { createTask } from '../../state/task.svelte.ts';
  import ProposalRows from './ProposalRows.svelte';

  let { chainId, onopen }: { chainId: string; onopen: (proposal: ProposalRef) => void } = $props();
  const task = createTask();
  let proposer = $state('');
  let name = $state('');
  let found = $state.raw<ProposalsFound | null>(null);

  async function lookUp(): Promise<void> {
    found = null;
    const done = await task.run(() => call('lookUpProposals', { chainId, proposer, name }));
    found = done?.value ?? null;
  }
</script>

<Section title="Look one up">
  <div class="stack">
    <Card>
      <Form onsubmit={lookUp}>
        <div class="fields">
          <TextField
            label="Proposer"
            path="proposer"
            data
            bind:value={proposer}
            codes={['invalid-name']}
          />
          <TextField
            label="Proposal name"
            path="name"
            data
            bind:value={name}
            hint="Leave it empty to see all of theirs."
            codes={['invalid-proposal-name']}
          />
        </div>
        <ProblemNotice problem={task.problem} />
        <div class="cluster">
          <Button type="submit" busy={task.busy}>Look up</Button>
          <span class="muted" role="status">
            {#if found?.proposals.length === 0 && found.gaps.length === 0}
              There is no such proposal. Those that were executed or cancelled are not kept.
            {/if}
          </span>
        </div>
      </Form>
    </Card>
    {#each found?.gaps ?? [] as gap (gap)}<Notice tone="warning"><p>{gap}</p></Notice>{/each}
    {#if found?.proposals.length}<ProposalRows proposals={found.proposals} {onopen} />{/if}
  </div>
</Section>

<style>
  .fields {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(12rem, 100%), 1fr));
    align-items: start;
    gap: var(--space-3);
  }
</style>
