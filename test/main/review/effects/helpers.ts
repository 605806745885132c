import { Serializer } from '@wharfkit/antelope';
import { type Abi, parseAbiJson } from '../../../../main/protocol/abi/index.ts';
import { BUILT_IN_CHAINS } from '../../../../main/protocol/chains/known-chains.ts';
import { readSteps } from '../../../../main/protocol/node/dry-run.ts';
import { effectsOf } from '../../../../main/review/effects/index.ts';
import { offlineFacts } from '../../../../main/review/facts.ts';

export const VAULTA = BUILT_IN_CHAINS.find(({ name }) => name === 'Vaulta')!;

/** The effects of traces as nodeos prints them, for the transaction that they say they are of. */
export function effectsOfTraces(
  traces: unknown[],
  own: string,
  abis: (account: string) => Abi | null,
) {
  const steps = readSteps(traces);
  const actions = steps
    .filter(({ creator }) => creator === null)
    .map(({ account, name, authorization, data }) => ({
      account,
      name,
      authorization,
      data: data as Uint8Array,
    }));
  return effectsOf(
    { chain: VAULTA, actions, own: new Set([own]), facts: offlineFacts(abis) },
    { steps, cpuMicroseconds: 0, netBytes: 0 },
  );
}

export interface Sketch {
  /** `contract::action` */
  call: string;
  by: string;
  /** Each field's type and value. */
  fields: Record<string, readonly [string, unknown]>;
  /** Set for a notification. */
  receiver?: string;
  sends?: Sketch[];
}

/** Alice's effects of a tree of actions, whose contracts publish the layouts that it uses. */
export function effectsOfSketch(...roots: Sketch[]) {
  const layouts = new Map<string, Map<string, object[]>>();
  const traces: object[] = [];
  const abiOf = (account: string) => ({
    version: 'eosio::abi/1.1',
    structs: [...(layouts.get(account) ?? [])].map(([name, fields]) => ({
      name,
      base: '',
      fields,
    })),
    actions: [...(layouts.get(account)?.keys() ?? [])].map((name) => ({
      name,
      type: name,
      ricardian_contract: '',
    })),
  });

  function add({ call, by, fields, receiver, sends = [] }: Sketch, creator: number) {
    const [account = '', name = ''] = call.split('::');
    const entries = Object.entries(fields);
    const layout = entries.map(([field, [type]]) => ({ name: field, type }));
    layouts.set(account, (layouts.get(account) ?? new Map()).set(name, layout));
    const parts = entries.map(
      ([, [type, object]]) => Serializer.encode({ type, object }).hexString,
    );
    const ordinal = traces.length + 1;
    traces.push({
      action_ordinal: ordinal,
      creator_action_ordinal: creator,
      receipt: { global_sequence: String(2 ** 33 + ordinal) },
      receiver: receiver ?? account,
      act: {
        account,
        name,
        authorization: [{ actor: by, permission: 'active' }],
        data: parts.join(''),
      },
    });
    for (const sent of sends) add(sent, ordinal);
  }

  for (const root of roots) add(root, 0);
  return effectsOfTraces(traces, 'alice', (account) => parseAbiJson(abiOf(account)));
}

export function pay(contract: string, from: string, to: string, quantity: string): Sketch {
  return {
    call: `${contract}::transfer`,
    by: from,
    fields: {
      from: ['name', from],
      to: ['name', to],
      quantity: ['asset', quantity],
      memo: ['string', ''],
    },
  };
}
