export { effectiveAbi } from '../protocol/built-in/choose-layout.ts';
export { chainFacts, type Facts, offlineFacts } from './facts.ts';
export type { Memory, ReviewInput } from './input.ts';
export { prefetchFacts } from './prefetch.ts';
export { type ReviewResult, reviewTransaction } from './review.ts';
export { sentenceText } from './sentences/parts.ts';
export { headerFields } from './header.ts';
