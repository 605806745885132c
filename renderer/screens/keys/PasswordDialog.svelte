<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Result } from '../../../preload/contract/index.ts';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import type { SelectableField } from '../../components/field-types.ts';
  import PasswordField from '../../components/PasswordField.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { createTask } from '../../state/task.svelte.ts';

  interface Props {
    title: string;
    confirmLabel: string;
    variant?: 'primary' | 'danger';
    /** False while something above the password still has to be settled. */
    ready?: boolean;
    action: (password: string) => Promise<Result<unknown>>;
    onclose: () => void;
    children: Snippet;
  }

  let {
    title,
    confirmLabel,
    variant = 'primary',
    ready = true,
    action,
    onclose,
    children,
  }: Props = $props();
  const task = createTask();
  let password = $state('');
  let field = $state<SelectableField>();
  const wrong = $derived(task.problem?.code === 'wrong-password');

  $effect(() => {
    if (variant === 'primary') field?.select();
  });

  async function confirm(): Promise<void> {
    if (!ready) return;
    if (await task.run(() => action(password))) onclose();
    else if (wrong) field?.select();
  }
</script>

<Dialog {title} {onclose} onsubmit={confirm}>
  {@render children()}
  <PasswordField
    label="Wallet password"
    path="password"
    codes={['wrong-password']}
    oninput={() => (task.problem = null)}
    bind:value={password}
    bind:this={field}
  />
  <ProblemNotice problem={task.problem} />
  {#snippet actions()}
    <Button type="submit" {variant} busy={task.busy} disabled={!ready}>{confirmLabel}</Button>
  {/snippet}
</Dialog>
