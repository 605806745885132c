<script lang="ts">
  import FileUp from '@lucide/svelte/icons/file-up';
  import type { Problem } from '../../../preload/contract/index.ts';
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import Fact from '../../components/Fact.svelte';
  import Form from '../../components/Form.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import Section from '../../components/Section.svelte';
  import TextArea from '../../components/TextArea.svelte';
  import FileButton from './FileButton.svelte';
  import type { ImportFlow } from './flow.svelte.ts';
  import Working from './Working.svelte';

  let { flow }: { flow: ImportFlow } = $props();
  // It stays for a correction if it is refused, and goes with this component once it is read.
  let text = $state('');
  /** The flow's problem may be about a file instead. */
  let refusal = $state.raw<Problem | null>(null);

  async function submit(): Promise<void> {
    await flow.open(new Blob([text]));
    refusal = flow.problem;
  }
</script>

<Card>
  <div class="zone">
    <FileUp size={24} />
    <p class="muted">Drop a backup or wallet file anywhere in this window.</p>
    <FileButton onchoose={flow.open}>Choose a file…</FileButton>
  </div>
  <Form onsubmit={submit}>
    <TextArea
      label="Or paste keys, a phrase or a certificate"
      hint="One key or many, with any labels and separators."
      codes={refusal && refusal === flow.problem ? [refusal.code] : []}
      bind:value={text}
    />
    <ProblemNotice problem={flow.problem} />
    {#if flow.busy}
      <Working {flow} />
    {:else}
      <div>
        <Button type="submit" variant="primary" disabled={text.trim() === ''}>Continue</Button>
      </div>
    {/if}
  </Form>
</Card>

<Section title="What Capstan reads">
  <Card flush>
    <dl>
      <Fact label="Anchor">
        A backup, or <span class="data">config.json</span> from its Anchor Wallet or eos-voter folder
      </Fact>
      <Fact label="Other wallets">Scatter backups, and keosd or cleos wallet files</Fact>
      <Fact label="Paper">Recovery phrases, and owner key certificates as a picture or words</Fact>
      <Fact label="Capstan">A backup or a vault file, added to what is here</Fact>
    </dl>
  </Card>
</Section>

<style>
  .zone {
    display: flex;
    flex-direction: column;
    align-items: center;
    gap: var(--space-3);
    padding: var(--space-5) var(--space-4);
    border: 1px dashed var(--line-control);
    border-radius: var(--radius-md);
    text-align: center;
  }

  .zone > :global(svg) {
    color: var(--accent);
  }
</style>
