<script lang="ts">
  import type { Result, Submitted } from '../../../preload/contract/index.ts';
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import Form from '../../components/Form.svelte';
  import Notice from '../../components/Notice.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import Select from '../../components/Select.svelte';
  import TextField from '../../components/TextField.svelte';
  import { toAccountRef } from '../../logic/accounts.ts';
  import { problemText } from '../../logic/format.ts';
  import { call } from '../../state/bridge.ts';
  import { createQuery, TYPING_PAUSE_MS } from '../../state/query.svelte.ts';
  import { wallet } from '../../state/wallet.svelte.ts';
  import { createReviewedTask } from '../permissions/reviewed-task.svelte.ts';
  import { orderKey } from './orders.svelte.ts';

  interface Props {
    /** An order was stored or paid. */
    onchange: () => unknown;
    onshare: (key: string) => void;
  }

  const DEFAULT_RAM_BYTES = '4096';

  let { onchange, onshare }: Props = $props();
  let name = $state('');
  let ramText = $state(DEFAULT_RAM_BYTES);
  let wantsOwnPayer = $state(true);
  let chosenChain = $state<string>();

  const chains = $derived(wallet().settings.chains.filter(({ enabled }) => enabled));
  const selected = $derived(wallet().selected);
  const own = $derived(selected && !selected.watchOnly ? selected : null);
  const payer = $derived(wantsOwnPayer ? own : null);
  const chainId = $derived(
    payer?.chainId ?? chosenChain ?? selected?.chainId ?? chains[0]?.id ?? null,
  );
  const actor = $derived(name.trim());
  const ramBytes = $derived(/^\s*\d{1,10}\s*$/.test(ramText) ? Number(ramText) : 0);

  const naming = createQuery(
    () => (chainId && actor !== '' ? { chainId, actor, payer: payer?.actor ?? null } : null),
    (question) => call('checkNewName', question),
    TYPING_PAUSE_MS,
  );
  const quote = createQuery(
    () => (chainId ? { chainId, ramBytes, payer: payer?.actor ?? null } : null),
    (question) => call('quoteNewAccount', question),
    TYPING_PAUSE_MS,
  );
  const nameProblem = $derived(naming.problem);
  const quoteProblem = $derived(quote.problem);
  const unsupported = $derived(quoteProblem?.code === 'unsupported-action');

  const nameHint = $derived.by(() => {
    if (actor === '')
      return '12 characters from a to z and 1 to 5, or as few as 4 on XPR Network. It can never be changed.';
    if (!naming.value) return 'Checking…';
    const { onlyPayer } = naming.value;
    return `${actor} is free.${onlyPayer && !payer ? ` Only ${onlyPayer} can pay for it.` : ''}`;
  });
  const ramHint = $derived.by(() => {
    if (!quote.value) return 'Asking for the price…';
    const { price } = quote.value;
    const cost = price ? `Costs about ${price}.` : 'Capstan cannot tell the price on this chain.';
    return `${cost} The account itself takes about 3000 bytes, and each token about 250.`;
  });

  const task = createReviewedTask<Submitted>(() => {
    name = '';
    onchange();
  });

  async function order(chain: string): Promise<Result<Submitted | null>> {
    const account = { chainId: chain, actor };
    const result = await call('orderAccount', {
      ...account,
      ramBytes,
      payer: payer && toAccountRef(payer),
    });
    if (result.ok && result.value === null) {
      name = '';
      onshare(orderKey(account));
    }
    onchange();
    return result;
  }
</script>

{#if chainId === null}
  <Notice><p>No chain is switched on. Switch one on in Settings.</p></Notice>
{:else}
  <Card>
    <Form onsubmit={() => task.run(() => order(chainId))}>
      <div class="pair">
        <Select
          label="Who pays"
          value={payer ? 'own' : 'other'}
          options={[
            ...(own ? [{ value: 'own', label: `${own.actor}@${own.permission}` }] : []),
            { value: 'other', label: 'Someone else, through a link' },
          ]}
          onchange={(value: string) => (wantsOwnPayer = value === 'own')}
        />
        <Select
          label="Chain"
          value={chainId}
          disabled={payer !== null}
          options={chains.map((chain) => ({ value: chain.id, label: chain.name }))}
          onchange={(id: string) => (chosenChain = id)}
        />
      </div>
      {#if unsupported}
        <Notice><p>{quoteProblem?.message}</p></Notice>
      {:else}
        <TextField
          label="Account name"
          path="actor"
          codes={['invalid-name', 'name-taken', 'name-reserved']}
          data
          hint={nameHint}
          error={problemText(nameProblem)}
          bind:value={name}
        />
        <TextField
          label="RAM in bytes"
          path="ramBytes"
          codes={['invalid-ram']}
          inputmode="numeric"
          hint={ramHint}
          error={problemText(quoteProblem)}
          bind:value={ramText}
        />
        <ProblemNotice problem={task.problem} />
        <div class="cluster">
          <Button type="submit" variant="primary" busy={task.busy}>
            {payer ? 'Review purchase' : 'Make a payment link'}
          </Button>
        </div>
      {/if}
    </Form>
  </Card>
{/if}

<style>
  .pair {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(14rem, 100%), 1fr));
    gap: var(--space-3);
  }
</style>
