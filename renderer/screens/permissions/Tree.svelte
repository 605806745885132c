<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import { onMount, untrack } from 'svelte';
  import type { AccountView, PermissionTree, Result } from '../../../preload/contract/index.ts';
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import Loading from '../../components/Loading.svelte';
  import Notice from '../../components/Notice.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import Section from '../../components/Section.svelte';
  import TextButton from '../../components/TextButton.svelte';
  import { call } from '../../state/bridge.ts';
  import { createTask } from '../../state/task.svelte.ts';
  import { wallet } from '../../state/wallet.svelte.ts';
  import Branches from './Branches.svelte';
  import EditDialog from './EditDialog.svelte';
  import type { Intent } from './intent.ts';
  import LinkDialog from './LinkDialog.svelte';
  import Links from './Links.svelte';
  import Rotation from './Rotation.svelte';

  let { account }: { account: AccountView } = $props();
  const subject = untrack(() => ({ chainId: account.chainId, actor: account.actor }));
  const task = createTask();
  let loaded = $state.raw<Result<PermissionTree> | null>(null);
  let loading = $state(false);
  let latestLoad = 0;
  let open = $state.raw<Intent | null>(null);
  const tree = $derived(loaded?.ok ? loaded.value : null);
  const lastSent = $derived(wallet().outcomes.find((it) => it.transactionId !== null)?.id);
  const sentBeforeOpening = untrack(() => lastSent);

  async function load(): Promise<void> {
    const thisLoad = ++latestLoad;
    loading = true;
    const result = await call('readPermissions', subject);
    if (thisLoad !== latestLoad) return;
    loaded = result;
    loading = false;
  }

  onMount(load);
  $effect(() => {
    if (lastSent !== sentBeforeOpening) void load();
  });

  /** A refusal may mean that the tree on show is out of date. */
  async function submit(work: () => Promise<Result<unknown>>): Promise<void> {
    if (!(await task.run(work))) await load();
  }

  async function follow(intent: Intent): Promise<void> {
    task.problem = null;
    if (intent.kind === 'delete') {
      const { name: permission, revision } = intent.node;
      await submit(() => call('deletePermission', { ...subject, permission, revision }));
    } else {
      open = intent;
    }
  }

  function close(): void {
    open = null;
    void load();
  }
</script>

<Section title="{account.actor} on {account.chainName}">
  {#snippet aside()}
    <Button
      variant="quiet"
      size="small"
      icon={RefreshCw}
      busy={loading}
      aria-label="Refresh permissions"
      onclick={load}
    />
    {#if open?.kind !== 'rotate' && tree && !tree.readOnly}
      <Button size="small" icon={Plus} onclick={() => follow({ kind: 'add' })}>
        Add permission
      </Button>
    {/if}
  {/snippet}
  <div class="stack">
    {#if open?.kind === 'rotate'}
      <Rotation
        account={subject}
        node={open.node}
        oldKey={open.oldKey}
        permissions={tree?.permissions ?? []}
        onclose={close}
      />
    {:else if !loaded}
      <Card><Loading>Reading the permissions…</Loading></Card>
    {:else if !loaded.ok}
      <ProblemNotice problem={loaded.problem}>
        <Button size="small" busy={loading} onclick={load}>Try again</Button>
      </ProblemNotice>
    {:else if tree}
      {#if tree.readOnly}<Notice><p>{tree.readOnly.message}</p></Notice>{/if}
      <ProblemNotice problem={task.problem} ondismiss={() => (task.problem = null)} />
      <Branches {tree} parent="" onintent={follow} />
      {#if tree.openLinks.length > 0}
        <Notice tone="warning" heading="Open to every permission">
          <p>Any permission above can authorize these actions.</p>
          <Links links={tree.openLinks} onintent={tree.readOnly ? null : follow} />
        </Notice>
      {/if}
      {#if !tree.linksKnown}
        <p class="small muted">
          This node does not list linked actions, so there may be some that are not shown.
          {#if !tree.readOnly}
            <TextButton onclick={() => follow({ kind: 'unlink' })}>Unlink by name</TextButton>
          {/if}
        </p>
      {/if}
    {/if}
  </div>
</Section>

{#if open?.kind === 'add' || open?.kind === 'edit'}
  <EditDialog
    account={subject}
    node={open.kind === 'edit' ? open.node : null}
    parents={tree?.permissions.map((it) => it.name) ?? []}
    controlled={tree?.permissions.filter((it) => it.changedWith).map((it) => it.name) ?? []}
    onclose={close}
  />
{:else if open?.kind === 'link' || open?.kind === 'unlink'}
  <LinkDialog
    account={subject}
    permission={open.kind === 'link' ? open.node.name : null}
    start={open.kind === 'unlink' ? open.link : undefined}
    onclose={close}
  />
{/if}
