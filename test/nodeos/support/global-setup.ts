import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { generateKey } from '../../network/chain/keys.ts';
import { RECIPES } from '../recipes.ts';
import { type ChainFacts, connect, post } from './chain.ts';
import { createNodeos, type NodeKind } from './nodeos.ts';
import { givenPaths } from './paths.ts';

declare module 'vitest' {
  interface ProvidedContext {
    recipe: string;
    nodeKind: NodeKind;
    chain: ChainFacts;
  }
}

/** Boots the project's chain once. Its tests share it, each with accounts of its own. */
export default async function setUp(project: TestProject): Promise<() => Promise<void>> {
  const { recipe: name, nodeKind } = project.getProvidedContext();
  const recipe = RECIPES.find((each) => each.name === name);
  if (!recipe) throw new Error(`There is no recipe ${name}.`);
  const paths = givenPaths();
  const rootKey = generateKey();
  const node = await createNodeos(paths, rootKey, ['eosio', ...recipe.producers]);
  try {
    await node.start('generous', recipe.daysAgo);
    const info = await post<Record<'chain_id' | 'server_version_string', string>>(
      node.url,
      'chain/get_info',
    );
    const facts: ChainFacts = {
      url: node.url,
      chainId: info.chain_id,
      systemAccount: 'eosio',
      tokenContract: 'eosio.token',
      symbol: recipe.symbol,
      keyPrefix: 'EOS',
      rootKey,
      contracts: join(paths.contracts, name),
    };
    const chain = connect(facts);
    async function restart(kind: NodeKind, daysAgo: number): Promise<void> {
      await chain.nextBlock();
      await node.start(kind, daysAgo);
    }
    await recipe.boot(chain, (daysAgo) => restart('generous', daysAgo));
    await restart(nodeKind, 0);
    project.provide('chain', facts);
    console.log(`${project.name}: nodeos ${info.server_version_string} at ${node.url}`);
    return () => node.close();
  } catch (error) {
    await node.close();
    throw error;
  }
}
