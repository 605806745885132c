<script lang="ts">
  import type { ChainAccount, PermissionNode } from '../../../preload/contract/index.ts';
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import Notice from '../../components/Notice.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import Steps from '../../components/Steps.svelte';
  import { listOf } from '../../logic/format.ts';
  import { call } from '../../state/bridge.ts';
  import { navigation } from '../../state/navigation.svelte.ts';
  import { createTask } from '../../state/task.svelte.ts';
  import KeyConfirmation from './KeyConfirmation.svelte';
  import { createReviewedTask } from './reviewed-task.svelte.ts';

  interface Props {
    account: ChainAccount;
    node: PermissionNode;
    oldKey: string;
    permissions: PermissionNode[];
    onclose: () => void;
  }

  const STEPS = ['Make a key', 'Change the chain', 'Confirm'];

  let { account, node, oldKey, permissions, onclose }: Props = $props();
  let newKey = $state<string | null>(null);
  let sent = $state(false);
  const making = createTask();
  const changing = createReviewedTask(() => (sent = true));
  const busy = $derived(making.busy || changing.busy);
  const level = $derived({ ...account, permission: node.name });
  const step = $derived(newKey === null ? 0 : 1 + Number(sent));
  const alsoIn = $derived(
    permissions
      .filter(({ name, keys }) => name !== node.name && keys.some(({ key }) => key === oldKey))
      .map(({ name }) => name),
  );

  /** This card takes the place of a tree that may have been scrolled far down. */
  function arrive(heading: HTMLElement): void {
    heading.focus({ preventScroll: true });
    heading.parentElement?.scrollIntoView({ block: 'nearest' });
  }

  async function next(): Promise<void> {
    const rotation = { ...level, revision: node.revision, oldKey };
    const key = newKey;
    if (sent) navigation.go('Backup');
    else if (key) await changing.run(() => call('rotateKey', { ...rotation, newKey: key }));
    else {
      const made = await making.run(() => call('prepareRotation', rotation));
      if (made) newKey = made.value.publicKey;
    }
  }
</script>

{#snippet keyLine(label: string, key: string)}
  <div>
    <p class="small muted">{label}</p>
    <p><bdi class="data">{key}</bdi></p>
  </div>
{/snippet}

{#snippet stillUsed()}
  {#if alsoIn.length > 0}
    <Notice tone="warning">
      <p>The old key is also in {listOf(alsoIn)}. If it has leaked, replace it there too.</p>
    </Notice>
  {/if}
{/snippet}

<Card>
  <h3 tabindex="-1" {@attach arrive}>Replace a key of {account.actor}@{node.name}</h3>
  <Steps steps={STEPS} current={STEPS[step] ?? ''} />
  {#if newKey === null}
    <p>
      Capstan makes a new key and stores it before anything changes on the chain. It takes this
      key’s place and weight, and the rest of the permission stays as it is.
    </p>
    {@render keyLine('Old key', oldKey)}
    {@render stillUsed()}
    {#if node.name === 'owner'}
      <p class="muted">A certificate of the old key will no longer recover this account.</p>
    {/if}
    <ProblemNotice problem={making.problem} />
  {:else if !sent}
    {@render keyLine('Old key', oldKey)}
    {@render keyLine('New key, stored in this wallet', newKey)}
    <Notice>
      <p>
        It is safest to back up the new key before the account depends on it. Come back before the
        wallet locks and you carry on with the same key.
      </p>
    </Notice>
    <ProblemNotice problem={changing.problem} />
  {:else}
    {@const publicKey = newKey}
    <KeyConfirmation ask={() => call('confirmRotation', { ...level, publicKey })}>
      {@render keyLine('New key', publicKey)}
      {@render stillUsed()}
      <p class="muted">No key was removed from this wallet: the old one may be in use elsewhere.</p>
    </KeyConfirmation>
  {/if}
  <div class="cluster">
    <Button onclick={next} variant="primary" {busy}>
      {['Make a new key', 'Review change', 'Back up now'][step]}
    </Button>
    {#if step === 1}<Button onclick={() => navigation.go('Backup')}>Back up first</Button>{/if}
    <Button disabled={busy} onclick={onclose}>{sent ? 'Close' : 'Cancel'}</Button>
  </div>
</Card>

<style>
  h3 {
    outline: none;
    font-size: var(--text-lg);
  }
</style>
