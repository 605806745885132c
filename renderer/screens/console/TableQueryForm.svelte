<script lang="ts">
  import type { TableKeyType, TableQuery, TableScope } from '../../../preload/contract/index.ts';
  import Button from '../../components/Button.svelte';
  import Disclosure from '../../components/Disclosure.svelte';
  import Form from '../../components/Form.svelte';
  import Select from '../../components/Select.svelte';
  import Switch from '../../components/Switch.svelte';
  import TextField from '../../components/TextField.svelte';
  import Columns from './Columns.svelte';
  import ScopeFields from './ScopeFields.svelte';
  import TableRows from './TableRows.svelte';

  const INDEXES = Array.from({ length: 17 }, (_index, at) => ({
    value: at + 1,
    label: at === 0 ? '1 (primary)' : String(at + 1),
  }));
  const PRIMARY_KEYS: { value: TableKeyType; label: string }[] = [
    { value: 'i64', label: 'i64 (number or token symbol)' },
    { value: 'name', label: 'name' },
  ];
  const SECONDARY_KEYS = [
    ...PRIMARY_KEYS,
    ...(['i128', 'i256', 'sha256', 'ripemd160', 'float64', 'float128'] as const).map((value) => ({
      value,
      label: value,
    })),
  ];

  let source: { chainId: string; contract: string; table: string } = $props();
  let scope = $state.raw<TableScope>({ text: '', isName: true });
  let range = $state<Pick<TableQuery, 'index' | 'keyType' | 'lower' | 'upper' | 'reverse'>>({
    index: 1,
    keyType: 'i64',
    lower: '',
    upper: '',
    reverse: false,
  });
  let query = $state.raw<TableQuery | null>(null);

  const inUse = $derived(
    [
      range.index > 1 && `index ${range.index} (${range.keyType})`,
      range.lower.trim() && `from ${range.lower}`,
      range.upper.trim() && `to ${range.upper}`,
      range.reverse && 'reversed',
    ].filter(Boolean),
  );

  function chooseIndex(index: number): void {
    range.index = index;
    if (index === 1 && range.keyType !== 'name') range.keyType = 'i64';
  }

  function load(): void {
    query = { ...source, ...range, scope };
  }
</script>

<Form onsubmit={load}>
  <ScopeFields {...source} onpick={load} bind:scope />
  <Disclosure>
    {#snippet summary()}
      <strong>Index and range</strong>
      <span class="small muted">{inUse.join(' · ') || 'All rows, by primary key'}</span>
    {/snippet}
    <div class="stack range">
      <Columns>
        <Select label="Index" value={range.index} options={INDEXES} onchange={chooseIndex} />
        <Select
          label="Key type"
          value={range.keyType}
          options={range.index === 1 ? PRIMARY_KEYS : SECONDARY_KEYS}
          onchange={(keyType: TableKeyType) => (range.keyType = keyType)}
        />
        <TextField
          label="Lower bound"
          path="lower"
          data
          placeholder="None"
          bind:value={range.lower}
        />
        <TextField
          label="Upper bound"
          path="upper"
          data
          placeholder="None"
          bind:value={range.upper}
        />
      </Columns>
      <div>
        <Switch checked={range.reverse} onchange={(on: boolean) => (range.reverse = on)}>
          Reverse order
        </Switch>
      </div>
    </div>
  </Disclosure>
  <div><Button type="submit" variant="primary">Load rows</Button></div>
  {#if query}{#key query}<TableRows {query} />{/key}{/if}
</Form>

<style>
  .range {
    padding-block: var(--space-2);
  }

  strong {
    margin-right: var(--space-1);
  }
</style>
