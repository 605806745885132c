<script lang="ts">
  import { tick, untrack } from 'svelte';
  import type { ChainView } from '../../../preload/contract/index.ts';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import Switch from '../../components/Switch.svelte';
  import TextArea from '../../components/TextArea.svelte';
  import TextField from '../../components/TextField.svelte';
  import { createChainEditor } from '../../state/chain-editor.svelte.ts';
  import { wallet } from '../../state/wallet.svelte.ts';

  let { chain, onclose }: { chain: ChainView | null; onclose: () => void } = $props();
  const editor = createChainEditor(untrack(() => chain));
  const form = $state(editor.form);
  const errors = $derived(editor.errors);
  const custom = $derived(!chain?.builtIn);
  const offline = $derived(wallet().settings.offline);
  const { task } = editor;

  async function save(anyway = false): Promise<void> {
    if (await editor.save(anyway)) {
      onclose();
    } else {
      await tick();
      document.querySelector<HTMLElement>('dialog [aria-invalid]')?.focus();
    }
  }
</script>

<Dialog
  title={chain ? `Edit ${chain.name}` : 'Add a custom chain'}
  wide
  onsubmit={() => save()}
  {onclose}
>
  {#if custom}<TextField
      label="Chain name"
      path="chain.name"
      error={errors.name}
      bind:value={form.name}
    />{/if}
  <TextArea
    label="Nodes"
    hint={offline
      ? 'None is needed in offline mode, and nothing here can be checked.'
      : 'One address on each line. Capstan checks that each serves this chain.'}
    path="chain.nodes"
    error={errors.nodes}
    bind:value={form.nodes}
  />
  <TextField
    label="Chain id"
    data
    readonly={chain !== null}
    placeholder={offline ? undefined : 'Leave empty to ask the first node'}
    path="chain.id"
    error={errors.id}
    bind:value={form.id}
  >
    {#snippet beside()}
      {#if custom && !offline}
        <Button busy={editor.asking} onclick={editor.askNode}>Ask the node</Button>
      {/if}
    {/snippet}
  </TextField>
  {#if custom}
    <div class="columns">
      <TextField
        label="Token symbol"
        data
        path="chain.token.symbol"
        error={errors.tokenCode}
        bind:value={form.tokenCode}
      />
      <TextField
        label="Decimals"
        data
        inputmode="numeric"
        path="chain.token.decimals"
        error={errors.tokenDecimals}
        bind:value={form.tokenDecimals}
      />
      <TextField
        label="Token contract"
        data
        path="chain.token.contract"
        error={errors.tokenContract}
        bind:value={form.tokenContract}
      />
    </div>
    <div class="columns">
      <TextField
        label="System account"
        data
        path="chain.systemAccount"
        error={errors.systemAccount}
        bind:value={form.systemAccount}
      />
      <TextField
        label="Key prefix"
        data
        path="chain.keyPrefix"
        error={errors.keyPrefix}
        bind:value={form.keyPrefix}
      />
      <div class="testnet">
        <Switch checked={form.testnet} onchange={(testnet: boolean) => (form.testnet = testnet)}>
          Testnet
        </Switch>
      </div>
    </div>
    <TextField
      label="Explorer"
      data
      hint="Optional. The transaction id is added to the end of this address."
      path="chain.explorer"
      bind:value={form.explorer}
    />
  {/if}
  <TextField
    label="Fuel provider"
    data
    hint="Optional. Asked to pay for CPU and NET when your account is short of them."
    path="chain.fuel"
    bind:value={form.fuel}
  />
  <TextField
    label="Fee cap"
    data
    inputmode="decimal"
    hint="The most that the provider may charge for one transaction. 0 allows only free offers."
    placeholder="Default"
    path="feeCap"
    bind:value={form.feeCap}
  />
  <ProblemNotice problem={task.problem} />
  {#snippet actions()}
    {#if task.problem?.code === 'chain-mismatch'}
      <Button onclick={() => save(true)}>Save anyway</Button>
    {/if}
    <Button type="submit" variant="primary" busy={task.busy && !editor.asking}>Save chain</Button>
  {/snippet}
</Dialog>

<style>
  .columns {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(7.5rem, 1fr));
    gap: var(--space-3);
  }

  .testnet {
    display: flex;
    align-self: end;
    height: var(--control-height);
  }
</style>
