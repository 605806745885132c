<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import type { SelectableField } from '../../components/field-types.ts';
  import Form from '../../components/Form.svelte';
  import PasswordField from '../../components/PasswordField.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { formatDateTime, problemText } from '../../logic/format.ts';
  import { call } from '../../state/bridge.ts';
  import { createTask } from '../../state/task.svelte.ts';
  import { connection, wallet } from '../../state/wallet.svelte.ts';
  import Gate from './Gate.svelte';
  import Restore from './Restore.svelte';
  import StartAfresh from './StartAfresh.svelte';
  import WaitingNotice from './WaitingNotice.svelte';

  const task = createTask();
  let way = $state<'unlock' | 'restore' | 'afresh'>('unlock');
  let password = $state('');
  let field = $state<SelectableField>();
  const vault = $derived(connection.ready ? wallet().vault : null);
  const damage = $derived(vault?.kind === 'unreadable' ? vault : null);

  $effect(() => field?.select());

  async function submit(): Promise<void> {
    if (password !== '') {
      const command = damage ? 'restorePrevious' : 'unlock';
      if (await task.run(() => call(command, { password }))) password = '';
    }
    field?.select();
  }

  function restore(): void {
    [way, password, task.problem] = ['restore', '', null];
  }
</script>

{#if way === 'restore'}
  <Restore replace onback={() => (way = 'unlock')} onnobackup={() => (way = 'afresh')} />
{:else if way === 'afresh'}
  <StartAfresh onback={() => (way = 'restore')} />
{:else}
  <Gate title={damage ? 'The wallet file cannot be opened' : 'Capstan is locked'}>
    <ProblemNotice problem={damage?.problem ?? null} />
    {#if damage?.previousSavedAt === null}
      <p class="muted">There is no previous version to open. Capstan has left the file as it is.</p>
    {:else}
      <Card>
        {#if damage}
          <p>
            The version saved on <strong>{formatDateTime(damage.previousSavedAt)}</strong> is still here.
            It lacks any change made since. If you open it, the damaged file is kept aside.
          </p>
        {/if}
        <Form onsubmit={submit}>
          <PasswordField
            label="Password"
            error={problemText(task.problem)}
            oninput={() => (task.problem = null)}
            bind:value={password}
            bind:this={field}
          />
          <Button type="submit" variant="primary" size="large" busy={task.busy}>
            {damage ? 'Open previous version' : 'Unlock'}
          </Button>
        </Form>
      </Card>
      {#if vault}<WaitingNotice until="Unlock the wallet" />{/if}
    {/if}
    <div class="way-out">
      {#if !damage}<span class="small muted">Forgotten the password?</span>{/if}
      <Button variant="quiet" disabled={task.busy} onclick={restore}>Restore from a backup</Button>
    </div>
  </Gate>
{/if}

<style>
  .way-out {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: center;
    gap: var(--space-1);
  }
</style>
