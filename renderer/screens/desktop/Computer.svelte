<script lang="ts">
  import { onMount } from 'svelte';
  import Badge from '../../components/Badge.svelte';
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import Loading from '../../components/Loading.svelte';
  import Section from '../../components/Section.svelte';
  import Switch from '../../components/Switch.svelte';
  import { call } from '../../state/bridge.ts';
  import { createQuery } from '../../state/query.svelte.ts';
  import { createTask } from '../../state/task.svelte.ts';
  import SettingRow from '../settings/SettingRow.svelte';
  import { createLinks } from './links.svelte.ts';
  import { handlerText } from './words.ts';

  const links = createLinks();
  const changing = createTask();
  const atLogin = createQuery(
    () => true,
    () => call('readStartAtLogin'),
  );
  const canNotify = createQuery(
    () => true,
    () => call('readCanNotify'),
  );

  async function setAtLogin(enabled: boolean): Promise<void> {
    await changing.run(() => call('setStartAtLogin', { enabled }));
    await atLogin.reload();
  }

  function readAgain(): void {
    void links.read();
    void atLogin.reload();
    void canNotify.reload();
  }

  onMount(() => void links.read());
</script>

<!-- These can be changed in the system's own settings meanwhile. -->
<svelte:window onfocus={readAgain} />

<Section title="This computer">
  <Card flush>
    <SettingRow title="Links from apps" problem={links.taking.problem}>
      {#snippet description()}
        <span role="status">
          {#if links.handler}
            {handlerText(links.handler)}
          {:else if links.readProblem}
            {links.readProblem.message} {links.readProblem.advice}
          {:else}
            <Loading>Asking the system…</Loading>
          {/if}
        </span>
        {#if links.handler && links.handler.kind !== 'capstan'}
          Capstan can take them over, with Anchor’s and Proton’s own links.
        {/if}
      {/snippet}
      {#if links.handler?.kind === 'capstan'}
        <Badge tone="positive">Opens in Capstan</Badge>
      {:else if links.handler ?? links.readProblem}
        <Button size="small" busy={links.taking.busy} onclick={links.takeOver}>
          Open links in Capstan
        </Button>
      {/if}
    </SettingRow>
    <SettingRow title="Start at login" problem={changing.problem ?? atLogin.problem}>
      {#snippet description()}
        Waits in the tray, locked, and listens for requests from your apps.
      {/snippet}
      <Switch aria-label="Start at login" checked={atLogin.value === true} onchange={setAtLogin} />
    </SettingRow>
    {#if canNotify.value === false}
      <SettingRow title="Notifications">
        {#snippet description()}
          The system does not show Capstan’s notifications, so a request may wait unnoticed behind
          another window. Allow them in its settings. macOS shows none from an unsigned build.
        {/snippet}
        <Badge tone="warning">Not shown</Badge>
      </SettingRow>
    {/if}
  </Card>
</Section>
