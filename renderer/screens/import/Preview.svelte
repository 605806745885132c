<script lang="ts">
  import { SvelteSet } from 'svelte/reactivity';
  import type { ImportPreview, OpenedImport } from '../../../preload/contract/index.ts';
  import Button from '../../components/Button.svelte';
  import Check from '../../components/Check.svelte';
  import Notice from '../../components/Notice.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { navigation } from '../../state/navigation.svelte.ts';
  import StepButtons from '../add-account/StepButtons.svelte';
  import type { ImportFlow } from './flow.svelte.ts';
  import Items from './Items.svelte';
  import RecoverInstead from './RecoverInstead.svelte';
  import { changesIn } from './summary.ts';

  interface Props {
    flow: ImportFlow;
    opened: OpenedImport;
    preview: ImportPreview;
  }

  let { flow, opened, preview }: Props = $props();
  const declined = new SvelteSet<string>();
  let storeOwnerKey = $state(false);
  const isCertificate = $derived(opened.kind === 'certificate');
  const changes = $derived(changesIn(preview.items));

  function commit(): Promise<void> {
    const offered = preview.items.flatMap(({ offer }) => (offer ? [offer.chainId] : []));
    const switchOn = offered.filter((chainId) => !declined.has(chainId));
    return flow.commit(opened, switchOn, storeOwnerKey);
  }
</script>

{#if changes === null}
  <Notice heading="Nothing here is new to this wallet" />
{:else if isCertificate}
  <RecoverInstead {flow} />
{:else if preview.partlyPlain}
  <Notice>
    <p>
      Anchor encrypts only the keys. If anyone else had this file, check its chains and contacts.
    </p>
  </Notice>
{/if}

{#if changes !== null && !isCertificate}<p>To add or update: <strong>{changes}</strong>.</p>{/if}
<Items items={preview.items} {declined} />

{#if isCertificate && changes !== null}
  <Check checked={storeOwnerKey} onchange={(checked: boolean) => (storeOwnerKey = checked)}>
    Store this owner key on this computer
  </Check>
{/if}

<ProblemNotice problem={flow.problem}>
  <p class="muted">Nothing was imported.</p>
</ProblemNotice>

<StepButtons oncancel={flow.busy ? undefined : flow.reset}>
  {#if changes === null}
    <Button variant="primary" onclick={() => navigation.go('Home')}>Done</Button>
  {:else}
    <Button
      variant="primary"
      busy={flow.busy}
      disabled={isCertificate && !storeOwnerKey}
      onclick={commit}
    >
      Add to wallet
    </Button>
  {/if}
</StepButtons>
