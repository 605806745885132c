import type {
  FoldReason,
  HistoryExport,
  HistoryPage,
  HistoryTransfer,
} from '../../../preload/contract/index.ts';
import { countOf } from '../../logic/format.ts';

export const FOLD_REASONS: Record<FoldReason, string> = {
  counterfeit: 'Counterfeit token',
  'unknown-token': 'Unknown token',
  advertising: 'Advertising',
  dust: 'Dust',
  unrelated: 'Unrelated notice',
};

export function entriesText(count: number): string {
  return count === 1 ? '1 entry' : `${count.toLocaleString('en')} entries`;
}

export function goodsText({ direction, goods }: HistoryTransfer): string {
  const amount = goods.kind === 'token' ? goods.quantity : countOf(goods.count, 'NFT');
  return `${direction === 'in' ? '+' : '−'}${amount}`;
}

export function sourceText({ source, exportLimit }: HistoryPage): string {
  const api = { v1: 'v1 history', hyperion: 'Hyperion', roborovski: 'Roborovski' }[source.api];
  return `As told by ${source.host} (${api}), which may not keep everything. An export holds up to the newest ${entriesText(exportLimit)}, folded ones included.`;
}

export function exportText({ count, complete, problem }: HistoryExport): string {
  if (complete) return `Saved ${entriesText(count)}: all that the node keeps.`;
  const cause = problem
    ? `Older ones could not be read. ${problem.message}`
    : 'The node has older ones.';
  return `Saved only the newest ${entriesText(count)}. ${cause}`;
}
