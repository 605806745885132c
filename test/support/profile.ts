import { randomBytes } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeFileAtomically } from '../../main/common/atomic-file.ts';
import { type ContainerKey, createContainerKey } from '../../main/keys/container.ts';
import { emptyContents, parseContents } from '../../main/keys/contents.ts';
import { VAULT } from '../../main/keys/generations.ts';
import { parsePrivateKey } from '../../main/keys/private-key.ts';
import { sealSession } from '../../main/keys/session.ts';
import { BUILT_IN_CHAINS } from '../../main/protocol/chains/known-chains.ts';
import type { ChainConfig } from '../../preload/contract/index.ts';
import type { Chain, Network, TestAccount } from '../network/index.ts';

export const PASSWORD = 'windlass kettle orbit 71';

export function chainConfig(chain: Chain, name: string, fuel: string | null = null): ChainConfig {
  return {
    id: chain.chainId,
    name,
    enabled: true,
    testnet: true,
    systemAccount: chain.systemAccount,
    token: { contract: chain.tokenContract, symbol: chain.symbol },
    keyPrefix: chain.keyPrefix,
    nodes: [chain.url],
    fuel,
    explorer: null,
  };
}

/** Points a profile at the local network alone: every public chain is switched off. */
export function writeSettings(profile: string, network: Network, changes: object = {}): void {
  mkdirSync(profile, { recursive: true });
  const settings = {
    version: 1,
    builtInChains: BUILT_IN_CHAINS.map(({ id }) => ({ id, enabled: false })),
    customChains: [chainConfig(network.chain, 'Local chain', network.fuel?.url)],
    relay: network.relay.url,
    // A throwaway profile has no business with the machine's links.
    offerLinks: false,
    ...changes,
  };
  writeFileSync(join(profile, 'settings.json'), JSON.stringify(settings));
}

const vaultKeys = new Map<string, Promise<ContainerKey>>();

/** The vaults that this process writes share a salt, so a password is stretched once for them all. */
export function vaultKey(password = PASSWORD): Promise<ContainerKey> {
  const key = vaultKeys.get(password) ?? createContainerKey(VAULT, password);
  vaultKeys.set(password, key);
  return key;
}

/** A vault as the first run would leave it, with each account's `active` permission. */
export async function writeVault(
  profile: string,
  chain: Pick<Chain, 'chainId'>,
  accounts: TestAccount[],
  password = PASSWORD,
): Promise<void> {
  const keys = { key: await vaultKey(password), rootKey: randomBytes(32) };
  const filled = parseContents({
    ...emptyContents(),
    keys: accounts.map(({ privateKey }) => ({
      ...parsePrivateKey(privateKey),
      addedAt: Date.now(),
    })),
    accounts: accounts.map(({ name }) => ({
      chainId: chain.chainId,
      actor: name,
      permission: 'active',
    })),
  });
  const generations = { 'vault.previous': emptyContents(), vault: filled };
  for (const [name, contents] of Object.entries(generations)) {
    await writeFileAtomically(join(profile, name), sealSession({ ...keys, contents }, Date.now()));
  }
}
