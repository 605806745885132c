<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import type { SelectableField } from '../../components/field-types.ts';
  import PasswordField from '../../components/PasswordField.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { call } from '../../state/bridge.ts';
  import { trackStrength } from '../../state/strength.svelte.ts';
  import { createTask } from '../../state/task.svelte.ts';
  import StrengthMeter from '../gate/StrengthMeter.svelte';

  let { onchanged, onclose }: { onchanged: () => void; onclose: () => void } = $props();
  const task = createTask();
  let current = $state('');
  let next = $state('');
  let repeated = $state('');
  let different = $state(false);
  let currentField = $state<SelectableField>();
  let repeatField = $state<SelectableField>();
  const strength = trackStrength(() => next);
  const wrong = $derived(task.problem?.code === 'wrong-password');

  function clearErrors(): void {
    different = false;
    task.problem = null;
  }

  async function change(): Promise<void> {
    different = next !== repeated;
    if (different) {
      repeatField?.select();
    } else if (await task.run(() => call('changePassword', { current, next }))) {
      onchanged();
      onclose();
    } else if (wrong) {
      currentField?.select();
    }
  }
</script>

<Dialog title="Change the password" {onclose} onsubmit={change}>
  <PasswordField
    label="Current password"
    path="current"
    codes={['wrong-password']}
    oninput={clearErrors}
    bind:value={current}
    bind:this={currentField}
  />
  <PasswordField
    label="New password"
    path="next"
    codes={['weak-password', 'same-password']}
    oninput={clearErrors}
    bind:value={next}
  />
  <StrengthMeter strength={strength.current} />
  <PasswordField
    label="Repeat new password"
    error={different ? 'The two passwords are not the same.' : null}
    oninput={clearErrors}
    bind:value={repeated}
    bind:this={repeatField}
  />
  <ProblemNotice problem={task.problem} />
  {#snippet actions()}
    <Button type="submit" variant="primary" busy={task.busy}>Save password</Button>
  {/snippet}
</Dialog>
