<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import Form from '../../components/Form.svelte';
  import Row from '../../components/Row.svelte';
  import Section from '../../components/Section.svelte';
  import Switch from '../../components/Switch.svelte';
  import TextField from '../../components/TextField.svelte';
  import { problemText } from '../../logic/format.ts';
  import { call } from '../../state/bridge.ts';
  import { createTask } from '../../state/task.svelte.ts';
  import { wallet } from '../../state/wallet.svelte.ts';
  import type { Save } from './save.ts';
  import Setting from './Setting.svelte';

  const task = createTask();
  const storedRelay = $derived(wallet().settings.relay);
  let relay = $derived(storedRelay);
  let saved = $state(false);

  async function saveRelay(): Promise<void> {
    saved = (await task.run(() => call('changeSettings', { relay: relay.trim() }))) !== null;
  }

  function edited(): void {
    saved = false;
    task.problem = null;
  }
</script>

<Section title="Requests from apps">
  <Card flush>
    <Setting
      title="Predict effects"
      description="Tries each transaction on a node before you sign, and shows what would leave and arrive. The node sees the transaction even if you then reject it."
    >
      {#snippet children(save: Save)}
        <Switch
          aria-label="Predict effects"
          checked={wallet().settings.predictEffects}
          onchange={(predictEffects: boolean) => save({ predictEffects })}
        />
      {/snippet}
    </Setting>
    <Setting
      title="Wake-up link"
      description="Asks apps to open Capstan with each request, so that it starts even when you have quit it. Your browser may ask you each time."
    >
      {#snippet children(save: Save)}
        <Switch
          aria-label="Wake-up link"
          checked={wallet().settings.wakeUpLink}
          onchange={(wakeUpLink: boolean) => save({ wakeUpLink })}
        />
      {/snippet}
    </Setting>
    <Row as="div">
      <Form onsubmit={saveRelay}>
        <TextField
          label="Relay"
          data
          hint={saved
            ? `Saved${wallet().settings.offline ? ', but not tried in offline mode' : ''}. New logins will use this relay.`
            : 'Carries encrypted requests from apps to Capstan. A change applies to new logins.'}
          error={problemText(task.problem)}
          oninput={edited}
          bind:value={relay}
        >
          {#snippet beside()}
            <Button type="submit" busy={task.busy}>Save relay</Button>
          {/snippet}
        </TextField>
      </Form>
    </Row>
  </Card>
</Section>
