import type { ActionView, Finding, PermissionLevel } from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import type { Network } from '../../common/http.ts';
import { ACTOR_PLACEHOLDER } from '../../protocol/abi/index.ts';
import {
  type Action,
  allActions,
  formatLevel,
  levelsOf,
  packTransaction,
  sameAction,
  type Transaction,
  transactionId,
} from '../../protocol/transactions/transaction.ts';
import { reviewTransaction, sentenceText } from '../../review/index.ts';
import { ricardianPlainText } from '../../review/ricardian/index.ts';
import { countText } from '../../review/wording.ts';
import type { Callback } from '../../road/parse/callback.ts';
import { createCodeCollector } from '../../road/parse/files/codes.ts';
import { type ParsedFile, withPackedData } from '../../road/parse/files/read.ts';
import { type Brought, fileOfCodes } from '../../road/parse/files/reader.ts';
import {
  claimedName,
  hasHeader,
  parseRequest,
  type SigningRequest,
} from '../../road/parse/request.ts';
import {
  checkRequestSignature,
  requestSignatureFindings,
} from '../../road/parse/request-signature.ts';
import { bodyOfFile } from '../../road/parse/transaction-file.ts';
import { isPlaceholder, resolveActions } from '../../road/resolve/resolve.ts';
import { fileFindings, unverifiedAbiFindings } from '../../road/review/file-findings.ts';
import { scopeFindings } from '../../road/review/login-findings.ts';
import { payerFindings } from '../../road/review/payer-findings.ts';
import { bySeverity } from '../../road/review/plan.ts';
import type { InspectOptions } from './options.ts';
import type { Report } from './report.ts';
import { openSources, type Sources } from './sources.ts';

export interface Inspection {
  report: Report;
  /** For the printout, which has room for more than the report. */
  views: ActionView[];
  subject: string;
}

type Body = Pick<Report, 'transactionId' | 'actions' | 'findings'> & Omit<Inspection, 'report'>;

export async function createInspector(
  network: Network,
  options: InspectOptions,
): Promise<(brought: Brought) => Promise<Inspection>> {
  const sourcesFor = await openSources(network, options);

  async function inspectLink(link: string): Promise<Inspection> {
    const request = parseRequest(link);
    const { body, callback } = request;
    const sources = await sourcesFor(
      request.chainIds,
      body.kind === 'transaction' ? allActions(body.transaction) : [],
    );
    const inspected =
      body.kind === 'identity'
        ? inspectLogin(claimedName(request), body.scope, body.permission)
        : await inspectAsked(body.transaction, request, sources);
    const signature = await checkRequestSignature(request, sources.accounts);
    return inspectionOf(body.kind, callback, sources, {
      ...inspected,
      findings: [...requestSignatureFindings(signature), ...inspected.findings],
    });
  }

  async function inspectAsked(
    asked: Transaction,
    { broadcast, callback }: SigningRequest,
    sources: Sources,
  ): Promise<Body> {
    const signer = options.signer ?? namedSigner(asked.actions);
    const transaction = {
      ...asked,
      actions: resolveActions(asked.actions, sources, signer, callback !== null),
    };
    const reviewed = await review(transaction, signer, sources, network.clock.now());
    const isSettled =
      hasHeader(transaction) &&
      (options.signer !== null || !hasPlaceholders(asked.actions, sources));
    return {
      ...reviewed,
      transactionId: isSettled ? reviewed.transactionId : null,
      subject: broadcast
        ? 'Transaction, to be signed and sent to the chain.'
        : 'Transaction, to be signed only.',
    };
  }

  async function inspectFile(parsed: ParsedFile): Promise<Inspection> {
    const body = bodyOfFile(parsed);
    const sources = await sourcesFor(
      parsed.chainId === null ? null : [parsed.chainId],
      body.kind === 'transaction' ? allActions(body.transaction) : [],
      parsed.abis,
    );
    if (body.kind === 'identity')
      return inspectionOf(
        body.kind,
        null,
        sources,
        inspectLogin(null, body.scope, body.permission),
      );
    const { chain, contracts, attachedUsed } = sources;
    const file = withPackedData(parsed, chain, (it) => contracts.get(it)?.abi ?? null);
    const { transaction } = file;
    const signer = options.signer ?? namedSigner(transaction.actions);
    const reviewed = await review(transaction, signer, sources, network.clock.now());
    const unverified = unverifiedAbiFindings(chain, reviewed.views, (it) => attachedUsed.has(it));
    return inspectionOf(body.kind, null, sources, {
      ...reviewed,
      transactionId: transaction.expiration === 0 ? null : reviewed.transactionId,
      findings: [...reviewed.findings, ...unverified, ...fileFindings(file)],
      subject: `Transaction file with ${countText(parsed.signatures.length, 'signature')}.`,
    });
  }

  return async (brought) => {
    if (brought.kind === 'link') return inspectLink(brought.link);
    if (brought.kind === 'transaction') return inspectFile(brought.file);
    const whole = brought.kind === 'codes' ? createCodeCollector().add(...brought.codes) : null;
    if (whole !== null) return inspectFile(fileOfCodes(whole));
    const what = brought.kind === 'codes' ? 'part of a series of QR codes' : 'a signature';
    throw new CapstanError('not-a-request', `This is only ${what}, not a whole transaction.`);
  };
}

