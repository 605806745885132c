import type { Problem } from '../../preload/contract/index.ts';
import { toProblem } from '../common/errors.ts';
import { NodeError } from '../protocol/node/node-error.ts';
import { revealHidden } from './visible-text.ts';

interface Explanation {
  nodeCodes: number[];
  /** For a code that has several causes. The first explanation that applies is taken. */
  when?: (error: NodeError) => boolean;
  code: string;
  message: string;
  advice: string;
  /** Whether the node's own words add something, such as the account or the contract's reason. */
  quotesNode?: true;
}

const ASK_AGAIN = 'Start again from the app.';
const NO_RESOURCES_NEEDED =
  'Neither needs any of your own: let a resource provider such as Fuel pay (see the chain in Settings), or have another account power up or stake for yours. Usage also recovers by itself over a day.';

const OWN_LIMIT_ADVICE =
  'More resources would not help. Whoever made the transaction has to raise its limit.';
/** What chains allow one transaction, unless their producers have changed it. */
const CHAIN_NET_LIMIT = 512 * 1024;

function netLimitIn({ detail }: NodeError): number {
  return Number(/ > (\d+)$/.exec(detail)?.[1]);
}

/** Before Leap 4, a node gave the limit but not whose it was. */
function hitOwnCpuLimit({ detail, transaction }: NodeError): boolean {
  if (detail.includes(' reached ')) return detail.includes(' reached trx specified ');
  const limit = Number(/for the transaction \((\d+) us\)/.exec(detail)?.[1]);
  return limit > 0 && limit === transaction?.maxCpuMicroseconds;
}

function isRamOfAnother({ detail, transaction }: NodeError): boolean {
  const account = /^account (\S+) has insufficient ram/.exec(detail)?.[1];
  return account !== undefined && transaction?.authorizers.includes(account) === false;
}

const TOOK_TOO_LONG = {
  code: 'took-too-long',
  message: 'The node gave up because the transaction ran too long.',
  advice: 'Try again, with fewer actions if you can, or choose another node in Settings.',
};

const EXPLANATIONS: Explanation[] = [
  {
    nodeCodes: [3040005],
    code: 'transaction-expired',
    message: 'The transaction expired before it reached the chain.',
    advice: ASK_AGAIN,
  },
  {
    nodeCodes: [3040006],
    code: 'expiry-too-far',
    message: 'The transaction expires further ahead than the chain allows.',
    advice: 'Ask the app for a request that expires within an hour.',
  },
  {
    nodeCodes: [3040007],
    code: 'reference-block',
    message: 'The transaction refers to a block that is too old or belongs to another chain.',
    advice: ASK_AGAIN,
  },
  {
    nodeCodes: [3040008],
    code: 'duplicate-transaction',
    message: 'The chain already has this very transaction.',
    advice: 'Check your history before you send it again.',
  },
  {
    nodeCodes: [3050003, 3050004],
    code: 'contract-refused',
    message: 'The contract refused the transaction.',
    advice: 'Nothing was spent. Change what the contract objects to, and try again.',
    quotesNode: true,
  },
  {
    nodeCodes: [3060001],
    code: 'unknown-permission',
    message: 'The transaction names a permission that does not exist, or that it deletes itself.',
    advice: 'Look at the permissions of the account, which may have changed.',
  },
  {
    nodeCodes: [3060002],
    code: 'unknown-account',
    message: 'The transaction names an account that does not exist.',
    advice: 'Check the spelling of the account names, and the chain.',
  },
  {
    nodeCodes: [3080001],
    when: isRamOfAnother,
    code: 'others-out-of-ram',
    message: 'An account that does not sign has too little RAM for what the transaction stores.',
    advice: 'More RAM of your own would not help. Tell whoever runs that account.',
    quotesNode: true,
  },
  {
    nodeCodes: [3080002],
    when: (error) => netLimitIn(error) > 0 && netLimitIn(error) === error.transaction?.maxNetBytes,
    code: 'own-net-limit',
    message: 'The transaction takes more NET than the limit that it sets itself.',
    advice: OWN_LIMIT_ADVICE,
  },
  {
    nodeCodes: [3080002],
    when: (error) => netLimitIn(error) === CHAIN_NET_LIMIT,
    code: 'transaction-too-large',
    message: 'The transaction is larger than the chain allows.',
    advice: 'More NET would not help. Send it in several parts.',
  },
  {
    nodeCodes: [3080004],
    when: hitOwnCpuLimit,
    code: 'own-cpu-limit',
    message: 'The transaction takes more CPU than the limit that it sets itself.',
    advice: OWN_LIMIT_ADVICE,
  },
  {
    nodeCodes: [3080004],
    when: ({ detail }) => / reached (on chain|node configured|speculative) /.test(detail),
    ...TOOK_TOO_LONG,
  },
  {
    nodeCodes: [3080001],
    code: 'out-of-ram',
    message: 'An account has too little RAM for what the transaction stores.',
    advice: 'Buy RAM for that account, then try again.',
    quotesNode: true,
  },
  {
    nodeCodes: [3080002, 3080007],
    code: 'out-of-net',
    message: 'The paying account has too little NET, the bandwidth that a transaction takes.',
    advice: `There are two ways to get some. ${NO_RESOURCES_NEEDED}`,
  },
  {
    // The last is the account's limit too, met while the transaction still ran.
    nodeCodes: [3080004, 3080008, 3081001],
    code: 'out-of-cpu',
    message: 'The paying account has too little CPU, the computing time that a transaction takes.',
    advice: `There are two ways to get some. ${NO_RESOURCES_NEEDED}`,
  },
  { nodeCodes: [3080006], ...TOOK_TOO_LONG },
  {
    nodeCodes: [3090001, 3090002],
    code: 'unneeded-signature',
    message: 'The transaction carries a signature that the chain does not need.',
    advice: 'The app may have added one of its own. Tell its makers.',
  },
  {
    nodeCodes: [3090003],
    code: 'authority-not-met',
    message: 'The signatures do not meet a permission that the transaction uses.',
    advice: 'Another account may have to sign too, or the keys on chain have changed.',
    quotesNode: true,
  },
  {
    nodeCodes: [3090004],
    code: 'authority-missing',
    message: 'The contract wants the authority of an account that did not sign.',
    advice: 'Check that you are using the account that the app expects.',
    quotesNode: true,
  },
  {
    nodeCodes: [3090005],
    code: 'permission-too-weak',
    message: 'The permission that signed is not allowed to run this action.',
    advice: 'Use a stronger permission, such as active, or link the action to this one.',
    quotesNode: true,
  },
];

const UNEXPLAINED: Explanation = {
  nodeCodes: [],
  code: 'chain-refused',
  message: 'The chain refused the transaction.',
  advice: 'Nothing was spent. Try again, or show this message to the makers of the app.',
  quotesNode: true,
};

/** The chain's verdict on a transaction in plain words; any other error as it is. */
export function explainChainError(error: unknown): Problem {
  if (!(error instanceof NodeError)) return toProblem(error);
  const { code, message, advice, quotesNode } =
    EXPLANATIONS.find(
      ({ nodeCodes, when }) => nodeCodes.includes(error.nodeCode) && (when?.(error) ?? true),
    ) ?? UNEXPLAINED;
  const detail = revealHidden(error.detail.replace(/^assertion failure with message: /, '').trim());
  return {
    code,
    message: quotesNode && detail ? `${message} It says: “${detail}”` : message,
    advice,
  };
}
