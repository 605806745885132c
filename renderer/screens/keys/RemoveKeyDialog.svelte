<script lang="ts">
  import { onMount } from 'svelte';
  import type {
    AffectedPermission,
    KeyRemoval,
    KeyView,
    Result,
  } from '../../../preload/contract/index.ts';
  import AccountName from '../../components/AccountName.svelte';
  import Button from '../../components/Button.svelte';
  import Check from '../../components/Check.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import FoldedList from '../../components/FoldedList.svelte';
  import Loading from '../../components/Loading.svelte';
  import Notice from '../../components/Notice.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { accountKey } from '../../logic/accounts.ts';
  import { formatDateTime } from '../../logic/format.ts';
  import { call } from '../../state/bridge.ts';
  import { createTask } from '../../state/task.svelte.ts';
  import PasswordDialog from './PasswordDialog.svelte';

  interface Props {
    view: KeyView;
    onremoved: (lingers: boolean) => void;
    onclose: () => void;
  }

  let { view, onremoved, onclose }: Props = $props();
  const forgetting = createTask();
  let preview = $state.raw<KeyRemoval | null>(null);
  let accepted = $state(false);
  const { publicKey, label, held } = $derived(view);
  const lastCopy = $derived(held.in === 'vault' && held.backedUpAt === null);

  onMount(async () => {
    const result = await call('previewKeyRemoval', { publicKey, from: held.in });
    preview = result.ok
      ? result.value
      : { lockedOut: [], shared: [], stillHeld: false, unchecked: [result.problem.message] };
  });

  async function remove(password: string): Promise<Result<unknown>> {
    const result = await call('removeKey', { publicKey, password, evenIfLastCopy: accepted });
    if (result.ok) onremoved(result.value.lingers);
    return result;
  }

  async function forget(): Promise<void> {
    if (!preview) return;
    if (!(await forgetting.run(() => call('forgetLedgerKey', { publicKey })))) return;
    onremoved(false);
    onclose();
  }
</script>

{#snippet levels(items: AffectedPermission[])}
  <FoldedList {items} limit={6} key={accountKey}>
    {#snippet children({ actor, permission, chainName, rescuer }: AffectedPermission)}
      <li>
        <AccountName {actor} {permission} /> on <bdi>{chainName}</bdi>
        {#if rescuer}<span class="small">(you could still change it with {rescuer})</span>{/if}
      </li>
    {/snippet}
  </FoldedList>
{/snippet}

{#snippet consequences()}
  <div>
    {#if label}<strong><bdi>{label}</bdi></strong>{/if}
    <p class="small data">{publicKey}</p>
  </div>
  {#if lastCopy}
    <Notice tone="danger" heading="This may be the last copy">
      It has no Capstan backup. Unless you keep it somewhere else, nobody can bring it back.
    </Notice>
  {/if}
  <div class="stack" aria-live="polite">
    {#if !preview}
      <Loading>Checking which accounts need it…</Loading>
    {:else if preview.stillHeld}
      <p>
        This wallet also has it {held.in === 'vault' ? 'on a Ledger' : 'stored'}, and can still sign
        with it.
      </p>
    {:else}
      {@const { lockedOut, shared, unchecked } = preview}
      {#if lockedOut.length > 0}
        <Notice tone={lastCopy ? 'danger' : 'warning'} heading="You would be locked out of">
          {@render levels(lockedOut)}
        </Notice>
      {/if}
      {#if shared.length > 0}
        <Notice tone="warning" heading="These would lose a signer, but keep enough">
          {@render levels(shared)}
        </Notice>
      {/if}
      {#if unchecked.length > 0}
        <Notice tone="warning" heading="Capstan does not know all that needs this key">
          {#each unchecked as reason, index (index)}<p class="small">{reason}</p>{/each}
        </Notice>
      {:else if lockedOut.length + shared.length === 0}
        <p>No account on the chains that are switched on needs it to sign.</p>
      {/if}
    {/if}
  </div>
{/snippet}

{#if held.in === 'ledger'}
  <Dialog title="Forget this Ledger key?" {onclose} onsubmit={forget}>
    {@render consequences()}
    <p>The key stays on the device, and you can add it again.</p>
    <ProblemNotice problem={forgetting.problem} />
    {#snippet actions()}
      <Button type="submit" variant="danger" busy={forgetting.busy} disabled={!preview}>
        Forget key
      </Button>
    {/snippet}
  </Dialog>
{:else}
  <PasswordDialog
    title="Remove this key?"
    confirmLabel="Remove key"
    variant="danger"
    ready={preview !== null && (accepted || !lastCopy)}
    action={remove}
    {onclose}
  >
    {@render consequences()}
    {#if held.backedUpAt === null}
      <Check checked={accepted} onchange={(checked: boolean) => (accepted = checked)}>
        I have another copy, or I accept losing this key for good
      </Check>
    {:else}
      <p>
        It was backed up on {formatDateTime(held.backedUpAt)}. Check that you still have that
        backup, and can open it.
      </p>
    {/if}
  </PasswordDialog>
{/if}
