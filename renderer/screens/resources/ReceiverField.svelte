<script lang="ts">
  import TextField from '../../components/TextField.svelte';

  interface Props {
    value: string;
    /** The account that an empty field stands for. */
    own: string;
    hint: string;
  }

  let { value = $bindable(), own, hint }: Props = $props();
</script>

<TextField label="For account" data placeholder={own} bind:value {hint} codes={['invalid-name']} />
