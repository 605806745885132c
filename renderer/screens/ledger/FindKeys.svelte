<script lang="ts">
  import type { LedgerKeyView, LedgerReading } from '../../../preload/contract/index.ts';
  import Badge from '../../components/Badge.svelte';
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import Form from '../../components/Form.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import Row from '../../components/Row.svelte';
  import Section from '../../components/Section.svelte';
  import TextField from '../../components/TextField.svelte';
  import { problemText } from '../../logic/format.ts';
  import { call } from '../../state/bridge.ts';
  import { createTask } from '../../state/task.svelte.ts';
  import Unchecked from '../accounts/Unchecked.svelte';
  import KeyLine from './KeyLine.svelte';
  import { createUseSearch } from './search.svelte.ts';

  const KEYS_AT_ONCE = 5;

  let { stored, onadd }: { stored: LedgerKeyView[]; onadd: (view: LedgerKeyView) => void } =
    $props();
  const task = createTask();
  const uses = createUseSearch();
  let path = $state("44'/194'/0'/0/0");
  let reading = $state.raw<LedgerReading | null>(null);
  const isBadPath = $derived(task.problem?.code === 'ledger-bad-path');

  async function read(from: string): Promise<void> {
    path = from;
    const result = await task.run(() => call('readLedgerKeys', { path, count: KEYS_AT_ONCE }));
    if (!result) return;
    reading = result.value;
    uses.search(reading.keys);
  }

  function isStored({ publicKey, path }: LedgerKeyView): boolean {
    return stored.some((key) => key.publicKey === publicKey && key.path === path);
  }
</script>

<Section title="Find accounts">
  <Card>
    <p>
      Plug in your Ledger, unlock it and open its Vaulta app, which serves every chain here. Older
      versions are called EOS.
    </p>
    <Form onsubmit={() => read(path)}>
      <TextField
        label="First path"
        data
        hint="Most people leave this as it is. Reads {KEYS_AT_ONCE} keys from here on. The nodes of your chains are told these public keys."
        error={isBadPath ? problemText(task.problem) : null}
        oninput={() => (task.problem = null)}
        bind:value={path}
      >
        {#snippet beside()}
          <Button type="submit" variant="primary" busy={task.busy}>Read keys</Button>
        {/snippet}
      </TextField>
    </Form>
    <ProblemNotice problem={isBadPath ? null : task.problem} tone="warning" />
  </Card>
  {#if reading}
    {@const { keys, nextPath, name, version, contractData, verbose } = reading}
    <Card flush>
      <ul aria-label="Keys on the device">
        {#each keys as view (view.path)}
          <KeyLine {view} usage={uses.describe(view.publicKey)}>
            {#if isStored(view)}
              <Badge tone="positive">Added</Badge>
            {:else}
              <Button size="small" aria-label="Add key {view.path}" onclick={() => onadd(view)}>
                Add key
              </Button>
            {/if}
          </KeyLine>
        {/each}
        <Row>
          <p class="small muted" role="status">
            {name} app {version}. Contract data is {contractData ? 'on' : 'off'}.
            {#if !contractData}
              {name === 'EOS' ? 'Logins and most apps' : 'Most apps and tokens'} need it on, in the app’s
              settings.
            {/if}
            {#if verbose === false}Verbose is off, so it shows no checksums.{/if}
          </p>
          {#snippet trailing()}
            {#if nextPath}
              <Button size="small" busy={task.busy} onclick={() => read(nextPath)}>
                Read the next {KEYS_AT_ONCE}
              </Button>
            {/if}
          {/snippet}
        </Row>
      </ul>
    </Card>
    <Unchecked reasons={uses.unchecked} onretry={() => uses.search(keys)} />
  {/if}
</Section>
