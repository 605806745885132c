<script lang="ts">
  import type { Snippet } from 'svelte';
  import { rescueFocus, takeFocus } from '../../components/focus.ts';
  import { wallet } from '../../state/wallet.svelte.ts';
  import SetAsideNotice from '../backup/SetAsideNotice.svelte';
  import UnconfirmedNotice from '../settings/UnconfirmedNotice.svelte';
  import DropProblem from './DropProblem.svelte';
  import OfflineMark from './OfflineMark.svelte';
  import Outcomes from './Outcomes.svelte';

  interface Props {
    title: string;
    lead?: string;
    /** Otherwise only requests that end while the screen is open are reported on it. */
    allOutcomes?: boolean;
    above?: Snippet;
    children: Snippet;
  }

  let { title, lead, allOutcomes = false, above, children }: Props = $props();
  const earlier = wallet().outcomes.map(({ id }) => id);
  const outcomes = $derived(
    wallet().outcomes.filter(({ id }) => allOutcomes || !earlier.includes(id)),
  );
</script>

<!-- The frame of every screen in the unlocked wallet. -->
<main {@attach rescueFocus}>
  <div class="column">
    <OfflineMark />
    {@render above?.()}
    <header>
      <h1 tabindex="-1" {@attach takeFocus}>{title}</h1>
      {#if lead}<p class="muted">{lead}</p>{/if}
    </header>
    <UnconfirmedNotice />
    <SetAsideNotice />
    <DropProblem />
    <Outcomes {outcomes} />
    {@render children()}
  </div>
</main>

<style>
  main {
    position: relative;
    flex: 1;
    padding: var(--gutter);
    overflow-y: auto;
    scrollbar-gutter: stable;
    scroll-padding-block: 5rem;
  }

  .column {
    display: flex;
    flex-direction: column;
    gap: var(--space-6);
    max-width: var(--column);
    margin-inline: auto;
  }

  header {
    margin-bottom: calc(-1 * var(--space-1));
  }

  p {
    margin-top: var(--space-1);
  }
</style>
