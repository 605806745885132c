import { SvelteMap } from 'svelte/reactivity';
import type { KeyUses, LedgerKeyView } from '../../../preload/contract/index.ts';
import { call } from '../../state/bridge.ts';
import { wallet } from '../../state/wallet.svelte.ts';

export interface UseSearch {
  readonly unchecked: string[];
  /** Which accounts use the key, as a line of text. */
  describe: (publicKey: string) => string;
  search: (keys: LedgerKeyView[]) => void;
}

const ACCOUNTS_NAMED = 3;

/** Asks each chain that is switched on about one batch of keys, which need not be in the wallet. */
export function createUseSearch(): UseSearch {
  const answers = new SvelteMap<string, KeyUses | null>();
  const answered = $derived([...answers.values()].filter((answer) => answer !== null));
  const unchecked = $derived(answered.flatMap((answer) => answer.unchecked));
  let round = 0;

  return {
    get unchecked(): string[] {
      return unchecked;
    },
    describe(publicKey: string): string {
      const names = wallet().settings.chains.flatMap(({ id, name }) =>
        (answers.get(id)?.uses ?? [])
          .filter((use) => use.publicKey === publicKey)
          .map(({ actor }) => `${actor} on ${name}`),
      );
      const distinct = names.filter((name, index) => names.indexOf(name) === index);
      const others = distinct.length - ACCOUNTS_NAMED;
      if (distinct.length > 0)
        return `Used by ${distinct.slice(0, ACCOUNTS_NAMED).join(', ')}${others > 0 ? ` and ${others} more` : ''}`;
      if (answers.size === 0) return 'No chain is switched on';
      if (answered.length < answers.size) return 'Looking for its accounts…';
      return unchecked.length > 0
        ? 'No account found, but not everything could be checked'
        : 'No account found';
    },
    search(keys: LedgerKeyView[]): void {
      const current = ++round;
      const publicKeys = keys.map(({ publicKey }) => publicKey);
      answers.clear();
      for (const { id: chainId } of wallet().settings.chains.filter(({ enabled }) => enabled)) {
        answers.set(chainId, null);
        void call('findLedgerKeyUses', { chainId, publicKeys }).then((result) => {
          if (round !== current) return;
          answers.set(
            chainId,
            result.ok ? result.value : { uses: [], unchecked: [result.problem.message] },
          );
        });
      }
    },
  };
}
