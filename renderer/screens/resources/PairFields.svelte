<script lang="ts">
  import TextField from '../../components/TextField.svelte';

  interface Props {
    cpu: string;
    net: string;
    units: { cpu: string; net: string };
    hints?: { cpu: string; net: string };
  }

  let { cpu = $bindable(), net = $bindable(), units, hints }: Props = $props();
</script>

<div>
  <TextField
    label="CPU ({units.cpu})"
    inputmode="decimal"
    bind:value={cpu}
    hint={hints?.cpu}
    codes={['invalid-cpu']}
  />
  <TextField
    label="NET ({units.net})"
    inputmode="decimal"
    bind:value={net}
    hint={hints?.net}
    codes={['invalid-net']}
  />
</div>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(11rem, 100%), 1fr));
    gap: var(--space-4);
  }
</style>
