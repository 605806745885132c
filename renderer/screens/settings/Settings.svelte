<script lang="ts">
  import { navigation } from '../../state/navigation.svelte.ts';
  import AutoSignRules from '../auto-sign/AutoSignRules.svelte';
  import About from '../desktop/About.svelte';
  import Computer from '../desktop/Computer.svelte';
  import Diagnostics from '../desktop/Diagnostics.svelte';
  import Screen from '../shell/Screen.svelte';
  import Chains from './Chains.svelte';
  import General from './General.svelte';
  import Requests from './Requests.svelte';
</script>

{#if navigation.topic === 'diagnostics'}
  <Diagnostics />
{:else}
  <Screen title="Settings">
    <General />
    <Computer />
    <Chains />
    <Requests />
    <AutoSignRules />
    <About />
  </Screen>
{/if}
