<script lang="ts">
  import type { SavedBackup } from '../../../preload/contract/index.ts';
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import type { SelectableField } from '../../components/field-types.ts';
  import Form from '../../components/Form.svelte';
  import Notice from '../../components/Notice.svelte';
  import PasswordField from '../../components/PasswordField.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import Section from '../../components/Section.svelte';
  import Switch from '../../components/Switch.svelte';
  import TextButton from '../../components/TextButton.svelte';
  import { countOf, problemText } from '../../logic/format.ts';
  import { call } from '../../state/bridge.ts';
  import { navigation } from '../../state/navigation.svelte.ts';
  import { createTask } from '../../state/task.svelte.ts';
  import { wallet } from '../../state/wallet.svelte.ts';
  import NewPassword from '../gate/NewPassword.svelte';
  import Screen from '../shell/Screen.svelte';
  import { unbackedText } from './words.ts';

  const task = createTask();
  let walletPassword = $state('');
  let hasOwnPassword = $state(false);
  let saved = $state.raw<SavedBackup | null>(null);
  let walletField = $state<SelectableField>();
  let ownPassword = $state<{ confirmed: () => string | null }>();
  const wrong = $derived(task.problem?.code === 'wrong-password');

  function clearProblem(): void {
    task.problem = null;
  }

  async function save(): Promise<void> {
    const backupPassword = hasOwnPassword ? (ownPassword?.confirmed() ?? null) : null;
    if (task.busy || (hasOwnPassword && backupPassword === null)) return;
    saved = null;
    const result = await task.run(() => call('saveBackup', { walletPassword, backupPassword }));
    if (wrong) walletField?.select();
    if (!result?.value) return;
    saved = result.value;
    walletPassword = '';
    hasOwnPassword = false;
  }
</script>

<Screen
  title="Backup"
  lead="One encrypted file with your keys, accounts, contacts, app logins and settings."
>
  {#if saved}
    <Notice
      tone="positive"
      role="status"
      heading="The backup is saved, and was read back and checked"
      {@attach (notice: HTMLElement) => notice.scrollIntoView({ block: 'nearest' })}
    >
      <p class="data">{saved.path}</p>
      <p>
        It holds {countOf(saved.keyCount, 'key')} and {countOf(saved.accountCount, 'account')}. Keep
        a copy away from this computer.
      </p>
      {#if saved.markProblem}
        <p>
          Capstan could not note that these keys are backed up. {problemText(saved.markProblem)}
        </p>
      {/if}
    </Notice>
  {:else if wallet().keysWithoutBackup > 0}
    <Notice tone="warning" heading={unbackedText(wallet().keysWithoutBackup)}>
      <p>If this computer is lost, so is any key that is only here.</p>
    </Notice>
  {:else if wallet().keyCount > 0}
    <Notice heading="Every key has been backed up">
      <p>A new backup also takes in the accounts, contacts and logins that came since.</p>
    </Notice>
  {/if}

  <Card>
    <Form onsubmit={save}>
      <PasswordField
        label="Wallet password"
        path="walletPassword"
        hint={hasOwnPassword ? undefined : 'The backup will open with this password too.'}
        codes={['wrong-password']}
        oninput={clearProblem}
        bind:value={walletPassword}
        bind:this={walletField}
      />
      <div>
        <Switch checked={hasOwnPassword} onchange={(on: boolean) => (hasOwnPassword = on)}>
          Give the backup a password of its own
        </Switch>
      </div>
      {#if hasOwnPassword}
        <NewPassword
          label="Backup password"
          path="backupPassword"
          oninput={clearProblem}
          bind:this={ownPassword}
        />
      {/if}
      <ProblemNotice problem={task.problem} />
      <div><Button type="submit" variant="primary" busy={task.busy}>Save a backup…</Button></div>
    </Form>
  </Card>

  <Section title="Getting it back">
    <Card>
      <p class="muted">
        On a new computer, choose “Restore from a backup” when Capstan first starts. Nobody can open
        the file without its password, and it keeps that password when the wallet’s changes.
      </p>
      <p>
        <TextButton onclick={() => navigation.go('Import')}>
          Add a backup’s keys and accounts to this wallet
        </TextButton>
      </p>
    </Card>
  </Section>
</Screen>
