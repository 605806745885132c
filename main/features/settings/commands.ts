import { isDeepStrictEqual } from 'node:util';
import * as v from 'valibot';
import type { ChainConfig } from '../../../preload/contract/index.ts';
import { atField, CapstanError } from '../../common/errors.ts';
import { hash256Schema, serviceUrlSchema } from '../../common/schemas.ts';
import { parseTypedAmount } from '../../common/typed-amount.ts';
import { hostOf } from '../../common/url.ts';
import { formatAsset } from '../../protocol/abi/index.ts';
import { relayAnswers } from '../../protocol/link/relay-check.ts';
import { wholeTokens } from '../../protocol/node/balances.ts';
import { chainIdAt } from '../../protocol/node/node-client.ts';
import { idleLockMinutesSchema } from '../../store/contents.ts';
import { withChain } from '../../store/settings/chains.ts';
import { chainConfigSchema, themeSchema } from '../../store/settings/schema.ts';
import type { Handlers } from '../command.ts';
import type { Feature } from '../context.ts';
import { checkBasics, findBasics } from './chain-basics.ts';

const hintSchema = v.pipe(v.string(), v.maxLength(100, 'is too long'));

async function checkNewNodes({ host, connections }: Feature, chain: ChainConfig): Promise<void> {
  if (chain.enabled && chain.nodes.length === 0)
    throw new CapstanError('no-node', 'Enter the address of at least one node.');
  const known = connections.find(chain.id)?.nodes ?? [];
  const check = async (node: string): Promise<void> => {
    const served = await chainIdAt(host, node);
    if (served === chain.id) return;
    const other = connections.find(served)?.name ?? `the chain ${served}`;
    throw new CapstanError('wrong-chain', `${hostOf(node)} serves ${other}, not ${chain.name}.`);
  };
  await Promise.all(chain.nodes.filter((node) => !known.includes(node)).map(check));
}

/** The name is all that a review says of the chain, so no two may share one. */
function checkName({ connections }: Feature, chain: ChainConfig): void {
  const isTaken = connections
    .chains()
    .some(({ id, name }) => id !== chain.id && name.toLowerCase() === chain.name.toLowerCase());
  if (isTaken)
    throw new CapstanError(
      'chain-name-taken',
      `Another chain is already called ${chain.name}.`,
      null,
      'chain.name',
    );
}

/** Also when its first node is given, as a chain that was added offline was never checked. */
function hasUncheckedBasics({ connections }: Feature, chain: ChainConfig): boolean {
  const known = connections.find(chain.id);
  if (known?.builtIn || chain.nodes.length === 0) return false;
  return (
    !known?.nodes.length ||
    known.systemAccount !== chain.systemAccount ||
    !isDeepStrictEqual(known.token, chain.token)
  );
}

async function checkRelay({ host, store: { settings } }: Feature, relay: string): Promise<void> {
  if (settings.read().offline || (await relayAnswers(host, relay))) return;
  throw new CapstanError(
    'relay-unreachable',
    `${hostOf(relay)} does not answer as a relay, so it was not saved.`,
    'Check the address and your connection.',
    'relay',
  );
}

export const settingsCommands: Handlers<
  'changeSettings' | 'saveChain' | 'removeChain' | 'probeNode'
> = {
  changeSettings: {
    input: v.object({
      relay: v.exactOptional(serviceUrlSchema),
      wakeUpLink: v.exactOptional(v.boolean()),
      offline: v.exactOptional(v.boolean()),
      theme: v.exactOptional(themeSchema),
      predictEffects: v.exactOptional(v.boolean()),
      idleLockMinutes: v.exactOptional(idleLockMinutesSchema),
    }),
    async run(context, { idleLockMinutes, predictEffects, ...plain }) {
      if (plain.relay !== undefined) await checkRelay(context, plain.relay);
      // To choose between online and offline is to confirm the settings.
      const confirmed = plain.offline === undefined ? {} : { unconfirmed: undefined };
      if (Object.keys(plain).length > 0)
        await context.store.settings.update((current) => ({ ...current, ...plain, ...confirmed }));
      await context.store.update((contents) => ({
        ...contents,
        idleLockMinutes: idleLockMinutes ?? contents.idleLockMinutes,
        predictEffects: predictEffects ?? contents.predictEffects,
      }));
    },
  },
  saveChain: {
    input: v.object({
      chain: chainConfigSchema,
      feeCap: v.nullable(v.pipe(v.string(), v.trim())),
      anyway: v.exactOptional(v.boolean()),
    }),
    async run(context, { chain, feeCap, anyway }) {
      const known = context.connections.find(chain.id);
      const zero = wholeTokens(known?.builtIn ? known.token : chain.token, 0n);
      const units = feeCap ? await atField('feeCap', () => parseTypedAmount(feeCap, zero)) : null;
      checkName(context, chain);
      // A node's chain is checked again before its first use.
      if (!context.store.isOffline()) {
        await atField('chain.nodes', async () => {
          await checkNewNodes(context, chain);
          if (!anyway && hasUncheckedBasics(context, chain)) await checkBasics(context.host, chain);
        });
      }
      if (feeCap !== null) {
        await context.store.update((contents) => {
          const caps = Object.entries(contents.feeCaps).filter(([id]) => id !== chain.id);
          if (units !== null) caps.push([chain.id, formatAsset({ ...zero, units })]);
          return { ...contents, feeCaps: Object.fromEntries(caps) };
        });
      }
      await context.store.settings.update((current) => withChain(current, chain));
    },
  },
  removeChain: {
    input: v.object({ chainId: hash256Schema }),
    async run({ connections, store, store: { settings } }, { chainId }) {
      const chain = connections.find(chainId);
      if (chain?.builtIn)
        throw new CapstanError(
          'built-in-chain',
          `${chain.name} can be switched off, but not removed.`,
        );
      if (store.read().accounts.some((account) => account.chainId === chainId)) {
        throw new CapstanError(
          'chain-in-use',
          'This wallet still has accounts on that chain.',
          'Remove them first, or switch the chain off.',
        );
      }
      await settings.update((current) => ({
        ...current,
        customChains: current.customChains.filter(({ id }) => id !== chainId),
      }));
    },
  },
  probeNode: {
    input: v.object({
      url: serviceUrlSchema,
      hints: v.exactOptional(
        v.object({ systemAccount: hintSchema, tokenContract: hintSchema, tokenCode: hintSchema }),
      ),
    }),
    async run({ host }, { url, hints }) {
      const chainId = await chainIdAt(host, url);
      return { chainId, ...(hints && (await findBasics(host, { id: chainId, node: url }, hints))) };
    },
  },
};
