import { join } from 'node:path';
import type { SigningRequestCreateArguments } from '@wharfkit/signing-request';
import { expect, onTestFinished, vi } from 'vitest';
import type { Desktop } from '../../main/features/desktop/machine.ts';
import type { Wallet } from '../../main/features/host.ts';
import { createSecretClipboard } from '../../main/features/secret-clipboard.ts';
import type { Plug } from '../../main/protocol/ledger/link.ts';
import { openWallet } from '../../main/wallet/index.ts';
import type {
  CommandName,
  Commands,
  Review,
  TransactionReview,
} from '../../preload/contract/index.ts';
import type { Dapp, DappOptions } from '../network/clients/index.ts';
import {
  type Network,
  type NetworkOptions,
  startNetwork,
  type TestAccount,
} from '../network/index.ts';
import { fakeDesktop } from './fake-desktop.ts';
import { jumpingClock } from './jumping-clock.ts';
import { PASSWORD, writeSettings } from './profile.ts';
import { makeRequest, transferAction } from './requests.ts';
import { tempDirectory } from './temp.ts';

export function until<Value>(probe: () => Value | null | undefined | false): Promise<Value> {
  return vi.waitUntil(probe, { timeout: 20_000, interval: 5 }) as Promise<Value>;
}

export interface RigOptions {
  /** Default: the rich account. Null leaves the profile without a vault. */
  accounts?: ((network: Network) => TestAccount[]) | null;
  settings?: (network: Network) => object | Promise<object>;
  network?: NetworkOptions;
  desktop?: Partial<Desktop>;
  /** For files that expire. Default: now. */
  startsAt?: string;
}

export type Rig = Awaited<ReturnType<typeof startRig>>;

/** The whole wallet but its window, unlocked, on a local network of its own. */
export async function startRig(options: RigOptions = {}) {
  const clock = jumpingClock();
  return openRig(await startNetwork({ now: clock.trueTime, ...options.network }), clock, options);
}

/** The same on servers that are already running. It closes them when the test ends. */
export async function openRig(
  network: Network,
  clock: ReturnType<typeof jumpingClock>,
  options: RigOptions,
) {
  if (options.startsAt) clock.jump(Date.parse(options.startsAt) - Date.now());
  const profile = tempDirectory();
  const { chain, relay } = network;
  const savedIn = tempDirectory();
  const saveDialog = { whileOpen: async (): Promise<void> => undefined };
  const opened: string[] = [];
  const copied: string[] = [];
  const clipboard = { text: '' };
  const screen = { shielded: false };
  const camera = { allowed: false };
  /** The HTML of each page sent to the printer. A saved "PDF" holds its HTML too. */
  const printed: string[] = [];
  /** The Ledgers that are plugged in. */
  const usb: Plug[] = [];
  writeSettings(profile, network, await options.settings?.(network));

  let wallet: Wallet;
  const attention = vi.fn();
  async function open() {
    wallet = await openWallet({
      profileDirectory: profile,
      desktop: fakeDesktop(options.desktop),
      clock,
      fetch(url, init) {
        if (new URL(url).hostname !== '127.0.0.1') throw new Error(`${url} is not a test server`);
        return fetch(url, init);
      },
      openInBrowser: async (url) => void opened.push(url),
      copyText: async (text) => void copied.push(text),
      secretClipboard: createSecretClipboard(
        {
          write: async (text) => void (clipboard.text = text),
          buffers: [{ read: async () => clipboard.text, clear: () => (clipboard.text = '') }],
        },
        clock,
      ),
      shieldWindow: (shielded) => (screen.shielded = shielded),
      allowCamera: (allowed) => (camera.allowed = allowed),
      printDocument: async (html) => printed.push(html) > 0,
      documentAsPdf: async (html) => Buffer.from(html),
      usbLedgers: async () => [...usb],
      chooseSavePath: (name) => saveDialog.whileOpen().then(() => join(savedIn, name)),
    });
    wallet.onAttention(attention);
  }

  async function run<Name extends CommandName>(name: Name, input?: Commands[Name]['input']) {
    const result = await wallet.run(name, input);
    if (!result.ok) throw Object.assign(new Error(result.problem.message), result.problem);
    return result.value as Commands[Name]['output'];
  }

  /** The review in front, once no provider is being asked. */
  const review = (): Promise<Review> =>
    until(() => {
      const [first] = wallet.state().requests;
      const shown = first?.stage === 'review' ? first.review : null;
      return shown?.kind === 'transaction' && shown.resources.kind === 'asking' ? null : shown;
    });

  async function approve(shown?: Review) {
    const { id, digest, confirmation } = shown ?? (await review());
    await run('approve', { reviewId: id, digest, confirmation });
  }

  const rig = {
    network,
    chain,
    clock,
    profile,
    opened,
    copied,
    clipboard,
    screen,
    camera,
    printed,
    usb,
    savedIn,
    saveDialog,
    attention,
    run,
    review,
    approve,
    get wallet() {
      return wallet;
    },
    state: () => wallet.state(),
    unlock: () => run('unlock', { password: PASSWORD }),
    async transactionReview() {
      const shown = await review();
      expect(shown.kind).toBe('transaction');
      return shown as TransactionReview;
    },
    async reject() {
      await review();
      await run('reject', { requestId: wallet.state().requests[0]!.id });
    },
    outcome: () => until(() => wallet.state().outcomes[0]),
    async restart() {
      await wallet.close();
      await open();
    },
    /** Opens a link for this chain, by default a payment to bob, with a callback on the relay. */
    send(args: Partial<SigningRequestCreateArguments> = {}) {
      const url = relay.newChannel();
      const body =
        args.action || args.actions || args.transaction || args.identity
          ? {}
          : { action: transferAction() };
      const request = makeRequest({
        chainId: chain.chainId,
        callback: { url, background: true },
        ...body,
        ...args,
      });
      wallet.receiveLink(request.encode());
      return { request, answer: async () => JSON.parse((await relay.receive(url)).toString()) };
    },
    dapp<Session, Options extends DappOptions>(
      create: (network: Network, options: Options) => Dapp<Session>,
      extra: Partial<Options> = {},
    ) {
      const dapp = create(network, {
        onLink: (link: string) => wallet.receiveLink(link),
        ...extra,
      } as Options);
      onTestFinished(() => dapp.close());
      return dapp;
    },
    async logIn(dapp: Dapp) {
      const [login] = await Promise.all([dapp.login(), approve()]);
      await until(() => wallet.state().relay === 'connected');
      return login;
    },
  };

  const { accounts = () => [network.accounts.rich] } = options;
  await open();
  onTestFinished(async () => {
    await wallet.close();
    await network.close();
  });
  if (accounts) {
    const owned = accounts(network);
    await run('createWallet', { password: PASSWORD });
    for (const { privateKey } of owned) await run('importKey', { text: privateKey });
    await run('addAccounts', {
      accounts: owned.map(({ name }) => ({
        chainId: chain.chainId,
        actor: name,
        permission: 'active',
      })),
    });
  }
  return rig;
}

export const aliceOn = ({ chain }: Rig) => ({
  chainId: chain.chainId,
  actor: 'alice',
  permission: 'active',
});
