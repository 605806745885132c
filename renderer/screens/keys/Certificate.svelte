<script lang="ts">
  import type { Commands } from '../../../preload/contract/index.ts';
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import Notice from '../../components/Notice.svelte';
  import Steps from '../../components/Steps.svelte';
  import StepButtons from '../add-account/StepButtons.svelte';
  import Screen from '../shell/Screen.svelte';
  import CertificateAccount from './CertificateAccount.svelte';
  import CertificateCheck from './CertificateCheck.svelte';
  import CertificatePrint from './CertificatePrint.svelte';
  import { holdSecret } from './secret.svelte.ts';
  import Words from './Words.svelte';

  type Draft = Commands['startCertificate']['output'];

  const STEPS = {
    Account: {
      title: 'Make an owner key certificate',
      lead: 'A sheet of paper that recovers an account, in Capstan or in Anchor.',
    },
    Write: {
      title: 'Write down the encryption words',
      lead: 'They unlock the certificate. They are never printed or stored, and are gone once you leave.',
    },
    Check: {
      title: 'Check what you wrote',
      lead: 'Type the six words as you read them from the paper.',
    },
    Print: {
      title: 'Print the certificate',
      lead: 'Print it or save it to finish. The key on it is encrypted, so a printer or a PDF alone cannot give it away.',
    },
  };

  let { onclose }: { onclose: () => void } = $props();
  const draft = holdSecret<Draft>();
  let step = $state<keyof typeof STEPS>('Account');
  let finishedFor = $state<string | null>(null);

  function start(started: Draft): void {
    draft.current = started;
    step = 'Write';
  }

  function finish(): void {
    finishedFor = draft.current?.sheet.actor ?? null;
    draft.current = null;
  }
</script>

{#if finishedFor !== null}
  <Screen title="The certificate is complete">
    <Notice tone="positive" heading="It can recover {finishedFor}">
      Keep it where you keep a passport, away from this computer. It works until the account’s owner
      key is changed.
    </Notice>
    <div><Button variant="primary" onclick={onclose}>Done</Button></div>
  </Screen>
{:else}
  {#key step}
    <Screen {...STEPS[step]}>
      {#snippet above()}<Steps steps={Object.keys(STEPS)} current={step} />{/snippet}
      {#if !draft.current}
        <CertificateAccount onstarted={start} oncancel={onclose} />
      {:else if step === 'Print'}
        <CertificatePrint
          secretId={draft.current.secretId}
          sheet={draft.current.sheet}
          onnext={finish}
          oncancel={onclose}
        />
      {:else if step === 'Write'}
        <Card>
          <Words label="Encryption words" words={draft.current.encryptionWords} large />
        </Card>
        <Notice tone="warning">
          Write them in pen, on paper. The sheet that you print next has blanks for them too. Do not
          photograph them or keep them beside the PDF.
        </Notice>
        <StepButtons oncancel={onclose}>
          <Button variant="primary" onclick={() => (step = 'Check')}>I wrote them down</Button>
        </StepButtons>
      {:else}
        <CertificateCheck
          secretId={draft.current.secretId}
          count={draft.current.encryptionWords.length}
          onconfirmed={() => (step = 'Print')}
          onback={() => (step = 'Write')}
        />
      {/if}
    </Screen>
  {/key}
{/if}
