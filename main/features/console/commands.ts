import * as v from 'valibot';
import type {
  ActionReturn,
  ConsoleCommands,
  ContractRef,
} from '../../../preload/contract/index.ts';
import { accountRefSchema, hash256Schema, nameSchema } from '../../common/schemas.ts';
import { type Abi, isValidName, parseExactJson } from '../../protocol/abi/index.ts';
import { MAX_ROWS_PER_CALL } from '../../protocol/node/table-query.ts';
import { nodeKeySchema } from '../../protocol/node/table-rows.ts';
import { MAX_LINK_LENGTH } from '../../road/parse/link-text.ts';
import type { RequestQueue } from '../../road/queue/request-queue.ts';
import type { OwnForm } from '../../road/source.ts';
import { type Handlers, idSchema } from '../command.ts';
import { type Feature, untilLocked } from '../context.ts';
import { saveFile } from '../save-file.ts';
import { fetchAbi, typeOfAction } from './contract.ts';
import { deploymentOrders, planDeployment } from './deploy.ts';
import { formTypes, toFormValue } from './form.ts';
import { shareTransaction } from './share.ts';
import { KEY_TYPES } from './table-keys.ts';
import { listScopes, readTablePage } from './tables.ts';
import { buildTransaction, checkAction, decodeReturns, signerOf } from './transaction.ts';

type Context = Feature & { queue: Pick<RequestQueue, 'ownTransaction'> };

const MAX_ACTIONS = 64;
const MAX_JSON_LENGTH = 4 * 1024 * 1024;

const workbenchOf = untilLocked(() => ({
  /** As last opened, so that typing asks nothing of the node. */
  abis: new Map<string, Abi>(),
  lastReturns: null as { requestId: string; returns: ActionReturn[] } | null,
}));

async function openAbi(context: Context, { chainId, contract }: ContractRef): Promise<Abi> {
  const { abis } = workbenchOf(context);
  const abi = await fetchAbi(context.connections.to(chainId), contract);
  abis.set(`${chainId}/${contract}`, abi);
  const [oldest = ''] = abis.keys();
  if (abis.size > MAX_ACTIONS) abis.delete(oldest);
  return abi;
}

async function openedAbi(context: Context, ref: ContractRef): Promise<Abi> {
  return workbenchOf(context).abis.get(`${ref.chainId}/${ref.contract}`) ?? openAbi(context, ref);
}

const text = (most: number): v.GenericSchema<string> =>
  v.pipe(v.string(), v.maxLength(most, 'is too long'));
const whole = (least: number, most: number): v.GenericSchema<number> => {
  const rule = `must be a whole number from ${least} to ${most}`;
  return v.pipe(v.number(), v.integer(rule), v.minValue(least, rule), v.maxValue(most, rule));
};

const contractRef = { chainId: hash256Schema, contract: v.pipe(v.string(), v.trim(), nameSchema) };
const actionRef = { ...contractRef, action: nameSchema };
const typedAction = {
  contract: contractRef.contract,
  action: nameSchema,
  authorization: text(1000),
  json: text(MAX_JSON_LENGTH),
};

const transactionSchema = v.object({
  account: accountRefSchema,
  actions: v.pipe(
    v.array(v.object(typedAction)),
    v.minLength(1, 'must not be empty'),
    v.maxLength(MAX_ACTIONS, `must be at most ${MAX_ACTIONS}`),
  ),
  expiresInSeconds: v.nullable(whole(10, 3600)),
  maxCpuMs: whole(0, 255),
  maxNetWords: whole(0, 2 ** 32 - 1),
  signOnly: v.boolean(),
});

const fileSchema = v.nullable(v.instance(Uint8Array));
const filesSchema = v.object({ account: accountRefSchema, wasm: fileSchema, abi: fileSchema });

const cursorSchema = v.object({
  key: nodeKeySchema,
  seen: v.pipe(v.array(idSchema), v.maxLength(2 * MAX_ROWS_PER_CALL)),
});

