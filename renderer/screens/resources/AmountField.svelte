<script lang="ts">
  import Button from '../../components/Button.svelte';
  import TextField from '../../components/TextField.svelte';

  interface Props {
    label: string;
    value: string;
    hint?: string;
    /** What Max fills in. Null leaves the button out. */
    most: string | null;
  }

  let { label, value = $bindable(), hint, most }: Props = $props();
</script>

<TextField {label} inputmode="decimal" bind:value {hint} codes={['invalid-amount']}>
  {#snippet beside()}
    {#if most !== null}<Button onclick={() => (value = most)}>Max</Button>{/if}
  {/snippet}
</TextField>
