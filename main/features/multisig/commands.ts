import * as v from 'valibot';
import type { MultisigCommands, PermissionLevel } from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import { hash256Schema, levelSchema, nameSchema } from '../../common/schemas.ts';
import { fetchProposed, type Multisig, type ProposalName } from '../../protocol/node/proposals.ts';
import { nameOrEmptySchema } from '../../protocol/node/schemas.ts';
import type { RequestQueue } from '../../road/queue/request-queue.ts';
import { memoryOf } from '../../road/resolve/memory.ts';
import { formOf, originOf } from '../../road/source.ts';
import { accountsByPreference, heldKeys } from '../../store/edits.ts';
import { type Handlers, idSchema } from '../command.ts';
import type { Feature } from '../context.ts';
import { parseTypedName } from '../typed-name.ts';
import { actionOnProposal, findMultisig, requireMultisig } from './orders.ts';
import { parseProposalName, proposalOf, proposalOptions } from './propose.ts';
import { lookUpProposals, searchProposals } from './search.ts';
import { MOST_APPROVERS } from './summary.ts';
import { viewProposal } from './view.ts';
import { type Viewer, viewerOf } from './viewer.ts';

type Context = Feature & { queue: Pick<RequestQueue, 'planOf'> };

const MOST_HOURS = 366 * 24;

const typed = v.pipe(v.string(), v.maxLength(200, 'is too long'));
/** The contract takes the empty name for a proposal too. */
const refEntries = {
  chainId: hash256Schema,
  proposer: nameSchema,
  name: nameOrEmptySchema,
};
const cursorSchema = v.pipe(
  v.string(),
  v.check((text) => /^\d{1,20}$/.test(text) && BigInt(text) < 2n ** 64n),
);

function viewerFor({ store, host }: Context, multisig: Multisig): Promise<Viewer> {
  const own = accountsByPreference(store.read()).filter(
    ({ chainId }) => chainId === multisig.chain.id,
  );
  return viewerOf(multisig, own, heldKeys(store.read()), host.clock.now());
}

async function viewerOn(context: Context, chainId: string): Promise<Viewer> {
  return viewerFor(context, await requireMultisig(context.connections.to(chainId)));
}

function requireOwn({ ownActors }: Viewer, { actor }: PermissionLevel): void {
  if (!ownActors.has(actor))
    throw new CapstanError('no-account', `${actor} is not one of this wallet’s accounts.`);
}

async function requireUnchanged(
  multisig: Multisig,
  shown: ProposalName & { hash: string },
): Promise<void> {
  const current = await fetchProposed(multisig, shown);
  if (current?.hash === shown.hash) return;
  const change = current
    ? 'been replaced by another of the same name'
    : 'been executed or cancelled';
  throw new CapstanError(
    'proposal-changed',
    `The proposal ${shown.name} by ${shown.proposer} has ${change} since it was shown.`,
    current ? 'Nothing was signed. Read it again.' : 'Nothing was signed.',
  );
}

export const multisigCommands: Handlers<keyof MultisigCommands, Context> = {
  proposalOptions: {
    input: v.object({ reviewId: idSchema }),
    async run(context, { reviewId }) {
      const plan = context.queue.planOf(reviewId);
      const multisig = await findMultisig(plan.draft.connection);
      return multisig && proposalOptions(await viewerFor(context, multisig), plan);
    },
  },
  proposeInstead: {
    input: v.object({
      reviewId: idSchema,
      proposer: levelSchema,
      name: typed,
      approvers: v.pipe(
        v.array(levelSchema),
        v.maxLength(MOST_APPROVERS, `must be at most ${MOST_APPROVERS}`),
      ),
      openForHours: v.pipe(
        v.number(),
        v.integer(),
        v.minValue(1, 'must be at least 1'),
        v.maxValue(MOST_HOURS, 'must be at most a year'),
      ),
      alsoApprove: v.boolean(),
    }),
    async run(context, draft) {
      const { reviewId, proposer } = draft;
      const plan = context.queue.planOf(reviewId);
      const chainId = plan.review.chain.id;
      const name = parseProposalName(draft.name);
      const viewer = await viewerOn(context, chainId);
      requireOwn(viewer, proposer);
      const actions = await proposalOf(viewer, plan, { ...draft, name });
      // The request may have ended or changed while the chain was being asked.
      context.queue.planOf(reviewId);

      const reason = `The request goes on as the proposal ${name} by ${proposer.actor}, and has no effect until that is approved and executed.`;
      const insteadOf = { request: originOf(plan.draft), reason };
      const { beforeSigning } = formOf(plan.draft.source) ?? {};
      const form = {
        name: 'Proposals',
        account: { chainId, ...proposer },
        beforeSigning,
        insteadOf,
      };
      return context.submit(form, actions);
    },
  },
  listProposals: {
    input: v.object({ chainId: hash256Schema, from: v.nullable(cursorSchema) }),
    async run(context, { chainId, from }) {
      const multisig = await findMultisig(context.connections.to(chainId));
      if (!multisig) return null;
      const viewer = await viewerFor(context, multisig);
      return searchProposals(viewer, context.host, from === null ? null : BigInt(from));
    },
  },
  lookUpProposals: {
    input: v.object({ chainId: hash256Schema, proposer: typed, name: typed }),
    async run(context, input) {
      const proposer = parseTypedName(input.proposer);
      const name = input.name.trim() === '' ? null : parseProposalName(input.name);
      return lookUpProposals(await viewerOn(context, input.chainId), proposer, name);
    },
  },
  readProposal: {
    input: v.object(refEntries),
    async run(context, { chainId, ...named }) {
      const viewer = await viewerOn(context, chainId);
      return viewProposal(viewer, named, memoryOf(context.store.read(), chainId));
    },
  },
  actOnProposal: {
    input: v.object({
      ...refEntries,
      hash: hash256Schema,
      act: v.picklist(['approve', 'unapprove', 'exec', 'cancel']),
      by: levelSchema,
    }),
    async run(context, { chainId, act, by, ...shown }) {
      const viewer = await viewerOn(context, chainId);
      const { multisig } = viewer;
      requireOwn(viewer, by);
      // Only `approve` can carry the hash, so for the others this check is all there is.
      const beforeSigning = (): Promise<void> => requireUnchanged(multisig, shown);
      await beforeSigning();
      const form = { name: 'Proposals', account: { chainId, ...by }, beforeSigning };
      return context.submit(form, [actionOnProposal(multisig, act, shown, by)]);
    },
  },
};
