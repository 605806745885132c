<script lang="ts">
  import { untrack } from 'svelte';
  import type { PendingTransactionView } from '../../../preload/contract/index.ts';
  import Dialog from '../../components/Dialog.svelte';
  import Pending from '../../components/Pending.svelte';
  import Select from '../../components/Select.svelte';
  import { call } from '../../state/bridge.ts';
  import { createQuery } from '../../state/query.svelte.ts';
  import { wallet } from '../../state/wallet.svelte.ts';
  import CodeSeries from './CodeSeries.svelte';

  type What = 'transaction' | 'signatures';

  const CONTENTS: { value: What; label: string }[] = [
    { value: 'signatures', label: 'Signatures only, for the wallet that asked' },
    { value: 'transaction', label: 'The whole transaction, for another signer' },
  ];

  let { item, onclose }: { item: PendingTransactionView; onclose: () => void } = $props();
  let what = $state<What>(
    untrack(() =>
      wallet().settings.offline && item.signatures > 0 ? 'signatures' : 'transaction',
    ),
  );
  const codes = createQuery(
    () => ({ id: item.id, what }),
    (input) => call('pendingTransactionCodes', input),
  );
</script>

<Dialog title="Scan with the other wallet" wide onsubmit={onclose} {onclose}>
  {#if item.signatures > 0}
    <Select
      label="What the code holds"
      hideLabel
      value={what}
      options={CONTENTS}
      onchange={(chosen: What) => (what = chosen)}
    />
  {/if}
  {#if codes.value}
    <CodeSeries codes={codes.value} />
  {:else}
    <Pending query={codes} text="Drawing the code…" />
  {/if}
</Dialog>
