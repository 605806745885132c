<script lang="ts">
  import type { ImportItem } from '../../../preload/contract/index.ts';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import PasswordField from '../../components/PasswordField.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { call } from '../../state/bridge.ts';
  import { createTask } from '../../state/task.svelte.ts';
  import Items from '../import/Items.svelte';

  let { id, onclose }: { id: string; onclose: () => void } = $props();
  const task = createTask();
  let password = $state('');
  let news = $state.raw<ImportItem[] | null>(null);

  async function merge(): Promise<void> {
    const result = await task.run(() => call('mergeSetAside', { id, password }));
    if (result) [news, password] = [result.value.filter(({ status }) => status !== 'present'), ''];
  }
</script>

{#if news}
  <Dialog title="Merged" wide onsubmit={onclose} {onclose}>
    {#if news.length === 0}<p>It held no key, account or contact that was not here.</p>{/if}
    <Items items={news} />
  </Dialog>
{:else}
  <Dialog title="Merge it into this wallet" onsubmit={merge} {onclose}>
    <p>
      Its keys, accounts, contacts and tokens are added, even those that you have since removed
      here. Its app logins are not. A login that it revoked is revoked here too, and all auto-sign
      rules end.
    </p>
    <PasswordField
      label="Its password"
      path="password"
      codes={['wrong-password']}
      hint="The one that it had when it was saved, which may not be this wallet’s."
      oninput={() => (task.problem = null)}
      bind:value={password}
    />
    <ProblemNotice problem={task.problem} />
    {#snippet actions()}
      <Button type="submit" variant="primary" busy={task.busy}>Merge</Button>
    {/snippet}
  </Dialog>
{/if}