export const consoleCommands: Handlers<keyof ConsoleCommands, Context> = {
  openContract: {
    input: v.object(contractRef),
    async run(context, ref) {
      const { actions, tables } = await openAbi(context, ref);
      return {
        actions: [...actions.keys()].filter(isValidName).sort(),
        tables: [...tables.keys()].filter(isValidName).sort(),
      };
    },
  },
  describeActionForm: {
    input: v.object(actionRef),
    async run(context, ref) {
      const abi = await openedAbi(context, ref);
      return formTypes(abi, typeOfAction(abi, ref.contract, ref.action));
    },
  },
  formFromJson: {
    input: v.object({ ...actionRef, json: typedAction.json }),
    async run(context, { json, ...ref }) {
      const abi = await openedAbi(context, ref);
      const type = typeOfAction(abi, ref.contract, ref.action);
      return { value: toFormValue(abi, type, parseExactJson(json)) };
    },
  },
  checkConsoleAction: {
    input: v.object({ chainId: hash256Schema, ...typedAction }),
    run: async (context, action) => checkAction(await openedAbi(context, action), action),
  },
  submitConsoleTransaction: {
    input: transactionSchema,
    async run(context, order) {
      const workbench = workbenchOf(context);
      const connection = context.connections.to(order.account.chainId);
      const built = await buildTransaction(connection, context.host.clock, order);
      const { actions } = built.transaction;
      const form: OwnForm = {
        name: 'Console',
        account: signerOf(actions, order.account, context.store.read().accounts),
        onEnd({ id }, receipt) {
          if (!receipt) return;
          workbench.lastReturns = {
            requestId: id,
            returns: decodeReturns(built, receipt.returnValues),
          };
        },
      };
      const options = { header: built.transaction, signOnly: order.signOnly };
      return context.submit(form, actions, options);
    },
  },
  readActionReturns: {
    input: v.object({ requestId: idSchema }),
    run(context, { requestId }) {
      const { lastReturns } = workbenchOf(context);
      return lastReturns?.requestId === requestId ? lastReturns.returns : [];
    },
  },

  listTableScopes: {
    input: v.object({
      ...contractRef,
      table: nameSchema,
      from: v.nullable(v.pipe(v.string(), v.regex(/^\d{1,20}$/))),
    }),
    run: ({ connections }, { chainId, contract, table, from }) =>
      listScopes(connections.to(chainId), contract, table, from),
  },
  readTablePage: {
    input: v.object({
      ...contractRef,
      table: nameSchema,
      scope: v.object({ text: text(100), isName: v.boolean() }),
      index: whole(1, 17),
      keyType: v.picklist(KEY_TYPES),
      lower: text(400),
      upper: text(400),
      reverse: v.boolean(),
      cursor: v.nullable(cursorSchema),
    }),
    run: ({ connections }, { cursor, ...query }) =>
      readTablePage(connections.to(query.chainId), query, cursor),
  },

  planDeployment: {
    input: filesSchema,
    run: ({ connections }, files) => planDeployment(connections.to(files.account.chainId), files),
  },
  deployContract: {
    input: filesSchema,
    async run(context, files) {
      const orders = await deploymentOrders(context.connections.to(files.account.chainId), files);
      return context.submit({ name: 'Deploy a contract', account: files.account }, orders);
    },
  },

  shareRequest: {
    input: v.object({ reviewId: idSchema }),
    run: ({ queue }, { reviewId }) => shareTransaction(queue.ownTransaction(reviewId)),
  },
  shareConsoleTransaction: {
    input: transactionSchema,
    async run({ connections, host }, order) {
      const { chainId } = order.account;
      const { transaction } = await buildTransaction(connections.to(chainId), host.clock, order);
      return shareTransaction({ chainId, transaction, broadcast: !order.signOnly });
    },
  },
  saveSharedTransaction: {
    input: v.object({ link: v.pipe(text(MAX_LINK_LENGTH), v.regex(/^esr:\/\/[\w-]+$/)) }),
    run: async ({ host }, { link }) => ({
      path: await saveFile(host, 'transaction.esr', `${link}\n`),
    }),
  },
};
