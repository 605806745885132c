<script lang="ts">
  import { untrack } from 'svelte';
  import type { AccountView } from '../../../preload/contract/index.ts';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import Switch from '../../components/Switch.svelte';
  import TextField from '../../components/TextField.svelte';
  import { call } from '../../state/bridge.ts';
  import { createTask } from '../../state/task.svelte.ts';
  import type { ContactStart } from './fields.ts';

  interface Props {
    account: AccountView;
    start: ContactStart;
    onsaved: () => Promise<void>;
    onclose: () => void;
  }

  let { account, start, onsaved, onclose }: Props = $props();
  const form = $state(untrack(() => ({ ...start })));
  const task = createTask();

  async function save(): Promise<void> {
    const { id: replacing, actor, label, memo, everyChain } = form;
    const contact = { chainId: everyChain ? null : account.chainId, actor, label, memo };
    if (!(await task.run(() => call('saveContact', { contact, replacing })))) return;
    await onsaved();
    onclose();
  }
</script>

<Dialog title={form.id === null ? 'New contact' : 'Change contact'} onsubmit={save} {onclose}>
  <TextField label="Account name" data bind:value={form.actor} codes={['invalid-name']} />
  <TextField
    label="Nickname"
    bind:value={form.label}
    hint="Optional. Only you see it."
    codes={['invalid-label']}
  />
  <TextField
    label="Default memo"
    bind:value={form.memo}
    hint="Optional. An exchange gives you one for your deposits."
    codes={['invalid-memo']}
  />
  <Switch checked={form.everyChain} onchange={(checked: boolean) => (form.everyChain = checked)}>
    Show on every chain
  </Switch>
  {#if form.everyChain}
    <p class="small muted">On another chain, the same name may belong to someone else.</p>
  {/if}
  <ProblemNotice problem={task.problem} />
  {#snippet actions()}
    <Button type="submit" variant="primary" busy={task.busy}>Save contact</Button>
  {/snippet}
</Dialog>
