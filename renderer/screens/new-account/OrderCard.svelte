<script lang="ts">
  import QrCodeIcon from '@lucide/svelte/icons/qr-code';
  import Trash from '@lucide/svelte/icons/trash';
  import AccountName from '../../components/AccountName.svelte';
  import Badge from '../../components/Badge.svelte';
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import ConfirmDialog from '../../components/ConfirmDialog.svelte';
  import Disclosure from '../../components/Disclosure.svelte';
  import Fact from '../../components/Fact.svelte';
  import Notice from '../../components/Notice.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { toAccountRef } from '../../logic/accounts.ts';
  import { problemText } from '../../logic/format.ts';
  import { call } from '../../state/bridge.ts';
  import { navigation } from '../../state/navigation.svelte.ts';
  import { wallet } from '../../state/wallet.svelte.ts';
  import { createReviewedTask } from '../permissions/reviewed-task.svelte.ts';
  import { kindOf, type Order, type Orders } from './orders.svelte.ts';
  import PaymentLink from './PaymentLink.svelte';

  interface Props {
    order: Order;
    orders: Orders;
    sharing: boolean;
    onshare: (shown: boolean) => void;
  }

  let { order, orders, sharing, onshare }: Props = $props();
  let forgetting = $state(false);
  const { chainId, actor, chainName, ownerKey, activeKey, ramBytes } = $derived(order.account);
  const kind = $derived(kindOf(order));
  const status = $derived(order.status?.ok ? order.status.value : null);
  const selected = $derived(wallet().selected);
  const payer = $derived(selected?.chainId === chainId && !selected.watchOnly ? selected : null);
  const paying = createReviewedTask(() => void orders.reload());

  async function pay(): Promise<void> {
    const by = payer && toAccountRef(payer);
    await paying.run(() => call('orderAccount', { chainId, actor, ramBytes, payer: by }));
    await orders.reload();
  }

  function endForgetting(): void {
    forgetting = false;
    void orders.reload();
  }
</script>

<Card>
  <div class="cluster">
    <h3><AccountName {actor} /></h3>
    <span class="small muted"><bdi>{chainName}</bdi></span>
    {#if kind === 'waiting'}<Badge>Not on the chain yet</Badge>{/if}
    {#if kind !== 'created'}
      <span class="forget">
        <Button
          variant="quiet"
          size="small"
          icon={Trash}
          aria-label="Forget {actor}"
          onclick={() => (forgetting = true)}
        />
      </span>
    {/if}
  </div>

  {#if kind === 'created'}
    <Notice tone="positive" heading="Created, with your keys alone" role="status">
      <p>
        It is now in this wallet, without CPU or NET of its own. Back up its keys before you put
        anything in it.
      </p>
      {#if status?.kind === 'created' && status.linksUnknown}
        <p>
          This node does not list linked actions, so Capstan does not know if the payer left any.
        </p>
      {/if}
    </Notice>
    <div class="cluster">
      <Button variant="primary" onclick={() => navigation.go('Backup')}>Back up now</Button>
    </div>
  {:else}
    {#if order.status?.ok === false}
      <Notice tone="warning" heading="Could not be checked">
        <p>{problemText(order.status.problem)}</p>
      </Notice>
    {:else if order.status?.value.kind === 'foreign'}
      <Notice tone="danger" heading="This account exists, but it is not safely yours" role="alert">
        {#each order.status.value.differences as difference (difference)}<p>{difference}</p>{/each}
        <p>Someone else may control it. It was not added to this wallet. Put nothing in it.</p>
      </Notice>
    {/if}
    {#if sharing && kind !== 'foreign'}
      {#key ramBytes}<PaymentLink {chainId} {actor} />{/key}
    {/if}
    <Disclosure>
      {#snippet summary()}What was ordered{/snippet}
      <dl>
        <Fact label="Owner key"><span class="data">{ownerKey}</span></Fact>
        <Fact label="Active key"><span class="data">{activeKey}</span></Fact>
        <Fact label="RAM">{ramBytes} bytes</Fact>
      </dl>
    </Disclosure>
    <ProblemNotice problem={paying.problem} />
    <div class="cluster">
      <Button size="small" busy={order.checking} onclick={() => orders.check(order)}>
        Check now
      </Button>
      {#if kind !== 'foreign'}
        <Button size="small" icon={QrCodeIcon} onclick={() => onshare(!sharing)}>
          {sharing ? 'Hide' : 'Show'} payment link
        </Button>
        {#if payer}
          <Button size="small" busy={paying.busy} onclick={pay}>Pay from {payer.actor}</Button>
        {/if}
      {/if}
    </div>
  {/if}
</Card>

{#if forgetting}
  <ConfirmDialog
    title="Forget this order?"
    confirmLabel="Forget order"
    action={() => call('forgetPendingAccount', { chainId, actor })}
    onclose={endForgetting}
  >
    Capstan will stop looking for <AccountName {actor} />. Its keys stay in the wallet, because a
    link that you have passed on can still be paid.
  </ConfirmDialog>
{/if}

<style>
  h3 {
    font-size: var(--text-lg);
  }

  .forget {
    margin-inline: auto calc(-1 * var(--space-2));
  }
</style>
