<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { untrack } from 'svelte';
  import Button from '../../components/Button.svelte';
  import TextField from '../../components/TextField.svelte';

  interface Props {
    /** Such as "Key 2", which is also how a message refers to it. */
    label: string;
    /** Where the entry is in the command's input, and the name of its value there. */
    path: string;
    part: string;
    placeholder: string;
    hint?: string;
    value: string;
    weight: string;
    onremove: () => void;
  }

  let {
    label,
    path,
    part,
    placeholder,
    hint,
    value = $bindable(),
    weight = $bindable(),
    onremove,
  }: Props = $props();

  /** A row that was just added is ready to be typed in. */
  function focusIfEmpty(input: HTMLElement): void {
    if (untrack(() => value) === '') input.focus();
  }
</script>

<div class="entry" role="group" aria-label="{label} and its weight">
  <TextField
    {label}
    path="{path}.{part}"
    {placeholder}
    {hint}
    data
    bind:value
    {@attach focusIfEmpty}
  />
  <TextField label="Weight" path="{path}.weight" inputmode="numeric" bind:value={weight} />
  <span>
    <Button variant="quiet" icon={X} aria-label="Remove {label.toLowerCase()}" onclick={onremove} />
  </span>
</div>

<style>
  .entry {
    display: grid;
    grid-template-columns: 1fr 4rem auto;
    align-items: start;
    gap: var(--space-2);
  }

  .entry :global(input) {
    font-size: var(--text-xs);
    scroll-margin-bottom: 4.25rem;
  }

  /* Level with the fields, beneath their labels. */
  span {
    margin: 1.6rem calc(-1 * var(--space-2)) 0 calc(-1 * var(--space-1));
  }

  @media (max-width: 22rem) {
    .entry {
      grid-template-columns: 1fr auto;
    }

    .entry > :global(:first-child) {
      grid-column: 1 / -1;
    }
  }
</style>
