<script lang="ts">
  import type { PendingTransactionView, FileFormat } from '../../../preload/contract/index.ts';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import Select from '../../components/Select.svelte';
  import { call } from '../../state/bridge.ts';
  import { createTask } from '../../state/task.svelte.ts';

  interface Props {
    item: PendingTransactionView;
    /** Gets a line on what was done. */
    onclose: (news?: string) => void;
  }

  const FORMATS: { value: FileFormat; label: string }[] = [
    { value: 'anchor', label: 'Capstan or Anchor' },
    { value: 'cleos', label: 'Capstan or cleos' },
  ];

  let { item, onclose }: Props = $props();
  let format = $state<FileFormat>('anchor');
  const task = createTask();

  async function save(): Promise<void> {
    const saved = await task.run(() => call('savePendingTransaction', { id: item.id, format }));
    if (saved?.value.path) onclose(`Saved as ${saved.value.path}`);
  }

  async function copy(what: FileFormat | 'signatures'): Promise<void> {
    if (await task.run(() => call('copyPendingTransaction', { id: item.id, what })))
      onclose('Copied.');
  }
</script>

<Dialog
  title={item.isLogin ? 'Export the login' : 'Export the transaction'}
  onsubmit={save}
  onclose={() => onclose()}
>
  <p>
    The export holds the signatures so far and all that an offline wallet needs to review it. It
    holds no key, but once it is fully signed, anyone who has it can use it.
  </p>
  {#if !item.isLogin}
    <Select
      label="To be opened in"
      value={format}
      options={FORMATS}
      onchange={(chosen: FileFormat) => (format = chosen)}
    />
  {/if}
  <div class="cluster">
    <Button size="small" onclick={() => copy(format)}>Copy as text</Button>
    {#if item.signatures > 0}
      <Button size="small" onclick={() => copy('signatures')}>Copy signatures only</Button>
    {/if}
  </div>
  <ProblemNotice problem={task.problem} />
  {#snippet actions()}
    <Button type="submit" variant="primary" busy={task.busy}>Save file…</Button>
  {/snippet}
</Dialog>
