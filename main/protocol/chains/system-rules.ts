// What each family of system contracts lets an ordinary account do, as its source has it. An ABI
// cannot tell: XPR Network lists staking, REX and bids, and refuses them to all but a few accounts.
import type { Abi } from '../abi/index.ts';

export type Form =
  | 'send'
  | 'multisig'
  | 'new-account'
  | 'ram'
  | 'powerup'
  | 'stake'
  | 'rex'
  | 'rewards'
  | 'vote'
  | 'bid';

export interface SystemRules {
  family: 'reference' | 'xpr' | 'fio' | 'libre';
  /** Each is offered once the chain's ABI has its actions too. */
  forms: readonly Form[];
  /** Older contracts take REX deposits only from voters, and no table says which do. */
  rexMayNeedVote?: true;
  /** Its nodes are Leap 5 or Spring, which take no transaction with `delay_sec`. */
  refusesDelay?: true;
}

const USUAL: Form[] = ['send', 'multisig', 'new-account', 'ram', 'stake', 'vote'];

export const RULES = {
  vaulta: { family: 'reference', forms: [...USUAL, 'bid', 'powerup', 'rex'], refusesDelay: true },
  wax: { family: 'reference', forms: [...USUAL, 'bid', 'powerup', 'rewards'], refusesDelay: true },
  telos: { family: 'reference', forms: [...USUAL, 'bid', 'powerup', 'rex'] },
  xpr: { family: 'xpr', forms: [...USUAL, 'rewards'] },
  // It pays to public keys, and each action takes a fee that the forms do not ask for.
  fio: { family: 'fio', forms: [] },
  // It has no markets, a vote with other fields, and new accounts only from those it authorises.
  libre: { family: 'libre', forms: ['send', 'multisig'] },
  unknown: {
    family: 'reference',
    forms: [...USUAL, 'bid', 'powerup', 'rex', 'rewards'],
    rexMayNeedVote: true,
  },
} satisfies Record<string, SystemRules>;

/** A chain that the person added may be a copy of XPR Network, which only its tables show. */
export function rulesOf({ rules }: { rules: SystemRules }, systemAbi: Abi | null): SystemRules {
  return rules === RULES.unknown && systemAbi?.tables.has('globalsxpr') ? RULES.xpr : rules;
}

export function hasXprRules(chain: { rules: SystemRules }, systemAbi: Abi | null): boolean {
  return rulesOf(chain, systemAbi).family === 'xpr';
}
