<script lang="ts">
  import { onMount, type Snippet } from 'svelte';
  import Button from './Button.svelte';
  import { returnFocus } from './focus.ts';
  import Form from './Form.svelte';
  import { watchWork } from './work.svelte.ts';

  interface Props {
    title: string;
    wide?: boolean;
    /** Closing really stops its work. Otherwise Cancel and Escape are off while any is under way. */
    stoppable?: boolean;
    onsubmit: () => unknown;
    /** The dialog is open for as long as it is mounted; unmount it here. */
    onclose: () => void;
    children: Snippet;
    /** Shown after Cancel. Without any, that button says Close. */
    actions?: Snippet;
  }

  let {
    title,
    wide = false,
    stoppable = false,
    onsubmit,
    onclose,
    children,
    actions,
  }: Props = $props();
  const id = $props.id();
  const work = watchWork();
  const held = $derived(work.underWay && !stoppable);
  let dialog: HTMLDialogElement;

  onMount(() => {
    const opener = document.activeElement;
    dialog.showModal();
    return (): void => {
      // At once, so that a dialog which follows this one has the same opener.
      if (opener instanceof HTMLElement) opener.focus();
      void returnFocus(opener);
    };
  });
</script>

<!-- Chromium lets a page refuse only the first Escape, so the dialog may have to open again. -->
<dialog
  bind:this={dialog}
  class:wide
  aria-labelledby={id}
  oncancel={(event) => held && event.preventDefault()}
  onclose={() => (held ? dialog.showModal() : onclose())}
>
  <Form onsubmit={() => work.follow(onsubmit())}>
    <h2 {id}>{title}</h2>
    {@render children()}
    <div class="cluster actions">
      <Button disabled={held} onclick={onclose}>{actions ? 'Cancel' : 'Close'}</Button>
      {@render actions?.()}
    </div>
  </Form>
</dialog>

<style>
  dialog {
    width: 27rem;
    max-width: calc(100vw - 2 * var(--gutter));
    max-height: calc(100dvh - 2 * var(--gutter));
    margin: auto;
    padding: var(--inset) var(--inset) 0;
    border: 1px solid var(--line);
    border-radius: var(--radius-lg);
    background: var(--surface);
    /* Chromium 114 does not pass custom properties on to ::backdrop. */
    box-shadow:
      var(--shadow-dialog),
      0 0 0 100vmax var(--scrim);
    scroll-padding-bottom: 6rem;
  }

  dialog::backdrop {
    background: none;
  }

  .wide {
    width: 39rem;
  }

  h2 {
    font-size: var(--text-xl);
  }

  .actions {
    position: sticky;
    bottom: 0;
    justify-content: end;
    margin: var(--space-1) calc(-1 * var(--inset)) 0;
    padding: var(--space-3) var(--inset);
    border-top: 1px solid var(--line);
    background: var(--surface);
  }

  @media (max-height: 20rem) {
    .actions {
      position: static;
    }
  }
</style>
