<script lang="ts">
  import Zap from '@lucide/svelte/icons/zap';
  import Notice from '../../components/Notice.svelte';
  import TextButton from '../../components/TextButton.svelte';
  import { countOf } from '../../logic/format.ts';
  import { navigation } from '../../state/navigation.svelte.ts';
  import { wallet } from '../../state/wallet.svelte.ts';

  const count = $derived(wallet().autoSignRules.filter(({ isSpent }) => !isSpent).length);
</script>

{#if count > 0}
  <Notice icon={Zap}>
    <p>
      Auto-sign is on: {countOf(count, 'rule')} can sign without asking you.
      <TextButton onclick={() => navigation.go('Settings')}>See the rules</TextButton>
    </p>
  </Notice>
{/if}
