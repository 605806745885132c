import { action, post, type RealChain } from './chain.ts';

/** How to make one kind of chain. `test/nodeos/recipes.ts` lists them. */
export interface Recipe {
  /** The folder of its tests in `test/nodeos`, and of its files in the contracts' folder. */
  name: string;
  symbol: string;
  /** Each is a `.wasm` and an `.abi` file. */
  contracts: string[];
  /** Accounts beside `eosio` that may be elected. The one node signs for all. */
  producers: string[];
  /**
   * Runs on a generous node whose clock is `daysAgo` behind, so that the tests find refunds due
   * and auctions ended. `travel` starts the node again at a later time.
   */
  daysAgo: number;
  boot(chain: RealChain, travel: (daysAgo: number) => Promise<void>): Promise<void>;
}

interface Feature {
  feature_digest: string;
  specification: { value: string }[];
}

/** A system contract needs them before it can be set. `bootContract` has the action `activate`. */
export async function activateFeatures(chain: RealChain, bootContract: string): Promise<void> {
  const features = await post<Feature[]>(chain.url, 'producer/get_supported_protocol_features');
  const isFirst = ({ specification }: Feature): boolean =>
    specification[0]?.value === 'PREACTIVATE_FEATURE';
  await post(chain.url, 'producer/schedule_protocol_feature_activations', {
    protocol_features_to_activate: features.filter(isFirst).map((each) => each.feature_digest),
  });
  // The block under way was begun without it.
  await chain.nextBlock();
  await chain.nextBlock();
  await chain.deploy('eosio', bootContract);
  await chain.run(
    ...features
      .filter((feature) => !isFirst(feature))
      .map(({ feature_digest }) => action('eosio', 'eosio::activate', { feature_digest })),
  );
  await chain.nextBlock();
  await chain.nextBlock();
}
