import type { Command } from './command.ts';

/** What a rule made from the review in front would cover. */
export interface AutoSignOffer {
  contract: string;
  action: string;
  /** A `required` field, such as a payment's recipient, cannot be left free. */
  fields: { name: string; value: string; required: boolean }[];
  /** The amounts in this one action, added up; null when it names none. */
  spends: string | null;
}

export interface AutoSignTerms {
  fixedFields: string[];
  /** As typed. Needed exactly when the offer `spends` something. */
  cap: string | null;
  perHour: number;
  minutes: number;
}

export interface AutoSignRuleView {
  id: string;
  appName: string;
  actor: string;
  chainName: string;
  contract: string;
  action: string;
  fixed: { name: string; value: string }[];
  budget: { cap: string; spent: string } | null;
  perHour: number;
  endsAt: number;
  useCount: number;
  /** What is left of its cap is too little for any repeat. */
  isSpent: boolean;
}

/** The rules about a request's actions, and why it is put to the person all the same. */
export interface AutoSignMiss {
  ruleIds: string[];
  why: string;
}

export interface AutoSignCommands {
  /** Null when this request may never be signed unasked. */
  offerAutoSign: Command<{ reviewId: string }, AutoSignOffer | null>;
  explainAutoSign: Command<{ reviewId: string }, AutoSignMiss>;
  /** The rule begins only if that same review is then approved and signed. Null terms take it back. */
  planAutoSign: Command<{ reviewId: string; terms: AutoSignTerms | null }>;
  revokeAutoSignRule: Command<{ ruleId: string }>;
}

export const AUTO_SIGN_COMMANDS: Record<keyof AutoSignCommands, true> = {
  offerAutoSign: true,
  explainAutoSign: true,
  planAutoSign: true,
  revokeAutoSignRule: true,
};
