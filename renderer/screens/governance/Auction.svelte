<script lang="ts">
  import type { AccountView, NameAuction } from '../../../preload/contract/index.ts';
  import AccountName from '../../components/AccountName.svelte';
  import Amount from '../../components/Amount.svelte';
  import Button from '../../components/Button.svelte';
  import Form from '../../components/Form.svelte';
  import Notice from '../../components/Notice.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import TextField from '../../components/TextField.svelte';
  import { toAccountRef } from '../../logic/accounts.ts';
  import { formatDateTime } from '../../logic/format.ts';
  import { call } from '../../state/bridge.ts';
  import { onBroadcast } from '../../state/on-broadcast.svelte.ts';
  import { createTask } from '../../state/task.svelte.ts';
  import { digitsOf } from '../send/fields.ts';

  interface Props {
    account: AccountView;
    auction: NameAuction;
    onchange: () => Promise<void>;
  }

  let { account, auction, onchange }: Props = $props();
  let amount = $state('');
  const bidding = createTask();
  const claiming = createTask();
  const subject = $derived({
    account: toAccountRef(account),
    name: auction.name,
    token: auction.token,
  });
  const followClaim = onBroadcast(() => void onchange());
  const followBid = onBroadcast(() => {
    amount = '';
    void onchange();
  });

  async function bid(): Promise<void> {
    const result = await bidding.run(() => call('submitBid', { ...subject, amount }));
    if (result) followBid(result.value);
    // Someone else may have bid since the look-up.
    else if (['invalid-amount', 'cannot-bid'].includes(bidding.problem?.code ?? ''))
      await onchange();
  }

  async function claim(): Promise<void> {
    const result = await claiming.run(() => call('submitBidRefund', subject));
    if (result) followClaim(result.value);
  }
</script>

{#if auction.refund}
  <Notice tone="positive">
    <p>You were outbid, and <Amount value={auction.refund} /> is waiting for you.</p>
    <div class="cluster">
      <Button size="small" busy={claiming.busy} onclick={claim}>Claim refund</Button>
    </div>
  </Notice>
  <ProblemNotice problem={claiming.problem} />
{/if}

{#if auction.highest}
  {@const { amount: highest, bidder, at } = auction.highest}
  <p>
    The highest bid is <Amount value={highest} />, by <AccountName actor={bidder} />.
    <span class="muted">Placed {formatDateTime(at)}.</span>
  </p>
{:else if 'leastBid' in auction.next}
  <p>Nobody has bid for <AccountName actor={auction.name} /> yet.</p>
{/if}

{#if 'obstacle' in auction.next}
  <Notice><p>{auction.next.obstacle}</p></Notice>
{:else}
  {@const { leastBid } = auction.next}
  <Form onsubmit={bid}>
    <TextField
      label="Your bid"
      inputmode="decimal"
      bind:value={amount}
      oninput={() => (bidding.problem = null)}
      hint="At least {leastBid}."
      codes={['invalid-amount']}
    >
      {#snippet beside()}
        <Button
          onclick={() => {
            amount = digitsOf(leastBid);
            bidding.problem = null;
          }}
        >
          Least bid
        </Button>
      {/snippet}
    </TextField>
    <Notice tone="warning">
      <p>
        A bid is paid at once and cannot be withdrawn. It comes back only if someone outbids you.
      </p>
    </Notice>
    <ProblemNotice problem={bidding.problem} />
    <div class="cluster">
      <Button type="submit" variant="primary" busy={bidding.busy}>Review bid</Button>
    </div>
  </Form>
{/if}
