import type { ActionData, Kind } from '../../protocol/built-in/known-action.ts';
import { NULL_ACCOUNT } from '../evidence/step.ts';
import { NFT_SENTENCES } from './nfts.ts';
import { account, code, say, type Sentence, type Setting } from './parts.ts';
import { PROPOSAL_SENTENCES } from './proposals.ts';
import { SYSTEM_SENTENCES } from './system.ts';
import { TOKEN_SENTENCES } from './tokens.ts';

const SENTENCES: { [Of in Kind]: (data: ActionData<Of>, setting: Setting) => Sentence } = {
  ...TOKEN_SENTENCES,
  ...SYSTEM_SENTENCES,
  ...PROPOSAL_SENTENCES,
  ...NFT_SENTENCES,
};

function phrase<Of extends Kind>(kind: Of, data: ActionData<Of>, setting: Setting): Sentence {
  return SENTENCES[kind](data, setting);
}

export function sentenceFor(setting: Setting): Sentence {
  const { known, action, contextFree } = setting.step;
  if (contextFree) {
    const effect =
      action.account === NULL_ACCOUNT ? 'only makes the transaction unique' : 'acts for no account';
    return say`Run ${code(action.name)} on ${account(action.account)}, a context-free action that ${effect}`;
  }
  if (!known) return say`Run ${code(action.name)} on ${account(action.account)}`;
  return phrase(known.kind, known.data, setting);
}
