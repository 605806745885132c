import type { ChainView, Result } from '../../preload/contract/index.ts';
import {
  checkChainForm,
  fromChainForm,
  hasGaps,
  nodesOf,
  toChainForm,
  tokenCodeOf,
  withAnswer,
  type ChainForm,
  type ChainFormErrors,
} from '../logic/chain-form.ts';
import { call } from './bridge.ts';
import { createTask, type Task } from './task.svelte.ts';
import { wallet } from './wallet.svelte.ts';

export interface ChainEditor {
  readonly form: ChainForm;
  /** Empty until the first attempt to save. */
  readonly errors: ChainFormErrors;
  readonly task: Task;
  /** Whether the work under way is only a question to the node. */
  readonly asking: boolean;
  askNode: () => Promise<void>;
  /** Resolves to whether the chain was saved. `anyway` overrules the node on the token and system account. */
  save: (anyway: boolean) => Promise<boolean>;
}

function refusal(code: string, field: string, message: string): Result<never> {
  return { ok: false, problem: { code, field, message, advice: null } };
}

/** Edits `chain`, or a new custom chain when it is null. */
export function createChainEditor(chain: ChainView | null): ChainEditor {
  const form = $state(toChainForm(chain));
  const task = createTask();
  let attempted = $state(false);
  let asking = $state(false);
  const offline = $derived(wallet().settings.offline);
  const errors = $derived(attempted ? checkChainForm(form, offline) : {});

  async function fillIn(overwrite: boolean): Promise<Result<unknown>> {
    const [url] = nodesOf(form);
    if (url === undefined)
      return refusal('no-node', 'chain.nodes', 'Enter the address of a node first.');
    const hints = {
      systemAccount: form.systemAccount.trim(),
      tokenContract: form.tokenContract.trim(),
      tokenCode: tokenCodeOf(form),
    };
    const result = await call('probeNode', { url, hints });
    if (!result.ok) return { ok: false, problem: { ...result.problem, field: 'chain.nodes.0' } };
    if (chain && chain.id !== result.value.chainId)
      return refusal('wrong-chain', 'chain.nodes', 'The first node serves another chain.');
    Object.assign(form, withAnswer(form, result.value, overwrite));
    return overwrite && !result.value.token
      ? refusal(
          'no-token',
          'chain.token.symbol',
          'The node cannot tell which token is the chain’s own.',
        )
      : result;
  }

  async function store(anyway: boolean): Promise<Result<boolean>> {
    if (!offline && hasGaps(form)) {
      const filled = await fillIn(false);
      if (!filled.ok) return filled;
    }
    attempted = true;
    if (Object.keys(errors).length > 0) return { ok: true, value: false };
    const input = fromChainForm(form, chain);
    // Saving goes by id, so a new chain would silently replace the one that has its id.
    const taken = wallet().settings.chains.find(({ id }) => id === input.chain.id);
    if (chain === null && taken) {
      const message = `This chain is already in Capstan, as ${taken.name}. Edit that one instead.`;
      return refusal('chain-exists', 'chain.id', message);
    }
    const saved = await call('saveChain', { ...input, anyway });
    return saved.ok ? { ok: true, value: true } : saved;
  }

  return {
    form,
    get errors(): ChainFormErrors {
      return errors;
    },
    task,
    get asking(): boolean {
      return asking;
    },
    async askNode(): Promise<void> {
      if (task.busy) return;
      asking = true;
      await task.run(() => fillIn(true));
      asking = false;
    },
    save: async (anyway) => (await task.run(() => store(anyway)))?.value ?? false,
  };
}
