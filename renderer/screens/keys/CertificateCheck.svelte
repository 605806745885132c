<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import Form from '../../components/Form.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import TextField from '../../components/TextField.svelte';
  import { call } from '../../state/bridge.ts';
  import { createTask } from '../../state/task.svelte.ts';
  import StepButtons from '../add-account/StepButtons.svelte';

  interface Props {
    secretId: string;
    count: number;
    onconfirmed: () => void;
    onback: () => void;
  }

  let { secretId, count, onconfirmed, onback }: Props = $props();
  const task = createTask();
  const typed = $state<Record<number, string>>({});
  const places = $derived([...Array(count).keys()]);

  async function confirm(): Promise<void> {
    const words = places.map((place) => typed[place] ?? '');
    if (await task.run(() => call('confirmCertificate', { secretId, words }))) onconfirmed();
  }
</script>

<Form onsubmit={confirm}>
  <Card>
    <div class="words">
      {#each places as place (place)}
        <TextField
          label="Word {place + 1}"
          path="words.{place}"
          data
          maxlength={32}
          bind:value={() => typed[place] ?? '', (word: string) => (typed[place] = word)}
        />
      {/each}
    </div>
  </Card>
  <ProblemNotice problem={task.problem} />
  <StepButtons>
    <Button onclick={onback}>See the words again</Button>
    <Button type="submit" variant="primary" busy={task.busy}>Check words</Button>
  </StepButtons>
</Form>

<style>
  .words {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(max(9rem, 30%), 1fr));
    gap: var(--space-3);
  }
</style>
