<script lang="ts">
  import { tick } from 'svelte';
  import type { CheckedAccount, Result } from '../../../preload/contract/index.ts';
  import AccountName from '../../components/AccountName.svelte';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import Notice from '../../components/Notice.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import Select from '../../components/Select.svelte';
  import TextField from '../../components/TextField.svelte';
  import { accountKey, toAccountRef } from '../../logic/accounts.ts';
  import { call } from '../../state/bridge.ts';
  import { createTask } from '../../state/task.svelte.ts';
  import { wallet } from '../../state/wallet.svelte.ts';
  import { controlText } from './control-text.ts';

  let { onadded, onclose }: { onadded: (actor: string) => void; onclose: () => void } = $props();
  const task = createTask();
  const chains = $derived(wallet().settings.chains.filter(({ enabled }) => enabled));
  let chosenId = $state(wallet().selected?.chainId);
  let name = $state('');
  let answer = $state.raw<{ query: string; found: CheckedAccount[] } | null>(null);
  let permission = $state<string>();
  let choices = $state<HTMLElement>();
  const chainId = $derived((chains.find(({ id }) => id === chosenId) ?? chains[0])?.id ?? '');
  const query = $derived(`${chainId} ${name}`);
  const found = $derived(answer?.query === query ? answer.found : null);
  const chosen = $derived(found?.find((account) => account.permission === permission));

  function signs({ control }: CheckedAccount): boolean {
    return control.kind === 'signs';
  }

  /** A watched account can be added again once the wallet can sign for it. */
  function isAdded(account: CheckedAccount): boolean {
    const known = wallet().accounts.find((other) => accountKey(other) === accountKey(account));
    return known !== undefined && !(known.watchOnly && signs(account));
  }

  async function lookUp(): Promise<void> {
    const asked = query;
    const result = await task.run(() => call('checkPermissions', { chainId, name }));
    if (!result) return;
    answer = { query: asked, found: result.value };
    const open = result.value.filter((account) => !isAdded(account));
    const usual = open.filter((account) => account.permission !== 'owner');
    const active = usual.find((account) => account.permission === 'active');
    permission = (active && signs(active) ? active : (usual.find(signs) ?? active))?.permission;
    if (permission !== undefined) return;
    // With nothing chosen the button is disabled, and can no longer hold the focus.
    await tick();
    const form = choices?.closest('form');
    (choices?.querySelector<HTMLElement>(':enabled') ?? form?.querySelector('input'))?.focus();
  }

  function add(account: CheckedAccount): Promise<Result<unknown>> {
    const ref = toAccountRef(account);
    return signs(account) ? call('addAccounts', { accounts: [ref] }) : call('watchAccount', ref);
  }

  async function submit(): Promise<void> {
    const account = chosen;
    if (!found) {
      await lookUp();
    } else if (account && (await task.run(() => add(account)))) {
      onadded(account.actor);
      onclose();
    }
  }
</script>

<Dialog title="Add an account by name" {onclose} onsubmit={submit}>
  {#if chains.length === 0}
    <Notice>No chain is switched on. Switch one on in Settings.</Notice>
  {:else}
    <TextField
      label="Account name"
      path="name"
      codes={['unknown-account']}
      data
      hint="Any account. If this wallet cannot sign for it, it is added as watch-only."
      oninput={() => (task.problem = null)}
      bind:value={name}
    />
    <Select
      label="Chain"
      value={chainId}
      options={chains.map((chain) => ({ value: chain.id, label: chain.name }))}
      onchange={(id: string) => (chosenId = id)}
    />
  {/if}
  {#if found}
    <fieldset bind:this={choices}>
      <legend class="small">Permission</legend>
      {#each found as account (account.permission)}
        <label>
          <input
            type="radio"
            name="permission"
            value={account.permission}
            disabled={isAdded(account)}
            bind:group={permission}
          />
          <span>
            <AccountName actor={account.actor} permission={account.permission} /><br />
            <span class="small muted">
              {isAdded(account) ? 'Already added' : controlText(account.control)}
            </span>
          </span>
        </label>
      {/each}
    </fieldset>
  {/if}
  <ProblemNotice problem={task.problem} />
  {#snippet actions()}
    <Button
      type="submit"
      variant="primary"
      busy={task.busy}
      disabled={found ? !chosen : chains.length === 0}
    >
      {#if !found}Look up{:else if chosen && !signs(chosen)}Watch account{:else}Add account{/if}
    </Button>
  {/snippet}
</Dialog>

<style>
  legend {
    font-weight: 550;
  }

  label {
    display: flex;
    gap: 0.625rem;
    margin-top: var(--space-2);
  }

  label:has(:disabled) {
    color: var(--muted);
  }

  input {
    flex: none;
    width: 1rem;
    height: 1.3125rem;
  }
</style>
