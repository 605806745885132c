<script lang="ts">
  import { onMount } from 'svelte';
  import type { SelectableField } from '../../components/field-types.ts';
  import PasswordField from '../../components/PasswordField.svelte';
  import { trackStrength } from '../../state/strength.svelte.ts';
  import StrengthMeter from './StrengthMeter.svelte';

  let {
    label,
    path = 'password',
    oninput,
  }: { label: string; path?: string; oninput: () => void } = $props();
  let password = $state('');
  let repeated = $state('');
  let mistake = $state<'empty' | 'different' | null>(null);
  let passwordField = $state<SelectableField>();
  let repeatField = $state<SelectableField>();
  const strength = trackStrength(() => password);

  onMount(() => passwordField?.select());

  function typed(): void {
    mistake = null;
    oninput();
  }

  /** The password, if it was typed the same twice. Otherwise this points at the mistake. */
  export function confirmed(): string | null {
    mistake = password === '' ? 'empty' : password === repeated ? null : 'different';
    if (mistake === null) return password;
    (mistake === 'empty' ? passwordField : repeatField)?.select();
    return null;
  }
</script>

<PasswordField
  {label}
  {path}
  codes={['weak-password']}
  error={mistake === 'empty' ? 'Choose a password first.' : null}
  oninput={typed}
  bind:value={password}
  bind:this={passwordField}
/>
<StrengthMeter strength={strength.current} />
<PasswordField
  label="Repeat {label.toLowerCase()}"
  error={mistake === 'different' ? 'The two passwords are not the same.' : null}
  oninput={typed}
  bind:value={repeated}
  bind:this={repeatField}
/>
