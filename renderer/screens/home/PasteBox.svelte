<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import Form from '../../components/Form.svelte';
  import PasteField from '../../components/PasteField.svelte';
  import Section from '../../components/Section.svelte';
  import { problemText } from '../../logic/format.ts';
  import { call } from '../../state/bridge.ts';
  import { openRequestFiles } from '../../state/intake.ts';
  import { createTask } from '../../state/task.svelte.ts';

  const task = createTask();
  let text = $state('');
  let picker: HTMLInputElement;

  async function openText(): Promise<void> {
    if (await task.run(() => call('pasteRequest', { text }))) text = '';
  }

  function openFiles(files: File[]): Promise<unknown> {
    return task.run(() => openRequestFiles(files));
  }

  async function openChosenFile(): Promise<void> {
    await openFiles([...(picker.files ?? [])]);
    // Otherwise choosing the same file again would go unnoticed.
    picker.value = '';
  }
</script>

<Section title="Open a request">
  <Card>
    <Form onsubmit={openText}>
      <PasteField
        label="Request link"
        hideLabel
        placeholder="Paste a link, a transaction or a QR picture"
        hint="You can also drop them, or a file, anywhere in this window."
        error={problemText(task.problem)}
        oninput={() => (task.problem = null)}
        onfiles={openFiles}
        bind:value={text}
      >
        {#snippet beside()}
          <div class="cluster">
            <Button type="submit" variant="primary" busy={task.busy}>Open request</Button>
            <Button onclick={() => picker.click()}>Open a file…</Button>
          </div>
        {/snippet}
      </PasteField>
    </Form>
    <input type="file" hidden bind:this={picker} onchange={openChosenFile} />
  </Card>
</Section>
