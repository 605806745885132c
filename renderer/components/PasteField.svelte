<script lang="ts">
  import type { Snippet } from 'svelte';
  import Field from './Field.svelte';
  import type { FieldProps } from './field-types.ts';

  interface Props extends FieldProps {
    value: string;
    placeholder: string;
    beside: Snippet;
    oninput: () => void;
    /** For a pasted screenshot or file. */
    onfiles: (files: File[]) => unknown;
  }

  const MOST_ROWS = 5;

  let { value = $bindable(), placeholder, oninput, onfiles, ...field }: Props = $props();
  const rows = $derived(value.trimEnd().split('\n', MOST_ROWS).length);

  function submitOnEnter(event: KeyboardEvent & { currentTarget: HTMLTextAreaElement }): void {
    if (event.key !== 'Enter' || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    event.currentTarget.form?.requestSubmit();
  }

  function takeFiles(event: ClipboardEvent): void {
    const data = event.clipboardData;
    // Office programs put a picture of the copied text beside it.
    if (!data?.files.length || data.types.includes('text/plain')) return;
    event.preventDefault();
    onfiles([...data.files]);
  }
</script>

<!-- Not an input: that drops line ends, and a comment then runs on over all that follows it. -->
<Field {...field}>
  {#snippet control(attributes)}
    <textarea
      class="control"
      class:single={rows === 1}
      spellcheck="false"
      {rows}
      {placeholder}
      {oninput}
      onkeydown={submitOnEnter}
      onpaste={takeFiles}
      bind:value
      {...attributes}></textarea>
  {/snippet}
</Field>

<style>
  textarea {
    overflow-x: hidden;
    white-space: pre;
    resize: none;
  }

  .single {
    overflow-y: hidden;
  }
</style>
