<script lang="ts">
  import FileUp from '@lucide/svelte/icons/file-up';
  import type { Commands, NewKeyRef, Result } from '../../../preload/contract/index.ts';
  import AccountName from '../../components/AccountName.svelte';
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import Form from '../../components/Form.svelte';
  import Notice from '../../components/Notice.svelte';
  import PasswordField from '../../components/PasswordField.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import Select from '../../components/Select.svelte';
  import TextArea from '../../components/TextArea.svelte';
  import TextField from '../../components/TextField.svelte';
  import { readImportFile } from '../../logic/dropped.ts';
  import { call } from '../../state/bridge.ts';
  import { navigation } from '../../state/navigation.svelte.ts';
  import { wallet } from '../../state/wallet.svelte.ts';
  import KeyConfirmation from './KeyConfirmation.svelte';
  import { takeRecoveryStart } from './recovery-start.ts';
  import { createReviewedTask } from './reviewed-task.svelte.ts';

  type Started = Commands['recoverAccount']['output'];

  /** Null while there are no permissions to go back to. */
  let { onclose }: { onclose: (() => void) | null } = $props();
  const given = takeRecoveryStart();
  let text = $state('');
  let file = $state.raw<Blob | null>(given?.certificate ?? null);
  let encryptionWords = $state(given?.encryptionWords ?? '');
  let chosenChain = $state(given?.account?.chainId);
  let actor = $state(given?.account?.actor ?? '');
  let newKey = $state.raw<NewKeyRef | null>(null);
  let picker = $state<HTMLInputElement>();

  const chains = $derived(wallet().settings.chains.filter(({ enabled }) => enabled));
  const chainId = $derived(chosenChain ?? wallet().selected?.chainId ?? chains[0]?.id ?? '');
  const task = createReviewedTask<Started>(({ key }) => {
    text = encryptionWords = '';
    file = null;
    newKey = key;
  });
  // Typed words are plain to see; whether a file names its account, main has to say.
  let askedForAccount = $state(Boolean(given?.account));
  const needsAccount = $derived(
    askedForAccount || (!file && /^\S+\s+\S/.test(text.trim()) && !/anchorcert:/i.test(text)),
  );

  async function start(): Promise<Result<Started>> {
    const read = file ? await readImportFile(file) : ({ ok: true, value: text } as const);
    if (!read.ok) return read;
    const account = needsAccount && actor.trim() !== '' ? { chainId, actor } : null;
    const result = await call('recoverAccount', {
      certificate: read.value,
      encryptionWords,
      account,
    });
    if (!result.ok && result.problem.code === 'account-needed') askedForAccount = true;
    return result;
  }

  function choose(input: HTMLInputElement): void {
    file = input.files?.[0] ?? file;
    input.value = '';
  }
</script>

<Card>
  {#if newKey}
    {@const key = newKey}
    <KeyConfirmation ask={() => call('confirmRecovery', key)}>
      <p>
        <AccountName actor={key.actor} permission={key.permission} /> is now in this wallet. Keep the
        certificate: it still holds the owner key.
      </p>
      <p class="muted">
        If someone else had the account, look for permissions and linked actions that they left
        behind.
      </p>
      <div class="cluster">
        <Button variant="primary" onclick={() => navigation.go('Backup')}>Back up now</Button>
        {#if onclose}<Button onclick={onclose}>Show its permissions</Button>{/if}
      </div>
    </KeyConfirmation>
  {:else}
    <Form onsubmit={() => task.run(start)}>
      {#if file}
        <Notice icon={FileUp} ondismiss={() => (file = null)}>
          <p>
            <bdi>
              {file instanceof File ? file.name : 'The certificate that you gave to Import'}
            </bdi>
          </p>
        </Notice>
      {:else}
        <TextArea
          label="Certificate"
          path="certificate"
          hint="The text of its QR code, which starts with anchorcert:, or its 28 words."
          bind:value={text}
        />
        <div class="cluster">
          <Button size="small" icon={FileUp} onclick={() => picker?.click()}>
            Choose a PDF, picture or file
          </Button>
        </div>
      {/if}
      <input type="file" hidden bind:this={picker} onchange={(it) => choose(it.currentTarget)} />
      {#if needsAccount}
        <Select
          label="Chain"
          value={chainId}
          options={chains.map(({ id, name }) => ({ value: id, label: name }))}
          onchange={(id: string) => (chosenChain = id)}
        />
        <TextField
          label="Account name"
          path="account.actor"
          codes={['account-needed']}
          hint="The words hold only the key. The account is printed beside them."
          data
          bind:value={actor}
        />
      {/if}
      <PasswordField
        label="Encryption words"
        path="encryptionWords"
        codes={['wrong-password', 'wrong-words', 'word-misspelt', 'wrong-word-count']}
        hint="The six words that were written down with the certificate."
        bind:value={encryptionWords}
      />
      <p class="small muted">
        Every key and account that is in the active permission now will lose its place.
      </p>
      <ProblemNotice problem={task.problem} />
      <div class="cluster">
        <Button type="submit" variant="primary" busy={task.busy}>Review recovery</Button>
        {#if onclose}<Button disabled={task.busy} onclick={onclose}>Cancel</Button>{/if}
      </div>
    </Form>
  {/if}
</Card>
