<script lang="ts">
  import Minus from '@lucide/svelte/icons/minus';
  import Plus from '@lucide/svelte/icons/plus';
  import { untrack } from 'svelte';
  import type {
    ChainAccount,
    PermissionDraft,
    PermissionNode,
  } from '../../../preload/contract/index.ts';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import Loading from '../../components/Loading.svelte';
  import Notice from '../../components/Notice.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import Select from '../../components/Select.svelte';
  import TextField from '../../components/TextField.svelte';
  import { problemText } from '../../logic/format.ts';
  import { call } from '../../state/bridge.ts';
  import { createQuery, TYPING_PAUSE_MS } from '../../state/query.svelte.ts';
  import EntryRow from './EntryRow.svelte';
  import { createReviewedTask } from './reviewed-task.svelte.ts';
  import { controlLine, draftOf } from './wording.ts';

  interface Props {
    account: ChainAccount;
    /** As it was when the dialog opened; null adds a permission. */
    node: PermissionNode | null;
    parents: string[];
    /** The permissions that the wallet can change without anyone else. */
    controlled: string[];
    onclose: () => void;
  }

  let { account, node, parents, controlled, onclose }: Props = $props();
  const authority = $state(untrack(() => draftOf(node)));
  let name = $state(untrack(() => node?.name ?? ''));
  let parent = $state(
    untrack(
      () =>
        node?.parent ?? (controlled.includes('active') ? 'active' : (controlled[0] ?? 'active')),
    ),
  );
  const draft: PermissionDraft = $derived({
    ...account,
    name: name.trim(),
    parent,
    revision: node?.revision ?? null,
    authority: $state.snapshot(authority),
  });
  const hasControl = $derived(controlled.includes(node?.name ?? parent));
  const ownCode = $derived(`${account.actor}@eosio.code`);
  const codeIndex = $derived(authority.accounts.findIndex((it) => it.account.trim() === ownCode));

  const task = createReviewedTask(() => onclose());
  let submitted = $state.raw<PermissionDraft | null>(null);
  const problem = $derived(submitted === draft ? (task.problem ?? task.failure) : null);
  const forecast = createQuery(
    () => (draft.name === '' ? null : draft),
    (question) => call('previewPermission', question),
    TYPING_PAUSE_MS,
  );

  function toggleCode(): void {
    if (codeIndex >= 0) authority.accounts.splice(codeIndex, 1);
    else authority.accounts.push({ account: ownCode, weight: authority.threshold });
  }

  async function submit(): Promise<void> {
    submitted = draft;
    await task.run(() => call('savePermission', draft));
  }
</script>

<Dialog
  title={node ? `Edit ${account.actor}@${node.name}` : `Add a permission to ${account.actor}`}
  wide
  {onclose}
  onsubmit={submit}
>
  {#if !node}
    <div class="place">
      <TextField
        label="Permission name"
        path="name"
        codes={['invalid-name', 'permission-exists']}
        data
        bind:value={name}
      />
      <Select
        label="Beneath"
        data
        value={parent}
        options={parents.map((value) => ({ value, label: value }))}
        onchange={(value: string) => (parent = value)}
      />
    </div>
  {/if}
  <TextField
    label="Threshold"
    path="authority.threshold"
    hint="The weights of those who sign must add up to this."
    inputmode="numeric"
    bind:value={authority.threshold}
  />
  {#each authority.keys as entry, index (entry)}
    <EntryRow
      label="Key {index + 1}"
      path="authority.keys.{index}"
      part="key"
      placeholder="A public key"
      bind:value={entry.key}
      bind:weight={entry.weight}
      onremove={() => authority.keys.splice(index, 1)}
    />
  {/each}
  {#each authority.accounts as entry, index (entry)}
    <EntryRow
      label="Account {index + 1}"
      path="authority.accounts.{index}"
      part="account"
      placeholder="name@permission"
      hint={entry.account.trim().endsWith('@eosio.code')
        ? 'Lets the contract on that account act with this weight, without asking.'
        : undefined}
      bind:value={entry.account}
      bind:weight={entry.weight}
      onremove={() => authority.accounts.splice(index, 1)}
    />
  {/each}
  {#each authority.waits as entry, index (entry)}
    <EntryRow
      label="Wait {index + 1}"
      path="authority.waits.{index}"
      part="seconds"
      placeholder="Seconds"
      hint="In seconds. It never counts on a chain that has switched delayed transactions off."
      bind:value={entry.seconds}
      bind:weight={entry.weight}
      onremove={() => authority.waits.splice(index, 1)}
    />
  {/each}
  <div class="cluster">
    <Button size="small" icon={Plus} onclick={() => authority.keys.push({ key: '', weight: '1' })}>
      Add key
    </Button>
    <Button
      size="small"
      icon={Plus}
      onclick={() => authority.accounts.push({ account: '', weight: '1' })}
    >
      Add account
    </Button>
    <Button
      size="small"
      icon={Plus}
      onclick={() => authority.waits.push({ seconds: '', weight: '1' })}
    >
      Add wait
    </Button>
    <Button size="small" icon={codeIndex < 0 ? Plus : Minus} onclick={toggleCode}>
      {codeIndex < 0 ? 'Add' : 'Remove'} eosio.code
    </Button>
  </div>
  <div class="forecast" role="status">
    {#if problem}
      <ProblemNotice {problem} />
    {:else if forecast.value}
      {@const { tone, text } = controlLine(draft.name, forecast.value, hasControl)}
      <Notice {tone}><p>{text}</p></Notice>
    {:else if forecast.problem}
      <Notice><p>{problemText(forecast.problem)}</p></Notice>
    {:else if draft.name === ''}
      <Notice><p>Give the permission a name.</p></Notice>
    {:else}
      <Loading>Working out who would be in control…</Loading>
    {/if}
  </div>
  {#snippet actions()}
    <Button type="submit" variant="primary" busy={task.busy}>Review change</Button>
  {/snippet}
</Dialog>

<style>
  .place {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(9rem, 100%), 1fr));
    gap: var(--space-3);
  }

  /* Room for two lines, so that the dialog holds still while answers come and go. */
  .forecast {
    display: grid;
    align-items: center;
    min-height: 4.25rem;
  }

  /* Stays in view above the dialog's buttons, however long the permission is. */
  @media (min-height: 30rem) {
    .forecast {
      position: sticky;
      bottom: calc(var(--control-height) + 2 * var(--space-3));
      margin-bottom: calc(-1 * var(--space-3));
      background: var(--surface);
    }
  }
</style>
