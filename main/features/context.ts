import type { Submitted } from '../../preload/contract/index.ts';
import type { Connections } from '../protocol/node/connections.ts';
import type { OwnForm } from '../road/source.ts';
import type { Store } from '../store/index.ts';
import type { ActionOrder } from './encode.ts';
import type { Host } from './host.ts';
import type { SubmitOptions } from './submit.ts';

/** What every feature gets. One that needs more names it, and `wallet/commands.ts` grants it. */
export interface Feature {
  connections: Connections;
  store: Store;
  submit: (form: OwnForm, orders: ActionOrder[], options?: SubmitOptions) => Promise<Submitted>;
  host: Host;
}

/** Working state of one feature, made on first use and dropped when the wallet locks. */
export function untilLocked<Context extends Pick<Feature, 'store'>, State>(
  create: (context: Context) => State,
  dispose?: (state: State) => void,
): (context: Context) => State {
  const states = new WeakMap<Store, State>();
  return (context) => {
    const { store } = context;
    const known = states.get(store);
    if (known !== undefined) return known;
    const state = create(context);
    states.set(store, state);
    const stop = store.onStatus(() => {
      stop();
      states.delete(store);
      dispose?.(state);
    });
    return state;
  };
}
