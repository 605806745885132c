import type { Diagnostics, LinkHandler, NodeHealth } from '../../../preload/contract/index.ts';
import { toProblem } from '../../common/errors.ts';
import { hostOf } from '../../common/url.ts';
import { BUILT_IN_CHAINS, type Chain } from '../../protocol/chains/known-chains.ts';
import { checkNodes } from '../../protocol/node/node-health.ts';
import type { Channels } from '../../road/logins/channels.ts';
import { defaultSettings } from '../../store/settings/schema.ts';
import type { Feature } from '../context.ts';
import type { RecentErrors } from './recent-errors.ts';
import type { ReleaseWatch } from './release-watch.ts';

// The report is meant to be posted in public. So it is made of Capstan's own words and of numbers,
// and nothing that a person, an app or a node wrote is copied into it, not even in part: the host
// of a private node can hold an access key.

type Fact = [label: string, value: string];

const HANDLER_TEXT: Record<LinkHandler['kind'], string> = {
  capstan: 'this Capstan',
  'other-copy': 'another copy or profile of Capstan',
  other: 'another app',
  none: 'no app',
};

export interface DesktopFeature extends Feature {
  releases: ReleaseWatch;
  errors: RecentErrors;
  logins: { channels: Pick<Channels, 'stateOf' | 'overallState'> };
}

export async function diagnose(context: DesktopFeature, askNodes: boolean): Promise<Diagnostics> {
  const [desktop, nodes] = await Promise.all([desktopFacts(context), nodeFacts(context, askNodes)]);
  const sections = Object.entries({
    Versions: versionFacts(context),
    Desktop: desktop,
    Wallet: walletFacts(context),
    Nodes: nodes,
    'Recent errors': errorFacts(context),
  }).map(([title, facts]) => ({ title, facts: facts.map(([label, value]) => ({ label, value })) }));
  const blocks = sections.map(({ title, facts }) => {
    const lines = facts.map(({ label, value }) => `  ${label}: ${value}`);
    return [title, ...(lines.length > 0 ? lines : ['  None'])].join('\n');
  });
  return { sections, text: `${blocks.join('\n\n')}\n` };
}

function versionFacts({ host: { desktop } }: DesktopFeature): Fact[] {
  const { packaging, runtime, system } = desktop.facts();
  return [
    ['Capstan', `${desktop.version}, ${packaging}`],
    ['Runtime', runtime],
    ['System', system],
  ];
}

async function desktopFacts({
  host: { desktop },
  store: { settings },
  releases,
}: DesktopFeature): Promise<Fact[]> {
  const { session, defaultProfile, sandboxed, notifications, faults } = desktop.facts();
  const unknown = (error: unknown): string => `unknown (${toProblem(error).code})`;
  const [handler, atLogin] = await Promise.all([
    desktop.linkHandler().then(({ kind }) => HANDLER_TEXT[kind], unknown),
    desktop.startsAtLogin().then(onOrOff, unknown),
  ]);
  const release = releases.status();
  const lastCheck = release.kind === 'failed' ? release.problem.code : release.kind;
  return [
    ['Session', session],
    ['Links open in', handler],
    ['Start at login', atLogin],
    ['Notifications', notifications ? 'available' : 'not available'],
    ['Sandbox', onOrOff(sandboxed)],
    ['Profile', defaultProfile ? 'default' : 'custom'],
    ['Release check', `${onOrOff(settings.read().checkReleases)} (${lastCheck})`],
    ['Unexpected faults', String(faults)],
  ];
}

function walletFacts({ store: { settings }, logins }: DesktopFeature): Fact[] {
  const { offline, relay, wakeUpLink, channels } = settings.read();
  const states = channels
    .filter(({ revoked }) => !revoked)
    .map(({ url }) => logins.channels.stateOf(url));
  const connected = states.filter((state) => state === 'connected').length;
  return [
    ['Settings file', settings.problem()?.code ?? 'in use'],
    ['Offline mode', onOrOff(offline)],
    ['Wake-up link', onOrOff(wakeUpLink)],
    ['Relay', relay === defaultSettings().relay ? hostOf(relay) : 'custom'],
    ['Logins', states.length === 0 ? 'none' : `${connected} of ${states.length} connected`],
  ];
}

async function nodeFacts({ connections, host }: DesktopFeature, ask: boolean): Promise<Fact[]> {
  const chains = connections.chains().filter(({ enabled }) => enabled);
  const custom = chains.filter(({ builtIn }) => !builtIn);
  const factsOf = async (chain: Chain): Promise<Fact[]> => {
    const shipped = BUILT_IN_CHAINS.find(({ id }) => id === chain.id);
    const name = shipped?.name ?? `Custom chain ${custom.indexOf(chain) + 1}`;
    const health = ask ? await checkNodes(host, chain.id, chain.nodes) : [];
    return chain.nodes.map((node, index) => [
      `${name}, ${shipped?.nodes.includes(node) ? hostOf(node) : `custom node ${index + 1}`}`,
      healthText(health[index]),
    ]);
  };
  return (await Promise.all(chains.map(factsOf))).flat();
}

function healthText(health: NodeHealth | undefined): string {
  if (!health) return 'not asked';
  if (health.kind === 'failed') return `failed (${health.problem.code})`;
  if (health.kind === 'wrong-chain') return 'serves another chain';
  const age = Math.round(health.headAgeMs / 1000);
  return `answers in ${health.latencyMs} ms, newest block ${age} s old`;
}

/** By age: an exact time would help to find the transaction, and with it the account. */
function errorFacts({ errors, host }: DesktopFeature): Fact[] {
  return errors.list().map(({ at, source, code, times }) => {
    const minutes = Math.max(Math.round((host.clock.now() - at) / 60_000), 0);
    return [code, `in ${source}, ${times > 1 ? `${times} times, last ` : ''}${minutes} min ago`];
  });
}

function onOrOff(on: boolean): string {
  return on ? 'on' : 'off';
}
