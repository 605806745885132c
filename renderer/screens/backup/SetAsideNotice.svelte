<script lang="ts">
  import type { SetAside } from '../../../preload/contract/index.ts';
  import Button from '../../components/Button.svelte';
  import ConfirmDialog from '../../components/ConfirmDialog.svelte';
  import Notice from '../../components/Notice.svelte';
  import { formatDateTime } from '../../logic/format.ts';
  import { call } from '../../state/bridge.ts';
  import { wallet } from '../../state/wallet.svelte.ts';
  import MergeDialog from './MergeDialog.svelte';

  let merging = $state.raw<SetAside | null>(null);
  let leaving = $state.raw<SetAside | null>(null);
  const all = $derived(wallet().setAside);
  const newest = $derived(all.at(-1));
</script>

{#if newest}
  {@const isCopy = newest.kind === 'copy'}
  <Notice
    tone={isCopy ? 'warning' : 'neutral'}
    role="status"
    heading={isCopy ? 'A copy of the wallet file was set aside' : 'Your old wallet was set aside'}
  >
    <p>
      {#if isCopy}
        It is from {formatDateTime(newest.at)}, and may hold keys that this wallet lacks. This
        happens when two wallets share a synced folder, or when the file was damaged.
      {:else}
        Nothing was deleted. If you can open it one day, merge its keys into this wallet.
      {/if}
    </p>
    <p class="small data"><bdi>{newest.path}</bdi></p>
    <div class="cluster">
      <Button size="small" onclick={() => (merging = newest)}>Merge it…</Button>
      <Button size="small" onclick={() => (leaving = newest)}>Leave it aside…</Button>
      {#if all.length > 1}<span class="small muted">{all.length - 1} more after this</span>{/if}
    </div>
  </Notice>
{/if}

{#if merging}<MergeDialog id={merging.id} onclose={() => (merging = null)} />{/if}

{#if leaving}
  {@const { id, path } = leaving}
  <ConfirmDialog
    title="Leave it aside?"
    confirmLabel="Leave it aside"
    action={() => call('dismissSetAside', { id })}
    onclose={() => (leaving = null)}
  >
    Capstan will not mention it again, and a key that is only there is in none of your new backups.
    It stays at <bdi class="small data">{path}</bdi>, and Import can still open it.
  </ConfirmDialog>
{/if}

<style>
  .cluster {
    margin-top: var(--space-2);
  }
</style>
