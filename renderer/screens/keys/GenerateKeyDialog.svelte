<script lang="ts">
  import type { KeyView } from '../../../preload/contract/index.ts';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import Select from '../../components/Select.svelte';
  import TextField from '../../components/TextField.svelte';
  import { call } from '../../state/bridge.ts';
  import { createTask } from '../../state/task.svelte.ts';

  interface Props {
    ongenerated: (publicKey: string) => void;
    onclose: () => void;
  }

  type Curve = KeyView['curve'];

  const CURVES: { value: Curve; label: string }[] = [
    { value: 'K1', label: 'K1 (recommended)' },
    { value: 'R1', label: 'R1' },
  ];

  let { ongenerated, onclose }: Props = $props();
  const task = createTask();
  let label = $state('');
  let curve = $state<Curve>('K1');

  async function generate(): Promise<void> {
    const generated = await task.run(() => call('generateKey', { curve, label }));
    if (!generated) return;
    ongenerated(generated.value.publicKey);
    onclose();
  }
</script>

<Dialog title="Make a new key" {onclose} onsubmit={generate}>
  <TextField label="Label" path="label" hint="Optional. Only you see it." bind:value={label} />
  <Select
    label="Type"
    hint="Every wallet and app reads K1. Some older ones cannot read R1."
    value={curve}
    options={CURVES}
    onchange={(next: Curve) => (curve = next)}
  />
  <ProblemNotice problem={task.problem} />
  {#snippet actions()}
    <Button type="submit" variant="primary" busy={task.busy}>Make key</Button>
  {/snippet}
</Dialog>
