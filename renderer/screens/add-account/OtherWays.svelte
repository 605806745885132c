<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte';
  import Eye from '@lucide/svelte/icons/eye';
  import FileDown from '@lucide/svelte/icons/file-down';
  import LifeBuoy from '@lucide/svelte/icons/life-buoy';
  import Usb from '@lucide/svelte/icons/usb';
  import UserPlus from '@lucide/svelte/icons/user-plus';
  import WifiOff from '@lucide/svelte/icons/wifi-off';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import TextButton from '../../components/TextButton.svelte';
  import { call } from '../../state/bridge.ts';
  import { navigation } from '../../state/navigation.svelte.ts';
  import { createTask } from '../../state/task.svelte.ts';
  import { goToRecovery } from '../permissions/recovery-start.ts';

  let { offerOffline }: { offerOffline: boolean } = $props();
  const task = createTask();

  function goOffline(): void {
    void task.run(() => call('changeSettings', { offline: true }));
  }
</script>

{#snippet way(Icon: LucideIcon, label: string, onclick: () => void)}
  <li><span><Icon size={16} /></span><TextButton {onclick}>{label}</TextButton></li>
{/snippet}

<ul aria-label="Other ways to begin">
  {@render way(FileDown, 'Moving from Anchor or another wallet?', () => navigation.go('Import'))}
  {@render way(Usb, 'Keys on a Ledger?', () => navigation.go('Ledger'))}
  {@render way(LifeBuoy, 'Recover with an owner key certificate', () => goToRecovery())}
  {@render way(UserPlus, 'Need a new account?', () => navigation.go('New account'))}
  {@render way(Eye, 'Only want to watch an account?', () => navigation.go('Accounts', 'by-name'))}
  {#if offerOffline}
    {@render way(WifiOff, 'Keep this computer offline, for signing only', goOffline)}
  {/if}
</ul>
<ProblemNotice problem={task.problem} />

<style>
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(19rem, 100%), 1fr));
    gap: 0.375rem var(--space-4);
    padding-top: var(--space-4);
    border-top: 1px solid var(--line);
  }

  li {
    display: flex;
    align-items: start;
    gap: var(--space-2);
  }

  span {
    flex: none;
    padding-top: var(--space-1);
    color: var(--muted);
  }
</style>
