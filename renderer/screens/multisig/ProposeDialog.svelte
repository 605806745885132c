<script lang="ts">
  import { untrack } from 'svelte';
  import type { ProposalOptions } from '../../../preload/contract/index.ts';
  import AccountName from '../../components/AccountName.svelte';
  import Button from '../../components/Button.svelte';
  import Check from '../../components/Check.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import Notice from '../../components/Notice.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import Select from '../../components/Select.svelte';
  import TextField from '../../components/TextField.svelte';
  import { countOf } from '../../logic/format.ts';
  import { call } from '../../state/bridge.ts';
  import { createTask } from '../../state/task.svelte.ts';
  import { levelKey } from './words.ts';

  interface Props {
    reviewId: string;
    options: ProposalOptions;
    onclose: () => void;
  }

  const LIFETIMES = [
    { value: 1, label: '1 hour' },
    ...[1, 3, 7, 14, 30, 90].map((days) => ({ value: days * 24, label: countOf(days, 'day') })),
  ];

  let { reviewId, options, onclose }: Props = $props();
  const task = createTask();
  let chosen = $state(0);
  let name = $state(untrack(() => options.suggestedName));
  let openForHours = $state(7 * 24);
  let leftOut = $state.raw<string[]>([]);
  let alsoApprove = $state(true);
  const proposer = $derived(options.proposers[chosen]);
  const approvers = $derived(options.approvers.filter((it) => !leftOut.includes(levelKey(it))));
  const isAsked = $derived(approvers.some((it) => proposer && levelKey(it) === levelKey(proposer)));

  function ask(key: string, isWanted: boolean): void {
    task.problem = null;
    leftOut = isWanted ? leftOut.filter((other) => other !== key) : [...leftOut, key];
  }

  async function submit(): Promise<void> {
    if (!proposer) return;
    const draft = { reviewId, proposer, name, approvers, openForHours, alsoApprove };
    await task.run(() => call('proposeInstead', draft));
  }
</script>

<Dialog title="Propose this transaction" {onclose} onsubmit={submit}>
  <p class="muted">
    The proposal is public. Once enough have approved, anyone can execute it, until it expires.
  </p>
  <Select
    label="Proposer"
    data
    hint="Pays for the RAM until the proposal ends, and can cancel it."
    value={chosen}
    options={options.proposers.map((level, value) => ({
      value,
      label: `${levelKey(level)}${level.canSign === false ? ' (needs other signatures)' : ''}`,
    }))}
    onchange={(index: number) => (chosen = index)}
  />
  <div class="pair">
    <TextField
      label="Proposal name"
      path="name"
      data
      bind:value={name}
      oninput={() => (task.problem = null)}
      codes={['invalid-proposal-name']}
    />
    <Select
      label="Open for"
      value={openForHours}
      options={LIFETIMES}
      onchange={(hours: number) => (openForHours = hours)}
    />
  </div>
  <fieldset>
    <legend>Ask for the approval of</legend>
    {#each options.approvers as level (levelKey(level))}
      {@const key = levelKey(level)}
      <Check checked={!leftOut.includes(key)} onchange={(checked: boolean) => ask(key, checked)}>
        <AccountName {...level} />
      </Check>
    {/each}
  </fieldset>
  {#if isAsked}
    <Check checked={alsoApprove} onchange={(checked: boolean) => (alsoApprove = checked)}>
      Add the approval of {proposer?.actor} now
    </Check>
  {/if}
  {#each options.cautions as caution (caution)}
    <Notice tone="warning"><p>{caution}</p></Notice>
  {/each}
  <ProblemNotice problem={task.problem} />
  {#snippet actions()}
    <Button type="submit" variant="primary" busy={task.busy}>Review proposal</Button>
  {/snippet}
</Dialog>

<style>
  .pair {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(9rem, 100%), 1fr));
    align-items: start;
    gap: var(--space-3);
  }

  fieldset {
    display: grid;
    gap: var(--space-1);
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }

  legend {
    margin-bottom: var(--space-1);
    padding: 0;
    font-size: var(--text-sm);
    font-weight: 550;
  }
</style>
