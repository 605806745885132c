<script lang="ts">
  import { untrack } from 'svelte';
  import type { AccountView, Result } from '../../../preload/contract/index.ts';
  import AccountName from '../../components/AccountName.svelte';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import TextField from '../../components/TextField.svelte';
  import { toAccountRef } from '../../logic/accounts.ts';
  import { call } from '../../state/bridge.ts';
  import { createTask } from '../../state/task.svelte.ts';
  import { wallet } from '../../state/wallet.svelte.ts';
  import { placeOf } from './reorder.svelte.ts';

  let { account, onclose }: { account: AccountView; onclose: () => void } = $props();
  const task = createTask();
  const count = $derived(wallet().accounts.length);
  const current = $derived(placeOf(wallet().accounts, account));
  let label = $state(untrack(() => account.label ?? ''));
  let position = $state(untrack(() => String(current + 1)));
  let misplaced = $state(false);

  async function store(to: number): Promise<Result<unknown>> {
    const ref = toAccountRef(account);
    const labelled = await call('labelAccount', { account: ref, label });
    return labelled.ok && to !== current ? call('moveAccount', { account: ref, to }) : labelled;
  }

  async function save(): Promise<void> {
    const to = Number(position) - 1;
    misplaced = !Number.isInteger(to) || to < 0 || to >= count;
    if (!misplaced && (await task.run(() => store(to)))) onclose();
  }
</script>

<Dialog title="Edit account" {onclose} onsubmit={save}>
  <p>
    <AccountName actor={account.actor} permission={account.permission} /> on
    <bdi>{account.chainName}</bdi>
  </p>
  <TextField label="Label" path="label" hint="Only you see it." bind:value={label} />
  {#if count > 1}
    <TextField
      label="Position in the list"
      inputmode="numeric"
      hint="From 1 to {count}."
      error={misplaced ? `Enter a whole number from 1 to ${count}.` : null}
      bind:value={position}
    />
  {/if}
  <ProblemNotice problem={task.problem} />
  {#snippet actions()}
    <Button type="submit" variant="primary" busy={task.busy}>Save</Button>
  {/snippet}
</Dialog>
