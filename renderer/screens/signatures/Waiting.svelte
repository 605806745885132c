<script lang="ts">
  import QrCodeIcon from '@lucide/svelte/icons/qr-code';
  import Save from '@lucide/svelte/icons/save';
  import type { PendingTransactionView } from '../../../preload/contract/index.ts';
  import AccountName from '../../components/AccountName.svelte';
  import Badge from '../../components/Badge.svelte';
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import ChainName from '../../components/ChainName.svelte';
  import ConfirmDialog from '../../components/ConfirmDialog.svelte';
  import Pending from '../../components/Pending.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { countOf } from '../../logic/format.ts';
  import { call } from '../../state/bridge.ts';
  import { createQuery } from '../../state/query.svelte.ts';
  import { createTask } from '../../state/task.svelte.ts';
  import { wallet } from '../../state/wallet.svelte.ts';
  import Countdown from '../review/Countdown.svelte';
  import PermissionWeights from '../review/PermissionWeights.svelte';
  import CodesDialog from './CodesDialog.svelte';
  import ExportDialog from './ExportDialog.svelte';

  const ENDINGS = { broadcast: 'Broadcast', answer: 'Answer the app', 'sign-only': 'Finish' };

  let { item }: { item: PendingTransactionView } = $props();
  let dialog = $state<'file' | 'codes' | 'discard' | null>(null);
  let saved = $state<string | null>(null);
  const finishing = createTask();
  const { id, ending } = $derived(item);
  const offline = $derived(wallet().settings.offline);
  const merged = $derived(wallet().inbox.merged);
  const status = createQuery(
    () => (offline ? null : { id, signatures: item.signatures }),
    (input) => call('pendingTransactionProgress', { id: input.id }),
  );
  const complete = $derived(status.value?.complete ?? false);

  function close(news: string | null = null): void {
    saved = news;
    dialog = null;
  }
</script>

<Card>
  <article class="stack" aria-label={item.summary}>
    <div>
      <h3><bdi>{item.summary}</bdi></h3>
      <p class="cluster small muted facts">
        <AccountName actor={item.account.actor} permission={item.account.permission} />
        <ChainName name={item.chainName} testnet={item.testnet} />
        {#if item.name}<span>From <bdi>{item.name}</bdi></span>{/if}
        {#if !offline}<Countdown expiresAt={item.expiresAt} />{/if}
      </p>
      {#if !item.isLogin}<p class="small muted">Id <span class="data id">{id}</span></p>{/if}
    </div>

    <p class="cluster" role="status">
      <Badge tone={complete ? 'positive' : 'neutral'}>
        {countOf(item.signatures, 'signature')}{complete ? ', complete' : ''}
      </Badge>
      {#if saved}
        <span class="small muted id">{saved}</span>
      {:else if merged?.id === id}
        <span class="small muted">
          {merged.added > 0
            ? `${countOf(merged.added, 'signature')} added.`
            : 'That brought no new signature.'}
        </span>
      {/if}
    </p>
    {#if status.value}
      <PermissionWeights progress={status.value.progress} />
    {:else if !offline}
      <Pending query={status} text="Asking the chain who has to sign…" />
    {/if}

    <ProblemNotice problem={finishing.problem} />
    <div class="cluster">
      {#if complete && ending}
        <Button
          variant="primary"
          busy={finishing.busy}
          onclick={() => finishing.run(() => call('finishPendingTransaction', { id }))}
        >
          {ENDINGS[ending]}
        </Button>
      {/if}
      <Button icon={Save} onclick={() => (dialog = 'file')}>Export…</Button>
      <Button icon={QrCodeIcon} onclick={() => (dialog = 'codes')}>Show QR code</Button>
      <Button variant="quiet" onclick={() => (dialog = 'discard')}>Discard</Button>
    </div>
  </article>
</Card>

{#if dialog === 'file'}
  <ExportDialog {item} onclose={close} />
{:else if dialog === 'codes'}
  <CodesDialog {item} onclose={() => close()} />
{:else if dialog === 'discard'}
  <ConfirmDialog
    title="Discard this transaction?"
    confirmLabel="Discard it"
    action={() => call('discardPendingTransaction', { id })}
    onclose={() => close()}
  >
    {#if item.hasApp}The app is told that you rejected it.{/if}
    A signature that you have already passed on cannot be taken back. It counts until the transaction
    expires.
  </ConfirmDialog>
{/if}

<style>
  h3 {
    font-size: var(--text-lg);
    overflow-wrap: anywhere;
  }

  .facts {
    gap: var(--space-1) var(--space-4);
    margin-block: var(--space-1);
  }

  .id {
    word-break: break-all;
  }
</style>
