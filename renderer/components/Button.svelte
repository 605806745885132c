<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte';
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import Spinner from './Spinner.svelte';
  import { surroundingWork } from './work.svelte.ts';

  interface Props extends HTMLButtonAttributes {
    variant?: 'primary' | 'secondary' | 'quiet' | 'danger';
    size?: 'small' | 'medium' | 'large';
    icon?: LucideIcon;
    /** Shows a spinner. The button keeps the focus; its task ignores further presses. */
    busy?: boolean;
  }

  let {
    variant = 'secondary',
    size = 'medium',
    icon: Icon,
    busy = false,
    onclick,
    children,
    ...rest
  }: Props = $props();
  const work = surroundingWork();

  $effect(() => (busy ? work?.begin() : undefined));
</script>

<button
  type="button"
  class={[variant, size, { square: !children }]}
  aria-disabled={busy || undefined}
  title={children ? undefined : rest['aria-label']}
  onclick={(event) => {
    const returned: unknown = onclick?.(event);
    void work?.follow(returned);
  }}
  {...rest}
>
  {#if busy}<Spinner />{:else if Icon}<Icon size={16} />{/if}
  {@render children?.()}
</button>

<style>
  button {
    --height: var(--control-height);
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 0.375rem;
    max-width: 100%;
    min-height: var(--height);
    padding: var(--space-1) var(--space-4);
    border: 1px solid transparent;
    border-radius: var(--radius-md);
    font-weight: 550;
    line-height: 1.25;
    user-select: none;
    transition:
      background-color var(--quick),
      color var(--quick);
  }

  .small {
    --height: 1.875rem;
    padding-inline: 0.625rem;
  }

  .large {
    --height: 2.625rem;
    font-size: 0.9375rem;
  }

  .square {
    width: var(--height);
    padding: 0;
  }

  .primary {
    background: var(--accent);
    color: var(--on-accent);
  }

  .primary:enabled:hover {
    background: var(--accent-hover);
  }

  .danger {
    background: var(--danger);
    color: var(--on-danger);
  }

  .danger:enabled:hover {
    background: var(--danger-hover);
  }

  .secondary {
    border-color: var(--line-strong);
    background: var(--surface);
  }

  .secondary:enabled:hover {
    background: var(--fill);
  }

  .quiet {
    color: var(--muted);
  }

  .quiet:enabled:hover {
    background: color-mix(in srgb, var(--text) 7%, transparent);
    color: var(--text);
  }

  button:disabled {
    border-color: transparent;
    background: var(--fill);
    color: var(--line-control);
    cursor: default;
  }

  .quiet:disabled {
    background: none;
  }

  button[aria-disabled] {
    cursor: progress;
  }
</style>
