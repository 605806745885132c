import * as v from 'valibot';
import type { PaymentCommands, PaymentRequestDraft } from '../../../preload/contract/index.ts';
import { formatAsset } from '../../protocol/abi/index.ts';
import { contactsOn, withContact, withoutContact } from './contacts.ts';
import { fetchTokenBalances, type ListedToken, tokensOf } from '../overview/tokens.ts';
import { paymentRequest } from './payment-request.ts';
import {
  checkRecipient,
  chooseToken,
  planTransfer,
  whyNoTransfers,
} from './transfer.ts';
import type { Connection } from '../../protocol/node/connections.ts';
import { qrModules } from '../../common/qr.ts';
import { accountRefSchema, hash256Schema, nameSchema } from '../../common/schemas.ts';
import { withoutPayee } from '../../road/resolve/memory.ts';
import type { Parts } from '../../wallet/parts.ts';
import { saveFile } from '../save-file.ts';
import { submitActions } from '../submit.ts';
import { chainInput, type Handlers, idSchema } from '../command.ts';
import { governanceCommands } from '../governance/commands.ts';

const draftSchema = v.object({
  account: accountRefSchema,
  tokenId: v.nullable(v.string()),
  amount: v.string(),
  memo: v.string(),
});

function tokenFor(
  { connections, vault }: Parts,
  { account, tokenId }: PaymentRequestDraft,
): { connection: Connection; token: ListedToken } {
  const connection = connections.to(account.chainId);
  const { chain } = connection;
  return { connection, token: chooseToken(chain, tokensOf(chain, vault.read()), tokenId) };
}

function requestFor(parts: Parts, draft: PaymentRequestDraft): ReturnType<typeof paymentRequest> {
  const { connection, token } = tokenFor(parts, draft);
  return paymentRequest(connection, draft.account.actor, token, draft);
}

export const paymentCommands: Handlers<keyof PaymentCommands> = {
  ...governanceCommands,

  readPaymentOptions: {
    input: chainInput,
    run({ connections, vault }, { chainId }) {
      const { chain } = connections.to(chainId);
      const tokens = tokensOf(chain, vault.read());
      return {
        tokens: tokens.map(({ id, contract, code }) => ({ id, contract, code })),
        obstacle: whyNoTransfers(chain),
      };
    },
  },
  readSpendable: {
    input: accountRefSchema,
    async run({ connections, vault }, { chainId, actor }) {
      const balances = await fetchTokenBalances(connections.to(chainId), actor, vault.read());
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
    async run(parts, draft) {
      const { account } = draft;
      const { connection, token } = tokenFor(parts, draft);
      const plan = await planTransfer(connection, account.actor, token, draft);
      return 'faults' in plan
        ? plan
        : submitActions(parts, { name: 'Send', account }, [plan.order]);
    },
  },

  listContacts: {
    input: chainInput,
    run: ({ vault }, { chainId }) => contactsOn(vault.read(), chainId),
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
    run: ({ vault }, { contact, replacing }) =>
      vault.update((contents) => withContact(contents, contact, replacing)),
  },
  removeContact: {
    input: v.object({ contactId: idSchema }),
    run: ({ vault }, { contactId }) =>
      vault.update((contents) => withoutContact(contents, contactId)),
  },

  listPayees: {
    input: chainInput,
    run: ({ vault }, { chainId }) => vault.read().payees[chainId]?.toReversed() ?? [],
  },
  forgetPayee: {
    input: v.object({ chainId: hash256Schema, actor: nameSchema }),
    run: ({ vault }, { chainId, actor }) =>
      vault.update((contents) => withoutPayee(contents, chainId, actor)),
  },

  drawAccountQr: {
    input: v.object({ actor: nameSchema }),
    run: (_parts, { actor }) => qrModules(actor),
  },
  createPaymentRequest: {
    input: draftSchema,
    async run(parts, draft) {
      const request = await requestFor(parts, draft);
      return { ...request, qr: qrModules(request.link) };
    },
  },
  savePaymentRequest: {
    input: draftSchema,
    async run(parts, draft) {
      const { link } = await requestFor(parts, draft);
      return { path: await saveFile(parts.host, `pay-${draft.account.actor}.esr`, link) };
    },
  },
};
