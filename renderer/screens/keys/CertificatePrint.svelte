<script lang="ts">
  import FileDown from '@lucide/svelte/icons/file-down';
  import Printer from '@lucide/svelte/icons/printer';
  import type { CertificateSheet } from '../../../preload/contract/index.ts';
  import AccountName from '../../components/AccountName.svelte';
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import Notice from '../../components/Notice.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import QrCode from '../../components/QrCode.svelte';
  import { call } from '../../state/bridge.ts';
  import { createTask } from '../../state/task.svelte.ts';
  import StepButtons from '../add-account/StepButtons.svelte';
  import Words from './Words.svelte';

  interface Props {
    secretId: string;
    sheet: CertificateSheet;
    onnext: () => void;
    oncancel: () => void;
  }

  let { secretId, sheet, onnext, oncancel }: Props = $props();
  /** Where the sheet went, as a sentence; null until it is printed or saved. */
  let issued = $state<string | null>(null);
  const printing = createTask();
  const saving = createTask();

  async function print(): Promise<void> {
    const result = await printing.run(() => call('printCertificate', { secretId }));
    if (result?.value.printed) issued = 'Sent to the printer. Check that the page came out whole.';
  }

  async function save(): Promise<void> {
    printing.problem = null;
    const result = await saving.run(() => call('saveCertificate', { secretId }));
    if (result?.value.path) issued = `Saved as ${result.value.path}`;
  }
</script>

<Card>
  <div class="sheet">
    <div class="stack text">
      <p><AccountName actor={sheet.actor} permission="owner" /> on <bdi>{sheet.chainName}</bdi></p>
      <Words label="Key words" words={sheet.words} />
    </div>
    <QrCode modules={sheet.qr} label="QR code of the encrypted key" />
  </div>
</Card>
<ProblemNotice problem={printing.problem ?? saving.problem} />
{#if issued}<Notice tone="positive" role="status">{issued}</Notice>{/if}
<StepButtons oncancel={issued ? undefined : oncancel}>
  <Button
    variant={issued ? 'secondary' : 'primary'}
    icon={Printer}
    busy={printing.busy}
    onclick={print}
  >
    Print
  </Button>
  <Button icon={FileDown} busy={saving.busy} onclick={save}>Save as PDF</Button>
  <Button variant="primary" disabled={!issued} onclick={onnext}>Continue</Button>
</StepButtons>

<style>
  .sheet {
    --qr-size: 12.5rem;
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: center;
    gap: var(--space-4);
  }

  .text {
    flex: 1 1 20rem;
  }
</style>
