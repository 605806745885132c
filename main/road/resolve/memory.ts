import type { Memory, ReviewResult } from '../../review/index.ts';
import type { Contents } from '../../store/contents.ts';

/** For each chain; the longest unused are forgotten first. */
const MAX_REMEMBERED = 2000;

export type Lessons = Pick<ReviewResult, 'payees' | 'codeHashes'>;

export function memoryOf(contents: Contents, chainId: string): Memory {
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

export function withLessons(contents: Contents, chainId: string, lessons: Lessons): Contents {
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

export function withoutPayee(contents: Contents, chainId: string, actor: string): Contents {
  const others = (contents.payees[chainId] ?? []).filter((payee) => payee !== actor);
  return { ...contents, payees: { ...contents.payees, [chainId]: others } };
}
