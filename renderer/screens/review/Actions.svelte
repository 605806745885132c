<script lang="ts">
  import type { ActionView } from '../../../preload/contract/index.ts';
  import Badge from '../../components/Badge.svelte';
  import ActionDetails from './ActionDetails.svelte';
  import Actions from './Actions.svelte';
  import Sentence from './Sentence.svelte';

  interface Props {
    label: string;
    actions: ActionView[];
    alarms?: Map<number, 'danger' | 'warning'>;
    /** For the actions inside another: its number and a dot. */
    prefix?: string;
  }

  /** Past this, rows are laid out only as they come near the window. All are always in the page. */
  const MANY = 40;

  let { label, actions, alarms, prefix = '' }: Props = $props();
  const nested = $derived(prefix !== '');

  function authorizationOf({ authorization }: ActionView): string {
    const levels = authorization.map(({ actor, permission }) => `${actor}@${permission}`);
    return levels.join(', ') || 'no authorization';
  }
</script>

<ol aria-label={label} class:many={actions.length > MANY} class:nested>
  {#each actions as action, index (index)}
    {@const alarm = alarms?.get(index)}
    {@const number = `${prefix}${index + 1}`}
    <li class:added={action.addedByProvider && !alarm}>
      {#if actions.length > 1 || nested}
        <span class="number" data-tone={alarm ?? 'neutral'}>{number}</span>
      {/if}
      <div class="body">
        <p class="sentence"><Sentence parts={action.sentence} /></p>
        <p class="cluster print">
          <span class="data">{action.account}::{action.name} · {authorizationOf(action)}</span>
          {#if alarm}<Badge tone={alarm}>{alarm === 'danger' ? 'Danger' : 'Warning'}</Badge>{/if}
          {#if action.addedByProvider}
            <Badge>Added by the resource provider</Badge>
          {:else if action.contextFree}
            <Badge>Context-free{action.fields ? ': see Fields' : ''}</Badge>
          {:else if !action.recognised}
            <Badge>Unfamiliar action: see Fields</Badge>
          {/if}
        </p>
        {#each action.details as detail, position (position)}<ActionDetails {detail} />{/each}
      </div>
      {#if action.inner}
        <div class="inner">
          <h3 class="small">{action.inner.title}</h3>
          <Actions
            label="Inside action {number}"
            actions={action.inner.actions}
            prefix="{number}."
          />
        </div>
      {/if}
    </li>
  {:else}
    <li class="muted">This transaction has no actions.</li>
  {/each}
</ol>

<style>
  li {
    display: flex;
    flex-wrap: wrap;
    align-items: start;
    gap: var(--space-3);
    padding: 0.875rem var(--inset);
    overflow: clip;
  }

  li:not(:first-child) {
    border-top: 1px solid var(--line);
  }

  .body {
    flex: 1;
  }

  .many li {
    content-visibility: auto;
    contain-intrinsic-size: auto 3rem;
  }

  .number {
    flex: none;
    min-width: 1.5rem;
    margin-top: 1px;
    padding-inline: var(--space-1);
    border-radius: var(--radius-lg);
    background: var(--tone-soft);
    color: var(--tone);
    font-size: var(--text-xs);
    font-weight: 600;
    line-height: 1.5rem;
    text-align: center;
  }

  .sentence {
    font-size: var(--text-lg);
    line-height: 1.6;
  }

  li:only-child .sentence {
    font-size: var(--text-xl);
  }

  /* Smaller, so that the action that was asked for stands out among a provider's. */
  .added .sentence {
    font-size: var(--text-md);
    line-height: 1.625rem;
  }

  .nested li {
    padding: 0.625rem var(--space-3);
  }

  .nested li .sentence {
    font-size: var(--text-md);
  }

  /* Outside the sentence's column, so that deep nesting keeps most of its width. */
  .inner {
    flex-basis: 100%;
    border: 1px solid var(--line-strong);
    border-radius: var(--radius-md);
  }

  h3 {
    padding: var(--space-2) var(--space-3);
    border-bottom: 1px solid var(--line);
    border-radius: var(--radius-md) var(--radius-md) 0 0;
    background: var(--fill);
  }

  .print {
    row-gap: var(--space-1);
    margin-top: 2px;
    color: var(--muted);
    font-size: var(--text-sm);
  }
</style>