function inspectionOf(
  kind: Report['kind'],
  callback: Callback | null,
  sources: Sources,
  { views, subject, findings, ...rest }: Body,
): Inspection {
  const report: Report = {
    kind,
    chainId: sources.chainId,
    callback: callback && { url: callback.template, background: callback.delivery === 'post' },
    ...rest,
    findings: bySeverity([...findings, ...nodeFindings(sources)]),
  };
  return { report, views, subject };
}

function nodeFindings({ nodeTrouble }: Sources): Finding[] {
  if (nodeTrouble === null) return [];
  return [
    {
      id: 'no-node',
      level: 'note',
      action: null,
      message: `Nothing was checked against the chain. ${nodeTrouble}`,
    },
  ];
}

function inspectLogin(
  appName: string | null,
  scope: string | null,
  level: PermissionLevel | null,
): Body {
  const name = appName ?? scope;
  const who =
    level && level.actor !== ACTOR_PLACEHOLDER ? formatLevel(level) : 'an account of your choice';
  const subject = `Login${name ? ` to “${name}”` : ''} as ${who}. It proves the account and moves nothing.`;
  return {
    transactionId: null,
    actions: [],
    findings: scopeFindings(scope, appName),
    views: [],
    subject,
  };
}

function namedSigner(actions: Action[]): PermissionLevel | null {
  const own = ownLevels(actions);
  if (own.some(({ actor }) => isPlaceholder(actor))) return null;
  return own.find(({ permission }) => !isPlaceholder(permission)) ?? null;
}

async function review(
  transaction: Transaction,
  signer: PermissionLevel | null,
  sources: Sources,
  now: number,
): Promise<Omit<Body, 'subject'>> {
  const result = await reviewTransaction({
    chain: sources.chain,
    transaction,
    signer,
    ownAccounts: new Set(
      [...(signer ? [signer] : []), ...ownLevels(transaction.actions)].map(({ actor }) => actor),
    ),
    heldKeys: null,
    chainTime: (now + sources.clockOffset) / 1000,
    addedByProvider: new Set(),
    facts: sources.facts,
    memory: null,
  });
  return {
    transactionId: transactionId(packTransaction(transaction)),
    actions: result.actions.map(
      ({ account, name, authorization, contextFree, hex, sentence, ricardian }, index) => ({
        account,
        name,
        authorization,
        contextFree,
        hex,
        data: result.data[index] ?? null,
        summary: sentenceText(sentence),
        ricardian: {
          status: ricardian.status,
          title: ricardian.title,
          text: ricardianPlainText(ricardian),
        },
      }),
    ),
    findings: [...result.findings, ...(signer ? payerFindings(transaction, signer.actor) : [])],
    views: result.actions,
  };
}

/** With no wallet to ask, whoever must authorize is taken for the person, but for a cosigner's no-op. */
function ownLevels(actions: Action[]): PermissionLevel[] {
  const levels = levelsOf(actions.filter(({ account }) => account !== 'greymassnoop'));
  return levels.length > 0 ? levels : levelsOf(actions);
}

function hasPlaceholders(actions: Action[], sources: Sources): boolean {
  const resolved = resolveActions(actions, sources, { actor: 'a', permission: 'b' }, false);
  return actions.some((action, index) => !resolved[index] || !sameAction(action, resolved[index]));
}
