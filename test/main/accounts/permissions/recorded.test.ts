import { ABI, Serializer } from '@wharfkit/antelope';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { encodeActions } from '../../../../main/features/encode.ts';
import { newAccountOrders } from '../../../../main/features/new-account/orders.ts';
import { updateAuth } from '../../../../main/features/permissions/orders.ts';
import { loadSubject } from '../../../../main/features/permissions/subject.ts';
import { treeOf } from '../../../../main/features/permissions/tree.ts';
import { parseAuthority } from '../../../../main/features/permissions/typed-authority.ts';
import { parseAbiJson } from '../../../../main/protocol/abi/index.ts';
import type { Connection } from '../../../../main/protocol/node/connections.ts';
import { draftOf } from '../../../../renderer/screens/permissions/wording.ts';
import { generateKey } from '../../../network/index.ts';
import { hasChainData, listChainData, readChainData } from '../../../support/chain-data.ts';

interface Recorded {
  account_name: string;
  permissions: { perm_name: string; parent: string; required_auth: object }[];
}

const SIGNER = { actor: 'alice', permission: 'active' };

/** Answers for one account; every other one is an account without permissions. */
function replay(abi: object, account?: Recorded) {
  return {
    chain: { name: 'Recorded', systemAccount: 'eosio' },
    contracts: async () => ({ abi: parseAbiJson(abi), codeHash: null }),
    client: {
      call: async (_endpoint: string, body: Recorded, schema: v.GenericSchema) =>
        v.parse(
          schema,
          body.account_name === account?.account_name ? account : { ...account, permissions: [] },
        ),
    },
  } as unknown as Connection;
}

describe.skipIf(!hasChainData)('recorded chains', () => {
  test('every recorded permission passes through the editor unchanged', async () => {
    const abi = readChainData<ABI>('abis/eosio.json');
    const files = listChainData('responses/get_account').filter((it) => !it.includes('unknown'));
    expect(files.length).toBeGreaterThan(5);
    for (const file of files) {
      const { body } = readChainData<{ body: Recorded }>(file);
      const connection = replay(abi, body);
      const tree = await treeOf(
        await loadSubject(connection, body.account_name, new Set()),
        new Map(),
      );
      expect(tree.permissions).toHaveLength(body.permissions.length);
      for (const { perm_name: permission, parent, required_auth } of body.permissions) {
        const node = tree.permissions.find(({ name }) => name === permission)!;
        const { name, data } = updateAuth({ ...node, authority: parseAuthority(draftOf(node)) });
        const order = { account: 'eosio', name, data: { account: 'alice', ...data } };
        const [action] = await encodeActions(connection, [order], SIGNER);
        const auth = JSON.parse(JSON.stringify(required_auth).replaceAll('"FIO', '"EOS'));
        const object = { account: 'alice', permission, parent, auth };
        expect(action!.data).toEqual(Serializer.encode({ abi, type: name, object }).array);
      }
    }
  });

  test.each(['eosio', 'eosio-wax', 'eosio-telos', 'eosio-xpr'])(
    'a new account encodes for %s',
    async (name) => {
      const abi = readChainData<ABI>(`abis/${name}.json`);
      const [ownerKey, activeKey] = [generateKey().publicKey, generateKey().publicKey];
      const orders = newAccountOrders(
        { chainId: '', actor: 'newcomer1234', ownerKey, activeKey, ramBytes: 4096 },
        { payer: 'alice', systemAccount: 'eosio', ramSeller: 'eosio' },
      );
      const decoded = (await encodeActions(replay(abi), orders, SIGNER)).map(
        ({ name: type, data }) => Serializer.objectify(Serializer.decode({ abi, type, data })),
      );
      expect(decoded).toMatchObject([
        {
          creator: 'alice',
          name: 'newcomer1234',
          owner: { keys: [{ key: ownerKey }] },
          active: { keys: [{ key: activeKey }] },
        },
        { payer: 'alice', receiver: 'newcomer1234', bytes: 4096 },
      ]);
    },
  );
});
