<script lang="ts">
  import { untrack } from 'svelte';
  import type { ChainAccount, LinkedAction } from '../../../preload/contract/index.ts';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import Loading from '../../components/Loading.svelte';
  import Notice from '../../components/Notice.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import TextField from '../../components/TextField.svelte';
  import { problemText } from '../../logic/format.ts';
  import { call } from '../../state/bridge.ts';
  import { createQuery, TYPING_PAUSE_MS } from '../../state/query.svelte.ts';
  import { createReviewedTask } from './reviewed-task.svelte.ts';
  import { linkLine } from './wording.ts';

  interface Props {
    account: ChainAccount;
    /** Null removes a link. */
    permission: string | null;
    start?: LinkedAction;
    onclose: () => void;
  }

  let { account, permission, start, onclose }: Props = $props();
  const task = createReviewedTask(() => onclose());
  let contract = $state(untrack(() => start?.contract ?? ''));
  let action = $state(untrack(() => start?.action ?? ''));
  const link = $derived({ ...account, contract: contract.trim(), action: action.trim() });
  const problem = $derived(task.problem ?? task.failure);
  const forecast = createQuery(
    () => (link.contract === '' ? null : { ...link, permission }),
    (question) => call('previewLink', question),
    TYPING_PAUSE_MS,
  );

  async function submit(): Promise<void> {
    await task.run(() =>
      permission ? call('linkAction', { ...link, permission }) : call('unlinkAction', link),
    );
  }
</script>

<Dialog
  title={permission ? `Link an action to ${permission}` : 'Unlink an action'}
  {onclose}
  onsubmit={submit}
>
  {#if permission}
    <p class="muted">
      The action will need <span class="data">{permission}</span> or a permission above it. Without
      a link it needs <span class="data">active</span>.
    </p>
  {/if}
  <TextField
    label="Contract"
    path="contract"
    codes={['unknown-account']}
    data
    bind:value={contract}
  />
  <TextField
    label="Action"
    path="action"
    codes={['invalid-link']}
    hint="Leave it empty for all actions of the contract."
    data
    bind:value={action}
  />
  <div role="status">
    {#if forecast.value}
      {@const { tone, text } = linkLine(link, forecast.value)}
      <Notice {tone}><p>{text}</p></Notice>
    {:else if forecast.problem}
      {#if !problem}<Notice><p>{problemText(forecast.problem)}</p></Notice>{/if}
    {:else if link.contract === ''}
      <Notice><p>Name the contract.</p></Notice>
    {:else}
      <Loading>Working out who could run it…</Loading>
    {/if}
  </div>
  <ProblemNotice {problem} />
  {#snippet actions()}
    <Button type="submit" variant="primary" busy={task.busy}>Review change</Button>
  {/snippet}
</Dialog>
