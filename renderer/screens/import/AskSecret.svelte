<script lang="ts">
  import { onMount } from 'svelte';
  import type { ImportAnswers, OpenedImport } from '../../../preload/contract/index.ts';
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import Check from '../../components/Check.svelte';
  import type { SelectableField } from '../../components/field-types.ts';
  import Form from '../../components/Form.svelte';
  import PasswordField from '../../components/PasswordField.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import Select from '../../components/Select.svelte';
  import TextField from '../../components/TextField.svelte';
  import { wallet } from '../../state/wallet.svelte.ts';
  import type { ImportFlow } from './flow.svelte.ts';
  import RecoverInstead from './RecoverInstead.svelte';
  import Working from './Working.svelte';

  const FIELDS: Record<OpenedImport['secret'], { label: string; hint: string }> = {
    none: {
      label: 'Passphrase, if it has one',
      hint: 'Most have none. A wrong one gives other keys, and no error.',
    },
    password: { label: 'File password', hint: 'The password that this file was saved with.' },
    'password-or-phrase': {
      label: 'File password or phrase',
      hint: 'Scatter’s password, or the 12 words that it gave you.',
    },
    'encryption-words': {
      label: 'Encryption words',
      hint: 'The six words that were written down when the certificate was made.',
    },
  };
  const KEY_COUNTS = [1, 3, 10, 20, 100].map((value) => ({ value, label: `The first ${value}` }));

  let { flow, opened }: { flow: ImportFlow; opened: OpenedImport } = $props();
  let secret = $state('');
  let phraseKeys = $state(3);
  let otherWallets = $state(true);
  let actor = $state('');
  let chosenChain = $state<string>();
  let field = $state<SelectableField>();
  const chains = $derived(wallet().settings.chains);
  const chainId = $derived(
    chosenChain ?? (chains.find(({ enabled }) => enabled) ?? chains[0])?.id ?? '',
  );

  onMount(() => field?.select());

  function answers(): ImportAnswers {
    if (opened.kind === 'phrase') return { passphrase: secret, phraseKeys, otherWallets };
    return actor.trim() === '' ? { secret } : { secret, account: { chainId, actor } };
  }

  async function submit(): Promise<void> {
    await flow.answer(opened, answers());
    if (flow.problem?.code === 'wrong-password') field?.select();
  }
</script>

{#if opened.kind === 'certificate'}<RecoverInstead
    {flow}
    typed={{ secret, account: opened.needsAccount ? { chainId, actor } : undefined }}
  />{/if}

<Card>
  <Form onsubmit={submit}>
    <PasswordField
      {...FIELDS[opened.secret]}
      path={opened.kind === 'phrase' ? 'passphrase' : 'secret'}
      codes={[
        'wrong-password',
        'password-needed',
        'wrong-words',
        'word-misspelt',
        'wrong-word-count',
      ]}
      oninput={() => (flow.problem = null)}
      bind:value={secret}
      bind:this={field}
    />
    {#if opened.kind === 'phrase'}
      <Select
        label="Keys to take from it"
        hint="A phrase holds endless keys. Most wallets use only the first few on the path m/44'/194'/0'/0."
        value={phraseKeys}
        options={KEY_COUNTS}
        onchange={(count: number) => (phraseKeys = count)}
      />
      <Check checked={otherWallets} onchange={(checked: boolean) => (otherWallets = checked)}>
        Also take the keys that FIO and SEEDS wallets make from it
      </Check>
    {/if}
    {#if opened.needsAccount}
      <Select
        label="Chain"
        value={chainId}
        options={chains.map(({ id, name }) => ({ value: id, label: name }))}
        onchange={(id: string) => (chosenChain = id)}
      />
      <TextField
        label="Account name"
        path="account.actor"
        codes={['invalid-account']}
        data
        hint="It is printed on the certificate. Leave it empty to import only the key."
        bind:value={actor}
      />
    {/if}
    <ProblemNotice problem={flow.problem} />
    {#if flow.busy}
      <Working {flow} />
    {:else}
      <div class="cluster">
        <Button type="submit" variant="primary">Continue</Button>
        <Button variant="quiet" onclick={flow.reset}>Cancel</Button>
      </div>
    {/if}
  </Form>
</Card>
