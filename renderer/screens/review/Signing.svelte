<script lang="ts">
  import type { Review, SigningView } from '../../../preload/contract/index.ts';
  import Card from '../../components/Card.svelte';
  import Select from '../../components/Select.svelte';
  import { countOf } from '../../logic/format.ts';
  import { wallet } from '../../state/wallet.svelte.ts';
  import ProposeInstead from '../multisig/ProposeInstead.svelte';
  import PermissionWeights from './PermissionWeights.svelte';

  interface Props {
    review: Review;
    signing: SigningView;
    disabled: boolean;
    onkey: (publicKey: string) => unknown;
  }

  const NEXT: Record<SigningView['then'], string> = {
    finish: 'That completes it.',
    collect: 'It then waits under Signatures, where you can export it and add the rest.',
    partial: 'That is not enough by itself: the app has to bring the rest.',
  };

  let { review, signing, disabled, onkey }: Props = $props();
  const offline = $derived(wallet().settings.offline);
</script>

<Card>
  <h2>Signatures</h2>
  <p>
    {#if signing.newHeader}Approve signs it with a new header.{/if}
    {#if signing.present > 0}It came with {countOf(signing.present, 'signature')}.{/if}
    {signing.adds > 0
      ? `This wallet adds ${countOf(signing.adds, 'signature')}.`
      : 'This wallet adds none.'}
    {offline ? 'You then take it back from Signatures to the online wallet.' : NEXT[signing.then]}
  </p>
  <PermissionWeights progress={signing.progress} />
  {#if signing.keyChoice}
    <Select
      label="Key"
      data
      hint="The request does not show which of your keys it needs."
      value={signing.keyChoice.chosen}
      options={signing.keyChoice.keys.map((key) => ({ value: key, label: key }))}
      {disabled}
      onchange={onkey}
    />
  {/if}
  {#if review.kind === 'transaction' && (signing.then !== 'finish' || signing.newHeader) && !offline}
    <ProposeInstead reviewId={review.id} {disabled} />
  {/if}
</Card>

<style>
  h2 {
    color: var(--muted);
    font-size: inherit;
    font-weight: 400;
  }
</style>
