import type {
  AccountView,
  AutoSignRuleView,
  ChainView,
  DesktopView,
  LoginView,
  SettingsView,
  WalletState,
} from '../../preload/contract/index.ts';
import { accountKey } from '../common/account-key.ts';
import { lastKnownOf } from '../features/overview/open-last-known.ts';
import { formatAsset } from '../protocol/abi/index.ts';
import type { Chain } from '../protocol/chains/known-chains.ts';
import { feeCapOf } from '../protocol/fuel/fee-cap.ts';
import { isSpent } from '../road/approve/auto-sign/rules.ts';
import type { Contents } from '../store/contents.ts';
import { accountsByPreference } from '../store/edits.ts';
import type { Parts } from './parts.ts';

const UNKNOWN_CHAIN = 'Unknown chain';

/** All that the page is told. Views are built field by field, so that no secret can ride along. */
export function stateOf(parts: Parts): WalletState {
  const contents = parts.store.contents();
  const chains = new Map(parts.connections.chains().map((chain) => [chain.id, chain]));
  const requests = parts.queue.views();
  const accounts = contents ? accountViews(parts, chains, contents) : [];
  const selected = contents && accountsByPreference(contents)[0];
  return {
    vault: parts.store.status(),
    settings: settingsView(parts, [...chains.values()], contents),
    desktop: desktopView(parts),
    accounts,
    selected:
      accounts.find((account) => selected && accountKey(account) === accountKey(selected)) ?? null,
    collecting:
      contents?.parked.map(({ id, signatures }) => ({ id, signatures: signatures.length })) ?? [],
    inbox: parts.files.view(),
    setAside: parts.setAside.unsettled(),
    keyCount: contents?.keys.length ?? 0,
    keysWithoutBackup: contents?.keys.filter(({ backedUpAt }) => backedUpAt === null).length ?? 0,
    logins: contents ? loginViews(parts, chains, contents) : [],
    autoSignRules: contents ? ruleViews(parts, chains, contents) : [],
    requests:
      contents && (contents.accounts.length > 0 || (requests[0]?.stage ?? 'waiting') !== 'waiting')
        ? requests
        : [],
    outcomes: contents ? parts.queue.outcomes.views() : [],
    waiting: requests.length + parts.logins.waiting() + parts.files.waiting(),
    waitingForLedger: parts.ledgers.isTalking(),
    relay: parts.logins.channels.overallState(),
  };
}

function settingsView(
  { store: { settings } }: Parts,
  chains: Chain[],
  contents: Contents | null,
): SettingsView {
  const { relay, wakeUpLink, offline, theme } = settings.read();
  return {
    chains: chains.map((chain) => chainView(chain, contents)),
    relay,
    wakeUpLink,
    offline,
    theme,
    idleLockMinutes: contents?.idleLockMinutes ?? null,
    predictEffects: contents?.predictEffects ?? false,
    problem: settings.problem(),
  };
}

function desktopView({ host, store: { settings }, releases }: Parts): DesktopView {
  const { offerLinks, checkReleases } = settings.read();
  return { version: host.desktop.version, offerLinks, checkReleases, release: releases.status() };
}

function chainView(chain: Chain, contents: Contents | null): ChainView {
  return {
    id: chain.id,
    name: chain.name,
    enabled: chain.enabled,
    testnet: chain.testnet,
    systemAccount: chain.systemAccount,
    token: chain.token,
    keyPrefix: chain.keyPrefix,
    nodes: chain.nodes,
    fuel: chain.fuel,
    explorer: chain.explorer,
    builtIn: chain.builtIn,
    feeCap: contents && formatAsset(feeCapOf(chain, contents.feeCaps)),
  };
}

function accountViews(
  parts: Parts,
  chains: Map<string, Chain>,
  { accounts }: Contents,
): AccountView[] {
  const lastKnown = lastKnownOf(parts);
  return accounts.map((account) => ({
    chainId: account.chainId,
    actor: account.actor,
    permission: account.permission,
    label: account.label,
    watchOnly: account.watchOnly,
    chainName: chains.get(account.chainId)?.name ?? UNKNOWN_CHAIN,
    testnet: chains.get(account.chainId)?.testnet ?? false,
    balances: lastKnown.balancesOf(account),
  }));
}

function loginViews(parts: Parts, chains: Map<string, Chain>, { logins }: Contents): LoginView[] {
  return logins
    .filter(({ revokedAt }) => revokedAt === null)
    .map(({ id, name, site, chainId, actor, permission, createdAt, lastUsedAt, channel }) => ({
      id,
      name,
      site,
      chainId,
      actor,
      permission,
      chainName: chains.get(chainId)?.name ?? UNKNOWN_CHAIN,
      createdAt,
      lastUsedAt,
      connection: parts.logins.channels.stateOf(channel),
    }))
    .sort((left, right) => right.lastUsedAt - left.lastUsedAt);
}

function ruleViews(
  { autoSign }: Parts,
  chains: Map<string, Chain>,
  contents: Contents,
): AutoSignRuleView[] {
  return autoSign.rules().map((rule) => {
    const { id, contract, action, budget, perHour, useCount } = rule;
    const { name: appName = '', actor = '' } =
      contents.logins.find((login) => login.id === rule.loginId) ?? {};
    const chainName = chains.get(rule.chainId)?.name ?? UNKNOWN_CHAIN;
    const fixed = rule.fixed.map(({ name, shown }) => ({ name, value: shown }));
    return {
      id,
      appName,
      actor,
      chainName,
      contract,
      action,
      fixed,
      budget,
      perHour,
      endsAt: autoSign.endOf(rule),
      useCount,
      isSpent: isSpent(rule),
    };
  });
}
