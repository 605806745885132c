<script lang="ts">
  import type { ChainAccount } from '../../../preload/contract/index.ts';
  import Button from '../../components/Button.svelte';
  import Notice from '../../components/Notice.svelte';
  import { goToRecovery } from '../permissions/recovery-start.ts';
  import type { ImportFlow } from './flow.svelte.ts';

  interface Props {
    flow: ImportFlow;
    /** What stands in the form, and has not been sent yet. */
    typed?: { secret: string; account?: ChainAccount };
  }

  let { flow, typed }: Props = $props();

  function recover(): void {
    const { secret = '', account = null } = typed ?? flow.given.answers;
    goToRecovery({ certificate: flow.given.source, encryptionWords: secret, account });
  }
</script>

<Notice tone="warning" heading="An owner key is safest on paper">
  <p>
    It has full control of its account. If you only need the account back, recover it instead: the
    owner key signs once and is not stored.
  </p>
  <div class="action">
    <Button size="small" onclick={recover}>Recover instead</Button>
  </div>
</Notice>

<style>
  .action {
    margin-top: var(--space-2);
  }
</style>
