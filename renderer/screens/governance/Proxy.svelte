<script lang="ts">
  import type { AccountView, VoteChoice } from '../../../preload/contract/index.ts';
  import Button from '../../components/Button.svelte';
  import Form from '../../components/Form.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import TextField from '../../components/TextField.svelte';
  import { toAccountRef } from '../../logic/accounts.ts';
  import { countOf, problemText } from '../../logic/format.ts';
  import { call } from '../../state/bridge.ts';
  import { createQuery, TYPING_PAUSE_MS } from '../../state/query.svelte.ts';
  import { createTask, type Task } from '../../state/task.svelte.ts';
  import Names from './Names.svelte';

  interface Props {
    account: AccountView;
    proxy: string;
    vote: (task: Task, choice: VoteChoice) => Promise<void>;
  }

  let { account, proxy = $bindable(), vote }: Props = $props();
  const task = createTask();
  const name = $derived(proxy.trim());
  const check = createQuery(
    () => (name === '' ? null : { account: toAccountRef(account), proxy: name }),
    (input) => call('checkProxy', input),
    TYPING_PAUSE_MS,
  );
  const hint = $derived.by(() => {
    if (name === '') return 'An account that has registered as a proxy.';
    if (!check.value) return 'Checking…';
    return `A registered proxy. It votes for ${countOf(check.value.producers.length, 'producer')}.`;
  });
</script>

<Form onsubmit={() => vote(task, { proxy })}>
  <p class="muted">
    A proxy chooses producers for you, in place of your own choice. It cannot touch your tokens.
  </p>
  <TextField
    label="Proxy account"
    data
    bind:value={proxy}
    oninput={() => (task.problem = null)}
    {hint}
    codes={['invalid-name', 'invalid-proxy']}
    error={problemText(check.problem)}
  />
  <ProblemNotice problem={task.problem} />
  <div class="cluster">
    <Button type="submit" variant="primary" busy={task.busy}>Review vote</Button>
  </div>
  {#if check.value?.producers.length}
    <Names names={check.value.producers} label="The proxy's choice" />
  {/if}
</Form>
