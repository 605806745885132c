<script lang="ts">
  import type { AutoSignOffer, AutoSignTerms } from '../../../preload/contract/index.ts';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import Select from '../../components/Select.svelte';
  import TextField from '../../components/TextField.svelte';
  import { call } from '../../state/bridge.ts';
  import { createTask } from '../../state/task.svelte.ts';
  import { codeOf, DURATIONS } from './terms.ts';

  interface Props {
    reviewId: string;
    offer: AutoSignOffer;
    onaccept: (terms: AutoSignTerms) => void;
    onclose: () => void;
  }

  let { reviewId, offer, onaccept, onclose }: Props = $props();
  const task = createTask();
  let free = $state.raw<string[]>([]);
  let cap = $state('');
  let perHour = $state('60');
  let minutes = $state(60);

  function fix(name: string, fixed: boolean): void {
    free = fixed ? free.filter((other) => other !== name) : [...free, name];
  }

  async function submit(): Promise<void> {
    const terms = {
      fixedFields: offer.fields.map(({ name }) => name).filter((name) => !free.includes(name)),
      cap: offer.spends === null ? null : cap,
      perHour: Number(perHour),
      minutes,
    };
    if (await task.run(() => call('planAutoSign', { reviewId, terms }))) onaccept(terms);
  }
</script>

<Dialog title="Sign repeats without asking" wide onsubmit={submit} {onclose}>
  <p class="muted">
    Once you approve this request, the app may repeat
    <span class="data">{offer.contract}::{offer.action}</span> while Capstan is unlocked. Anything with
    a warning or a fee is still put to you.
  </p>
  {#if offer.fields.length > 0}
    <fieldset>
      <legend>Must stay the same</legend>
      {#each offer.fields as { name, value, required } (name)}
        <label>
          <input
            type="checkbox"
            checked={!free.includes(name)}
            disabled={required}
            onchange={(event) => fix(name, event.currentTarget.checked)}
          />
          <span>
            <span class="data">{name}</span>
            <bdi class="muted">
              {free.includes(name) ? 'anything the app chooses' : value || '(empty)'}
            </bdi>
          </span>
        </label>
      {/each}
    </fieldset>
  {/if}
  {#if offer.spends !== null}
    <TextField
      label="Spending cap"
      data
      inputmode="decimal"
      placeholder={codeOf(offer.spends)}
      hint="For all repeats together. This request names {offer.spends}, which is not counted."
      codes={['invalid-amount']}
      oninput={() => (task.problem = null)}
      bind:value={cap}
    />
  {:else}
    <p class="small muted">
      The action names no token amount, so no cap applies. Leave a field free only if you would
      accept any value in it.
    </p>
  {/if}
  <div class="limits">
    <TextField
      label="Repeats an hour"
      path="terms.perHour"
      data
      inputmode="numeric"
      bind:value={perHour}
    />
    <Select
      label="Ends after"
      value={minutes}
      options={DURATIONS}
      onchange={(chosen: number) => (minutes = chosen)}
    />
  </div>
  <ProblemNotice problem={task.problem} />
  {#snippet actions()}
    <Button type="submit" variant="primary" busy={task.busy}>Allow repeats</Button>
  {/snippet}
</Dialog>

<style>
  fieldset {
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }

  legend {
    padding: 0;
    font-weight: 550;
  }

  label {
    display: flex;
    align-items: baseline;
    gap: var(--space-2);
    margin-top: var(--space-2);
    overflow-wrap: anywhere;
  }

  .limits {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(10rem, 1fr));
    gap: var(--space-4);
  }
</style>
