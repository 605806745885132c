import * as v from 'valibot';
import type { PaymentRequestDraft } from '../../../preload/contract/index.ts';
import { qrModules } from '../../common/qr.ts';
import { accountRefSchema, hash256Schema, nameSchema } from '../../common/schemas.ts';
import { formatAsset } from '../../protocol/abi/index.ts';
import type { Connection } from '../../protocol/node/connections.ts';
import { withoutPayee } from '../../road/resolve/memory.ts';
import { chainInput, type Handlers, idSchema } from '../command.ts';
import type { Feature } from '../context.ts';
import { fetchTokenBalances, type ListedToken, tokensOf } from '../overview/tokens.ts';
import { saveFile } from '../save-file.ts';
import { contactsOn, withContact, withoutContact } from './contacts.ts';
import { paymentRequest } from './payment-request.ts';
import { checkRecipient, chooseToken, planTransfer, whyNoTransfers } from './transfer.ts';

const draftSchema = v.object({
  account: accountRefSchema,
  tokenId: v.nullable(v.string()),
  amount: v.string(),
  memo: v.string(),
});

function tokenFor(
  { connections, store }: Feature,
  { account, tokenId }: PaymentRequestDraft,
): { connection: Connection; token: ListedToken } {
  const connection = connections.to(account.chainId);
  const { chain } = connection;
  return { connection, token: chooseToken(chain, tokensOf(chain, store.read()), tokenId) };
}

function requestFor(
  context: Feature,
  draft: PaymentRequestDraft,
): ReturnType<typeof paymentRequest> {
  const { connection, token } = tokenFor(context, draft);
  return paymentRequest(connection, draft.account.actor, token, draft);
}

export const paymentCommands: Handlers<
  | 'readPaymentOptions'
  | 'readSpendable'
  | 'checkRecipient'
  | 'submitPayment'
  | 'listContacts'
  | 'saveContact'
  | 'removeContact'
  | 'listPayees'
  | 'forgetPayee'
  | 'drawAccountQr'
  | 'createPaymentRequest'
  | 'savePaymentRequest'
> = {
  readPaymentOptions: {
    input: chainInput,
    run({ connections, store }, { chainId }) {
      const { chain } = connections.to(chainId);
      const tokens = tokensOf(chain, store.read());
      return {
        tokens: tokens.map(({ id, contract, code }) => ({ id, contract, code })),
        obstacle: whyNoTransfers(chain),
      };
    },
  },
  readSpendable: {
    input: accountRefSchema,
    async run({ connections, store }, { chainId, actor }) {
      const balances = await fetchTokenBalances(connections.to(chainId), actor, store.read());
      return balances.map(({ id, balance, problem }) => ({
        tokenId: id,
        balance: balance && formatAsset(balance),
        problem,
      }));
    },
  },
  checkRecipient: {
    input: v.object({ account: accountRefSchema, to: v.string() }),
    run: ({ connections }, { account, to }) =>
      checkRecipient(connections.to(account.chainId), account.actor, to),
  },
  submitPayment: {
    input: v.object({ ...draftSchema.entries, to: v.string() }),
    async run(context, draft) {
      const { account } = draft;
      const { connection, token } = tokenFor(context, draft);
      const plan = await planTransfer(connection, account.actor, token, draft);
      return 'faults' in plan ? plan : context.submit({ name: 'Send', account }, [plan.order]);
    },
  },

  listContacts: {
    input: chainInput,
    run: ({ store }, { chainId }) => contactsOn(store.read(), chainId),
  },
  saveContact: {
    input: v.object({
      contact: v.object({
        chainId: v.nullable(hash256Schema),
        actor: v.string(),
        label: v.string(),
        memo: v.string(),
      }),
      replacing: v.nullable(idSchema),
    }),
    run: ({ store }, { contact, replacing }) =>
      store.update((contents) => withContact(contents, contact, replacing)),
  },
  removeContact: {
    input: v.object({ contactId: idSchema }),
    run: ({ store }, { contactId }) =>
      store.update((contents) => withoutContact(contents, contactId)),
  },

  listPayees: {
    input: chainInput,
    run: ({ store }, { chainId }) => store.read().payees[chainId]?.toReversed() ?? [],
  },
  forgetPayee: {
    input: v.object({ chainId: hash256Schema, actor: nameSchema }),
    run: ({ store }, { chainId, actor }) =>
      store.update((contents) => withoutPayee(contents, chainId, actor)),
  },

  drawAccountQr: {
    input: v.object({ actor: nameSchema }),
    run: (_context, { actor }) => qrModules(actor),
  },
  createPaymentRequest: {
    input: draftSchema,
    async run(context, draft) {
      const request = await requestFor(context, draft);
      return { ...request, qr: qrModules(request.link) };
    },
  },
  savePaymentRequest: {
    input: draftSchema,
    async run(context, draft) {
      const { link } = await requestFor(context, draft);
      return { path: await saveFile(context.host, `pay-${draft.account.actor}.esr`, link) };
    },
  },
};
