import type { Memory, ReviewResult } from '../../review/index.ts';
import type { VaultContents } from '../../store/contents.ts';
import type { OpenContents } from '../context.ts';

/** For each chain; the longest unused are forgotten first. */
const MAX_REMEMBERED = 2000;

export type Lessons = Pick<ReviewResult, 'payees' | 'codeHashes'>;

export function memoryOf(contents: OpenContents, chainId: string): Memory {
  const payees = new Set(contents.payees[chainId]);
  const codeHashes = new Map(contents.codeHashes[chainId]);
  const known = [...contents.accounts, ...contents.contacts].filter(
    (entry) => (entry.chainId ?? chainId) === chainId,
  );
  return {
    hasPaid: (account) => payees.has(account),
    trusted: [...new Set([...known.map(({ actor }) => actor), ...payees])],
    codeHashOf: (contract) => codeHashes.get(contract) ?? null,
  };
}

export function withLessons(
  contents: VaultContents,
  chainId: string,
  lessons: Lessons,
): VaultContents {
  const payees = (contents.payees[chainId] ?? []).filter(
    (payee) => !lessons.payees.includes(payee),
  );
  const codeHashes = (contents.codeHashes[chainId] ?? []).filter(
    ([contract]) => !Object.hasOwn(lessons.codeHashes, contract),
  );
  return {
    ...contents,
    payees: {
      ...contents.payees,
      [chainId]: [...payees, ...lessons.payees].slice(-MAX_REMEMBERED),
    },
    codeHashes: {
      ...contents.codeHashes,
      [chainId]: [...codeHashes, ...Object.entries(lessons.codeHashes)].slice(-MAX_REMEMBERED),
    },
  };
}

export function withoutPayee(
  contents: VaultContents,
  chainId: string,
  actor: string,
): VaultContents {
  const others = (contents.payees[chainId] ?? []).filter((payee) => payee !== actor);
  return { ...contents, payees: { ...contents.payees, [chainId]: others } };
}
