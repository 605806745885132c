// What a review shows. Every string here is plain text, with invisible characters already made
// visible; the page never treats one as markup.

export interface PermissionLevel {
  actor: string;
  permission: string;
}

export interface SentencePart {
  /** `quote` is someone else's free text, such as a memo; `code` is a key, hash or action name. */
  kind: 'text' | 'account' | 'amount' | 'quote' | 'code';
  text: string;
}

export interface FieldNode {
  name: string;
  type: string;
  /** Null for a struct, list or variant, whose content is in `children`. */
  value: string | null;
  children: FieldNode[];
}

export type RichInline =
  | { kind: 'text' | 'code'; text: string }
  /** Data taken from the transaction, as opposed to the contract author's words. */
  | { kind: 'value'; text: string }
  /** A variable that could not be filled in; `text` is its name. */
  | { kind: 'missing'; text: string }
  | { kind: 'strong' | 'emphasis'; children: RichInline[] }
  | { kind: 'break' };

export type RichBlock =
  | { kind: 'paragraph'; children: RichInline[] }
  | { kind: 'heading'; level: number; children: RichInline[] }
  | { kind: 'list'; start: number | null; items: RichBlock[][] }
  | { kind: 'quote'; children: RichBlock[] }
  | { kind: 'code'; text: string }
  | { kind: 'rule' };

export interface RicardianView {
  status: 'rendered' | 'partial' | 'none';
  title: string | null;
  summary: RichInline[];
  body: RichBlock[];
}

export type ActionDetail =
  /** `before` is null when it could not be looked up, and empty when there was nothing. */
  | { kind: 'change'; title: string; before: string[] | null; after: string[] }
  | { kind: 'list'; title: string; items: string[] };

export interface ActionView {
  account: string;
  name: string;
  authorization: PermissionLevel[];
  hex: string;
  sentence: SentencePart[];
  /** False when the sentence only names the contract and action. */
  recognised: boolean;
  /** What one sentence cannot hold: a permission before and after, both sides of an offer. */
  details: ActionDetail[];
  /** The transaction that this action proposes, approves, executes or wraps. */
  inner: { title: string; actions: ActionView[] } | null;
  /** Null when the data could not be decoded. */
  fields: FieldNode[] | null;
  ricardian: RicardianView;
  /** True for an action that a resource provider put beside the dapp's own. */
  addedByProvider: boolean;
  /** These come after all the others. */
  contextFree: boolean;
}

export interface Finding {
  id: string;
  level: 'danger' | 'warning' | 'note';
  /** Index of the top-level action it is about, or null for the request as a whole. */
  action: number | null;
  message: string;
}

/** All of one token that the actions themselves, proposed ones included, take from one account. */
export interface Outflow {
  account: string;
  amount: string;
  contract: string;
  /** 0 to 1, null if the balance is unknown. */
  share: number | null;
}

export interface Asker {
  /** `wallet`: one of its own forms. `login`: sealed with the key of an earlier login. The others prove nothing. */
  via: 'wallet' | 'login' | 'link' | 'paste' | 'file';
  /** What the app calls itself. */
  name: string | null;
  /** Host of the page that the request claims to come from. */
  site: string | null;
  /** The request's own signature, checked against the signer's keys on chain. */
  signature: { account: string; status: 'verified' | 'mismatch' | 'unchecked' } | null;
}

export interface CallbackView {
  url: string;
  /** The host, or the scheme of a link into another app. */
  destination: string;
  /** `post`: sent in the background. `open`: opened in the browser. `copy`: never opened. */
  delivery: 'post' | 'open' | 'copy';
}

export interface ProviderOffer {
  /** The account that pays CPU and NET. */
  payer: string;
  /** Everything the signer pays for it, read from the actions; null when free. */
  fee: string | null;
  buysRam: boolean;
}

export type ResourcesView =
  /** The signer pays. `shortOf` lists what the account seems to lack; `why` says why no provider helps. */
  | { kind: 'own'; payer: string; shortOf: ('CPU' | 'NET' | 'RAM')[]; why: string | null }
  | { kind: 'asking'; provider: string }
  | ({ kind: 'offer'; provider: string; shortOf: ('CPU' | 'NET' | 'RAM')[] } & ProviderOffer)
  | ({ kind: 'declined'; provider: string; shortOf: ('CPU' | 'NET' | 'RAM')[] } & ProviderOffer)
  /** The dapp brought another payer; Capstan leaves the transaction alone. */
  | ({ kind: 'cosigned' } & ProviderOffer);

export interface SignerChoice {
  chainId: string;
  chainName: string;
  actor: string;
  permission: string;
}

export interface PermissionProgress extends PermissionLevel {
  weight: number;
  /** Null when the permission could not be read. */
  threshold: number | null;
  met: boolean;
  /** The keys and `actor@permission`s that have not signed, with their weights. */
  missing: { who: string; weight: number }[];
}

/** Shown when this wallet's signature is not the whole story. */
export interface SigningView {
  /** Signatures that came with the request, and those that Approve adds. */
  present: number;
  adds: number;
  /** After approval. */
  progress: PermissionProgress[];
  /** `collect`: it is kept under Signatures until the rest arrive. `partial`: the app gets what there is. */
  then: 'finish' | 'collect' | 'partial';
  /** It came with a blank header, as a proposal’s file does, and has been given one. */
  newHeader: boolean;
  /** Offline, with no word of which key the permission needs: the wallet's keys, and the one in use. */
  keyChoice: { keys: string[]; chosen: string } | null;
}

interface ReviewBase {
  /** Approval names both. Any change makes a new id. */
  id: string;
  digest: string;
  chain: { id: string; name: string; testnet: boolean };
  signer: PermissionLevel;
  /** Every account that may answer, the current one included. One entry means no choice. */
  choices: SignerChoice[];
  callback: CallbackView | null;
  findings: Finding[];
  /** Text the person must type before Approve works: the account name, when there is a danger. */
  confirmation: string | null;
  /** The exact bytes that the digest covers, after the chain id. */
  packedHex: string;
  signing: SigningView | null;
}

export interface LoginReview extends ReviewBase {
  kind: 'identity';
  /** The app name that the proof is tied to; null for a version 2 proof, which names no app. */
  scope: string | null;
  /** Whether the app will be able to send requests to this wallet afterwards. */
  opensChannel: boolean;
}

export interface TransactionReview extends ReviewBase {
  kind: 'transaction';
  transactionId: string;
  /** True when Capstan sends the transaction to the chain; false when it only signs. */
  broadcast: boolean;
  actions: ActionView[];
  outflows: Outflow[];
  resources: ResourcesView;
  /** Header fields, named as nodeos names them. */
  header: FieldNode[];
}

export type Review = LoginReview | TransactionReview;
