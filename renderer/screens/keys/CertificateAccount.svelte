<script lang="ts">
  import type { AccountRef, Commands } from '../../../preload/contract/index.ts';
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import Form from '../../components/Form.svelte';
  import PasswordField from '../../components/PasswordField.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import Select from '../../components/Select.svelte';
  import { call } from '../../state/bridge.ts';
  import { createTask } from '../../state/task.svelte.ts';
  import { wallet } from '../../state/wallet.svelte.ts';
  import StepButtons from '../add-account/StepButtons.svelte';

  interface Props {
    onstarted: (draft: Commands['startCertificate']['output']) => void;
    oncancel: () => void;
  }

  let { onstarted, oncancel }: Props = $props();
  const task = createTask();
  let password = $state('');
  let chosenId = $state<string>();
  const accounts = $derived(new Map(wallet().accounts.map((account) => [idOf(account), account])));
  const chosen = $derived(accounts.get(chosenId ?? '') ?? wallet().selected);

  function idOf({ chainId, actor }: AccountRef): string {
    return `${chainId} ${actor}`;
  }

  async function start(): Promise<void> {
    if (!chosen) return;
    const { chainId, actor } = chosen;
    const started = await task.run(() => call('startCertificate', { chainId, actor, password }));
    if (started) onstarted(started.value);
  }
</script>

<Form onsubmit={start}>
  <Card>
    {#if chosen}
      <Select
        label="Account to recover"
        hint="Its owner key must be in this wallet. Capstan checks that on the chain."
        value={idOf(chosen)}
        options={[...accounts].map(([value, { actor, chainName }]) => ({
          value,
          label: `${actor} on ${chainName}`,
        }))}
        onchange={(id: string) => (chosenId = id)}
      />
      <PasswordField
        label="Wallet password"
        path="password"
        codes={['wrong-password']}
        oninput={() => (task.problem = null)}
        bind:value={password}
      />
    {:else}
      <p class="muted">Add an account to this wallet first.</p>
    {/if}
  </Card>
  <ProblemNotice problem={task.problem} />
  <StepButtons {oncancel}>
    <Button type="submit" variant="primary" busy={task.busy} disabled={!chosen}>Continue</Button>
  </StepButtons>
</Form>
