<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { HTMLInputAttributes } from 'svelte/elements';
  import Field from './Field.svelte';
  import type { FieldProps } from './field-types.ts';

  interface Props extends FieldProps, HTMLInputAttributes {
    value: string;
    /** For names, keys and addresses. */
    data?: boolean;
    beside?: Snippet;
  }

  let {
    value = $bindable(),
    data = false,
    label,
    hideLabel,
    hint,
    error,
    path,
    codes,
    beside,
    ...rest
  }: Props = $props();
</script>

<Field {label} {hideLabel} {hint} {error} {path} {codes} {beside}>
  {#snippet control(attributes)}
    <input
      class={['control', { data }]}
      autocomplete="off"
      spellcheck="false"
      bind:value
      {...attributes}
      {...rest}
    />
  {/snippet}
</Field>
