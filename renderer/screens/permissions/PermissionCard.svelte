<script lang="ts">
  import Clock from '@lucide/svelte/icons/clock';
  import Code from '@lucide/svelte/icons/code';
  import KeyRound from '@lucide/svelte/icons/key-round';
  import Link from '@lucide/svelte/icons/link';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Trash from '@lucide/svelte/icons/trash';
  import User from '@lucide/svelte/icons/user';
  import type { PermissionNode } from '../../../preload/contract/index.ts';
  import AccountName from '../../components/AccountName.svelte';
  import Badge from '../../components/Badge.svelte';
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import TextButton from '../../components/TextButton.svelte';
  import Entry from './Entry.svelte';
  import type { Intent } from './intent.ts';
  import Links from './Links.svelte';
  import { waitText } from './wording.ts';

  interface Props {
    node: PermissionNode;
    /** Null on a chain where Capstan offers no changes. */
    onintent: ((intent: Intent) => void) | null;
  }

  let { node, onintent }: Props = $props();
  const { name } = $derived(node);
  const isCustom = $derived(name !== 'owner' && name !== 'active');
  const total = $derived(
    [...node.keys, ...node.accounts, ...node.waits].reduce((sum, { weight }) => sum + weight, 0),
  );
</script>

<Card flush>
  <div class="permission" role="group" aria-label="Permission {name}">
    <div class="cluster">
      <h3 class="data">{name}</h3>
      <span class="small muted">needs {node.threshold} of {total}</span>
      {#if node.canSign}
        <Badge tone="positive">This wallet can sign</Badge>
      {:else if node.canSign === null}
        <Badge tone="warning">Too tangled to tell who can sign</Badge>
      {/if}
      {#if onintent}
        <span class="tools">
          {#if isCustom}
            <Button
              variant="quiet"
              size="small"
              icon={Trash}
              aria-label="Delete {name}"
              onclick={() => onintent({ kind: 'delete', node })}
            />
          {/if}
          <Button
            variant="quiet"
            size="small"
            icon={Link}
            aria-label="Link an action to {name}"
            onclick={() => onintent({ kind: 'link', node })}
          />
          <Button
            variant="quiet"
            size="small"
            icon={Pencil}
            aria-label="Edit {name}"
            onclick={() => onintent({ kind: 'edit', node })}
          />
        </span>
      {/if}
    </div>
    <ul>
      {#each node.keys as { key, weight, held, label }, index (index)}
        <Entry icon={KeyRound} {weight} {held}>
          <bdi class="data small">{key}</bdi>
          {#snippet note()}
            {held ? 'In this wallet' : 'Not in this wallet'}
            {#if label}· <bdi>{label}</bdi>{/if}
            {#if onintent && node.changedWith}
              ·
              <TextButton
                aria-label="Replace key {index + 1} of {name}"
                onclick={() => onintent({ kind: 'rotate', node, oldKey: key })}
              >
                Replace key
              </TextButton>
            {/if}
          {/snippet}
        </Entry>
      {/each}
      {#each node.accounts as { actor, permission, weight }, index (index)}
        {@const isCode = permission === 'eosio.code'}
        <Entry icon={isCode ? Code : User} {weight}>
          <AccountName {actor} {permission} />
          {#snippet note()}
            {isCode ? `The contract that runs on ${actor}` : 'Whoever holds that permission'}
          {/snippet}
        </Entry>
      {/each}
      {#each node.waits as { seconds, weight }, index (index)}
        <Entry icon={Clock} {weight}>
          A wait of {waitText(seconds)}
          {#snippet note()}Counts only for a delayed transaction{/snippet}
        </Entry>
      {/each}
    </ul>
    {#if node.links.length > 0}
      <div class="links">
        <p class="small muted">Linked actions</p>
        <Links links={node.links} {onintent} />
      </div>
    {/if}
  </div>
</Card>

<style>
  .permission,
  ul,
  .links {
    display: flex;
    flex-direction: column;
    gap: var(--space-2);
  }

  .permission {
    padding: var(--space-3) var(--space-4);
  }

  h3 {
    font-size: var(--text-lg);
    line-height: 1.875rem;
  }

  .tools {
    display: flex;
    margin-inline: auto calc(-1 * var(--space-2));
  }

  .links {
    gap: var(--space-1);
    padding-top: var(--space-2);
    border-top: 1px solid var(--line);
  }
</style>
