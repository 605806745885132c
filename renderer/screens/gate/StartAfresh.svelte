<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import Form from '../../components/Form.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { call } from '../../state/bridge.ts';
  import { createTask } from '../../state/task.svelte.ts';
  import Gate from './Gate.svelte';
  import NewPassword from './NewPassword.svelte';
  import OldWalletNotice from './OldWalletNotice.svelte';

  let { onback }: { onback: () => void } = $props();
  const task = createTask();
  let newPassword = $state<{ confirmed: () => string | null }>();

  async function create(): Promise<void> {
    const password = newPassword?.confirmed();
    if (password) await task.run(() => call('createWallet', { password, replace: true }));
  }
</script>

<Gate
  title="Start with an empty wallet"
  lead="Your accounts are still on their chains. To use them again you need a private key, a phrase, an owner certificate, a Ledger or another wallet’s file."
>
  <Card>
    <Form onsubmit={create}>
      <NewPassword label="Password" oninput={() => (task.problem = null)} bind:this={newPassword} />
      <OldWalletNotice />
      <ProblemNotice problem={task.problem} />
      <Button type="submit" variant="primary" size="large" busy={task.busy}>
        Create empty wallet
      </Button>
    </Form>
  </Card>
  <Button variant="quiet" disabled={task.busy} onclick={onback}>Back</Button>
</Gate>
