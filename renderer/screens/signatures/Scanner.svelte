<script lang="ts">
  import { onMount } from 'svelte';
  import type { Problem } from '../../../preload/contract/index.ts';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import Loading from '../../components/Loading.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { call } from '../../state/bridge.ts';
  import { wallet } from '../../state/wallet.svelte.ts';
  import { codesSeenIn, openCamera } from './camera.ts';

  let { onclose }: { onclose: () => void } = $props();
  let video: HTMLVideoElement;
  let stage = $state<'opening' | 'scanning' | 'failed'>('opening');
  let problem = $state.raw<Problem | null>(null);
  const codes = $derived(wallet().inbox.codes);
  const closing = new AbortController();

  async function scan(): Promise<void> {
    [stage, problem] = ['opening', null];
    const camera = await openCamera();
    if (!camera.ok) {
      [stage, problem] = ['failed', camera.problem];
      return;
    }
    const stop = (): void => camera.value.getTracks().forEach((track) => track.stop());
    if (closing.signal.aborted) {
      stop();
      return;
    }
    closing.signal.addEventListener('abort', stop);
    video.srcObject = camera.value;
    stage = 'scanning';
    for await (const text of codesSeenIn(video, closing.signal)) {
      const result = await call('openCode', { text });
      problem = result.ok ? null : result.problem;
      if (result.ok && result.value.complete) onclose();
    }
  }

  onMount(() => {
    void scan();
    return (): void => closing.abort();
  });

  // A review would cover the scanner, and the camera must not run unseen.
  $effect(() => {
    if (wallet().requests.length > 0) onclose();
  });
</script>

<svelte:document onvisibilitychange={() => document.hidden && onclose()} />

<Dialog title="Scan a QR code" wide stoppable onsubmit={scan} {onclose}>
  <video bind:this={video} hidden={stage !== 'scanning'} autoplay muted aria-label="Camera"></video>
  {#if stage === 'opening'}
    <Loading>Starting the camera…</Loading>
  {:else if stage === 'scanning'}
    <p role="status">
      {codes
        ? `${codes.have} of ${codes.total} codes read. Keep it in view.`
        : 'Hold the code flat and still in front of the camera.'}
    </p>
  {/if}
  <ProblemNotice {problem} />
  {#snippet actions()}
    {#if stage === 'failed'}<Button type="submit" variant="primary">Try again</Button>{/if}
  {/snippet}
</Dialog>

<style>
  video {
    width: 100%;
    max-height: 50dvh;
    border-radius: var(--radius-md);
    background: #000;
    /* Like a mirror, so that it moves the way the hand does. */
    transform: scaleX(-1);
  }
</style>
