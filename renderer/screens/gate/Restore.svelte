<script lang="ts">
  import { untrack } from 'svelte';
  import type { BackupSummary, Result } from '../../../preload/contract/index.ts';
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import type { SelectableField } from '../../components/field-types.ts';
  import { takeFocus } from '../../components/focus.ts';
  import Form from '../../components/Form.svelte';
  import Notice from '../../components/Notice.svelte';
  import PasswordField from '../../components/PasswordField.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { readImportFile } from '../../logic/dropped.ts';
  import { countOf, listOf } from '../../logic/format.ts';
  import { call } from '../../state/bridge.ts';
  import { handover } from '../../state/handover.svelte.ts';
  import { createTask } from '../../state/task.svelte.ts';
  import FileButton from '../import/FileButton.svelte';
  import Gate from './Gate.svelte';
  import NewPassword from './NewPassword.svelte';
  import OldWalletNotice from './OldWalletNotice.svelte';

  /** What was described is what is restored, even if the file changes on disk meanwhile. */
  interface Opened {
    contents: Uint8Array;
    backupPassword: string;
    summary: BackupSummary;
  }

  interface Props {
    /** There is a wallet, which cannot be opened. */
    replace?: boolean;
    onback: () => void;
    /** Offers a new, empty wallet to someone who has no backup. */
    onnobackup?: () => void;
  }

  let { replace = false, onback, onnobackup }: Props = $props();
  const task = createTask();
  let file = $state.raw<Blob | null>(null);
  let opened = $state.raw<Opened | null>(null);
  let backupPassword = $state('');
  let field = $state<SelectableField>();
  let newPassword = $state<{ confirmed: () => string | null }>();

  $effect(handover.expect);

  $effect(() => {
    if (handover.isWaiting) untrack(() => choose(handover.take()));
  });

  $effect(() => {
    if (file) field?.select();
  });

  function clearProblem(): void {
    task.problem = null;
  }

  function choose(chosen: Blob | null): void {
    [file, opened] = [chosen, null];
    clearProblem();
  }

  async function describe(chosen: Blob): Promise<Result<Opened>> {
    const read = await readImportFile(chosen);
    if (!read.ok) return read;
    const input = { contents: read.value, backupPassword };
    const result = await call('describeBackup', { ...input, replace });
    return result.ok ? { ok: true, value: { ...input, summary: result.value } } : result;
  }

  async function open(chosen: Blob): Promise<void> {
    const result = await task.run(() => describe(chosen));
    if (result && chosen === file) [opened, backupPassword] = [result.value, ''];
    else field?.select();
  }

  async function restore(backup: Opened): Promise<void> {
    const walletPassword = newPassword?.confirmed();
    if (!walletPassword) return;
    const input = { contents: backup.contents, backupPassword: backup.backupPassword };
    await task.run(() => call('restoreBackup', { ...input, walletPassword, replace }));
  }

  function holdings({ keyCount, accountCount, contactCount, loginCount }: BackupSummary): string {
    return listOf([
      countOf(keyCount, 'key'),
      countOf(accountCount, 'account'),
      countOf(contactCount, 'contact'),
      countOf(loginCount, 'app login'),
    ]);
  }
</script>

<Gate
  title="Restore from a backup"
  lead={opened
    ? 'Choose the password for the wallet on this computer. It may be the backup’s.'
    : 'Bring back a whole wallet from a Capstan backup.'}
>
  <Card>
    {#if opened}
      {@const backup = opened}
      <Notice tone="positive" heading="The backup is open">
        <p class="small">
          It holds {holdings(backup.summary)}{backup.summary.hasSettings
            ? ', with your settings'
            : ', but no settings'}.
          {#if backup.summary.hosts.length > 0}
            Besides its usual servers, Capstan will contact
            <span class="data">{backup.summary.hosts.join(', ')}</span>.
          {/if}
        </p>
      </Notice>
      <Form onsubmit={() => restore(backup)}>
        <NewPassword
          label="Password"
          path="walletPassword"
          oninput={clearProblem}
          bind:this={newPassword}
        />
        {#if replace}<OldWalletNotice />{/if}
        <ProblemNotice problem={task.problem} />
        <Button type="submit" variant="primary" size="large" busy={task.busy}>
          Restore wallet
        </Button>
      </Form>
    {:else}
      {#if file instanceof File}<p class="data name"><bdi>{file.name}</bdi></p>{/if}
      <FileButton onchoose={choose} {@attach takeFocus}>
        {file ? 'Choose another file…' : 'Choose the file…'}
      </FileButton>
      {#if file}
        {@const chosen = file}
        <Form onsubmit={() => open(chosen)}>
          <PasswordField
            label="Backup password"
            path="backupPassword"
            codes={['wrong-password']}
            oninput={clearProblem}
            bind:value={backupPassword}
            bind:this={field}
          />
          <ProblemNotice problem={task.problem} />
          <Button type="submit" variant="primary" size="large" busy={task.busy}>Open backup</Button>
        </Form>
      {:else if replace}
        <OldWalletNotice />
      {:else}
        <p class="small muted">
          For a file from Anchor or another wallet, go back and create a wallet. You can import it
          next.
        </p>
      {/if}
    {/if}
  </Card>
  {#if onnobackup && !opened}
    <Button variant="quiet" disabled={task.busy} onclick={onnobackup}>I have no backup</Button>
  {/if}
  <Button variant="quiet" disabled={task.busy} onclick={onback}>Back</Button>
</Gate>

<style>
  .name {
    text-align: center;
  }
</style>
