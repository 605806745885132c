<script lang="ts">
  import { onMount } from 'svelte';
  import type { TableScope } from '../../../preload/contract/index.ts';
  import Button from '../../components/Button.svelte';
  import Select from '../../components/Select.svelte';
  import TextField from '../../components/TextField.svelte';
  import { countOf } from '../../logic/format.ts';
  import { call } from '../../state/bridge.ts';
  import { createTask } from '../../state/task.svelte.ts';
  import Columns from './Columns.svelte';

  interface Props {
    chainId: string;
    contract: string;
    table: string;
    scope: TableScope;
    /** A scope was taken from the list. */
    onpick: () => void;
  }

  const READINGS = [
    { value: 'name', label: 'A name' },
    { value: 'number', label: 'A number' },
  ];

  let { chainId, contract, table, scope = $bindable(), onpick }: Props = $props();
  const task = createTask();
  let scopes = $state.raw<TableScope[]>([]);
  let next = $state<string | null>(null);

  const chosen = $derived(
    scopes.findIndex(({ text, isName }) => text === scope.text && isName === scope.isName),
  );
  const summary = $derived.by(() => {
    if (task.busy) return 'Looking…';
    if (task.problem) return 'Not available';
    return `${countOf(scopes.length, 'scope')}${next === null ? '' : ' so far'}`;
  });

  function pick(picked: TableScope | undefined): void {
    if (!picked) return;
    scope = picked;
    onpick();
  }

  async function listMore(): Promise<void> {
    const page = await task.run(() =>
      call('listTableScopes', { chainId, contract, table, from: next }),
    );
    if (page) [scopes, next] = [[...scopes, ...page.value.scopes], page.value.next];
  }

  onMount(async () => {
    const own = { text: contract, isName: true };
    await listMore();
    const first = scopes.find(({ text }) => text === own.text) ?? scopes[0] ?? own;
    if (scope.text === '') pick(first);
  });
</script>

<Columns>
  <TextField
    label="Scope"
    path="scope"
    data
    placeholder="Name, number or token symbol"
    bind:value={() => scope.text, (text) => (scope = { ...scope, text })}
  />
  <div class="list">
    <div>
      <Select
        label="Scopes with rows"
        data={chosen >= 0}
        disabled={scopes.length === 0}
        hint={task.problem?.message}
        value={chosen}
        options={[
          { value: -1, label: summary },
          ...scopes.map(({ text }, value) => ({ value, label: text })),
        ]}
        onchange={(index: number) => pick(scopes[index])}
      />
    </div>
    {#if next !== null || task.problem}
      <span>
        <Button busy={task.busy} onclick={listMore}>
          {task.problem ? 'Try again' : 'List more'}
        </Button>
      </span>
    {/if}
  </div>
  {#if /^[1-5]{1,13}$/.test(scope.text.trim())}
    <Select
      label="This scope is"
      value={scope.isName ? 'name' : 'number'}
      options={READINGS}
      onchange={(reading: string) => pick({ ...scope, isName: reading === 'name' })}
    />
  {/if}
</Columns>

<style>
  .list {
    display: flex;
    gap: var(--space-2);
  }

  .list > div {
    flex: 1;
  }

  /* Level with the list, below its label. */
  span {
    flex: none;
    margin-top: calc(1.5 * var(--text-sm) + 0.375rem);
  }
</style>
