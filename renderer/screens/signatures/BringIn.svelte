<script lang="ts">
  import Camera from '@lucide/svelte/icons/camera';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import type { Result } from '../../../preload/contract/index.ts';
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import Form from '../../components/Form.svelte';
  import Notice from '../../components/Notice.svelte';
  import PasteField from '../../components/PasteField.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import Section from '../../components/Section.svelte';
  import { problemText } from '../../logic/format.ts';
  import { call } from '../../state/bridge.ts';
  import { openRequestFile } from '../../state/intake.ts';
  import { createTask } from '../../state/task.svelte.ts';
  import { wallet } from '../../state/wallet.svelte.ts';
  import Scanner from './Scanner.svelte';

  const pasting = createTask();
  const opening = createTask();
  let text = $state('');
  let scanning = $state(false);
  let picker: HTMLInputElement;
  const offline = $derived(wallet().settings.offline);
  const codes = $derived(wallet().inbox.codes);

  async function openText(): Promise<void> {
    if (await pasting.run(() => call('pasteRequest', { text }))) text = '';
  }

  /** One blurred picture does not keep the others from being read. */
  async function openAll(files: File[]): Promise<Result<null>> {
    let outcome: Result<null> = { ok: true, value: null };
    for (const file of files) {
      const result = await openRequestFile(file);
      if (result.ok) continue;
      const message = `${file.name}: ${result.problem.message}`;
      outcome = { ok: false, problem: { ...result.problem, message } };
    }
    return outcome;
  }

  async function openChosen(): Promise<void> {
    await opening.run(() => openAll([...(picker.files ?? [])]));
    // Otherwise choosing the same file again would go unnoticed.
    picker.value = '';
  }
</script>

<Section title={offline ? 'Bring a transaction' : 'Bring signatures or a transaction'}>
  <Card>
    <div class="cluster">
      <Button icon={FolderOpen} busy={opening.busy} onclick={() => picker.click()}>
        Open files or pictures…
      </Button>
      <Button icon={Camera} onclick={() => (scanning = true)}>Scan with the camera</Button>
    </div>
    <input type="file" multiple hidden bind:this={picker} onchange={openChosen} />
    <ProblemNotice problem={opening.problem} ondismiss={() => (opening.problem = null)} />
    {#if codes && !scanning}
      <Notice role="status" ondismiss={() => call('forgetCodes')}>
        <p>{codes.have} of {codes.total} QR codes read. Add the rest, in any order.</p>
      </Notice>
    {/if}
    <Form onsubmit={openText}>
      <PasteField
        label={offline ? 'Transaction' : 'Transaction or signatures'}
        hideLabel
        placeholder={offline ? 'Or paste a transaction' : 'Or paste a transaction, or SIG_K1_…'}
        hint="From Capstan, Anchor, cleos, a node or an explorer, as JSON, hex, a link or a QR picture."
        error={problemText(pasting.problem)}
        oninput={() => (pasting.problem = null)}
        onfiles={(files: File[]) => pasting.run(() => openAll(files))}
        bind:value={text}
      >
        {#snippet beside()}
          <Button type="submit" busy={pasting.busy}>Add</Button>
        {/snippet}
      </PasteField>
    </Form>
  </Card>
</Section>

{#if scanning}<Scanner onclose={() => (scanning = false)} />{/if}
