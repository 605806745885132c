<script lang="ts">
  import type { AccountView } from '../../../preload/contract/index.ts';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import TextField from '../../components/TextField.svelte';
  import { toAccountRef } from '../../logic/accounts.ts';
  import { call } from '../../state/bridge.ts';
  import { createTask } from '../../state/task.svelte.ts';

  interface Props {
    account: AccountView;
    onadded: () => unknown;
    onclose: () => void;
  }

  let { account, onadded, onclose }: Props = $props();
  const task = createTask();
  let contract = $state('');
  let code = $state('');

  async function add(): Promise<void> {
    const input = { account: toAccountRef(account), contract, code };
    if (!(await task.run(() => call('addToken', input)))) return;
    onadded();
    onclose();
  }
</script>

<Dialog title="Add a token" onsubmit={add} {onclose}>
  <p class="muted">
    It will be listed for all your accounts on <bdi>{account.chainName}</bdi>. Anyone can issue a
    token with any symbol, so take the contract from a source that you trust.
  </p>
  <TextField label="Contract" data codes={['invalid-name']} bind:value={contract} />
  <TextField
    label="Symbol"
    data
    codes={['invalid-symbol', 'unknown-token', 'token-listed']}
    bind:value={code}
  />
  <ProblemNotice problem={task.problem} />
  {#snippet actions()}
    <Button type="submit" variant="primary" busy={task.busy}>Check and add</Button>
  {/snippet}
</Dialog>
