<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Problem } from '../../preload/contract/index.ts';
  import { isAbout, textAtField } from '../logic/field-problem.ts';
  import type { ControlAttributes, FieldProps } from './field-types.ts';
  import { claimed } from './form-problems.svelte.ts';

  interface Props extends FieldProps {
    control: Snippet<[ControlAttributes]>;
    /** Buttons on the same line as the control. */
    beside?: Snippet;
  }

  let {
    label,
    hideLabel = false,
    hint,
    error: given,
    path,
    codes,
    control,
    beside,
  }: Props = $props();
  const id = $props.id();
  const noteId = `${id}-note`;
  const problem = $derived.by(claimed((each) => isAbout(each, { path, codes })));
  /** A problem with what the field held before it was typed in again. */
  let outdated = $state.raw<Problem | null>(null);
  const current = $derived(problem === outdated ? null : problem);
  const error = $derived(given ?? (current && textAtField(current, label, path)));

  // It may be folded away or scrolled off, but only a submit button gives up the focus.
  $effect(() => {
    const input = current && document.getElementById(id);
    if (!input) return;
    input.closest('details')?.setAttribute('open', '');
    input.closest('.field')?.scrollIntoView({ block: 'nearest' });
    if (document.activeElement?.matches('[type=submit], body')) input.focus();
  });
</script>

<div class="field" oninput={() => (outdated = problem)}>
  <label for={id} class:visually-hidden={hideLabel}>{label}</label>
  <div class="cluster">
    <div class="slot">
      {@render control({
        id,
        'aria-describedby': error || hint ? noteId : undefined,
        'aria-invalid': error ? true : undefined,
      })}
    </div>
    {@render beside?.()}
  </div>
  {#if error}
    <p id={noteId} class="small error" role="alert">{error}</p>
  {:else if hint}
    <p id={noteId} class="small muted">{hint}</p>
  {/if}
</div>

<style>
  .field {
    position: relative;
    display: flex;
    flex-direction: column;
    gap: 0.375rem;
  }

  label {
    align-self: start;
    font-size: var(--text-sm);
    font-weight: 550;
  }

  .slot {
    position: relative;
    display: flex;
    flex: 1 1 10rem;
  }

  .error {
    color: var(--danger);
  }
</style>
