import { Serializer } from '@wharfkit/antelope';
import { SigningRequest } from '@wharfkit/signing-request';
import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { toHex } from '../../../../main/common/bytes.ts';
import { recoverPublicKey } from '../../../../main/common/key-text.ts';
import { formatAsset, parseAsset } from '../../../../main/protocol/abi/index.ts';
import { BUILT_IN_CHAINS } from '../../../../main/protocol/chains/known-chains.ts';
import { verifyOffer } from '../../../../main/protocol/fuel/verify.ts';
import {
  packTransaction,
  signingDigest,
} from '../../../../main/protocol/transactions/transaction.ts';
import { transactionJsonSchema } from '../../../../main/protocol/transactions/transaction-json.ts';
import { parseRequest } from '../../../../main/road/parse/request.ts';
import { hasChainData, listChainData, readChainData } from '../../../support/chain-data.ts';
import { codeOf, zlib } from '../../../support/requests.ts';

describe.skipIf(!hasChainData)('recorded data', () => {
  it('every request is read as the library reads it, or refused with its cause', () => {
    const refusals: Record<string, number> = {};
    for (const { uri, decodes } of readChainData<{ uri: string; decodes: boolean }[]>(
      'requests.json',
    )) {
      const code = codeOf(() => parseRequest(uri))!;
      if (code !== 'no error') {
        const kind = `${decodes ? 'readable' : 'unreadable'}: ${code}`;
        refusals[kind] = (refusals[kind] ?? 0) + 1;
        continue;
      }
      const { body, callback } = parseRequest(uri);
      const expected = SigningRequest.from(uri, { zlib });
      expect(callback?.template ?? '').toBe(expected.data.callback);
      expect(body.kind === 'identity').toBe(expected.isIdentity());
      if (body.kind === 'identity') continue;
      expect(toHex(packTransaction(body.transaction))).toBe(
        Serializer.encode({ object: expected.getRawTransaction() }).hexString,
      );
    }
    expect(refusals).toEqual({
      // A background callback to caldav:, which cannot be posted to.
      'readable: unsafe-callback': 1,
      'unreadable: unsupported-version': 9,
      'unreadable: malformed-request': 2,
    });
  });

  it('every offer that Fuel really made is accepted, with the fee that it stated', async () => {
    const offers = listChainData('responses/request_transaction').filter((path) =>
      /\/(200|402)-/.test(path),
    );
    expect(offers).toHaveLength(4);
    for (const path of offers) {
      const { request, body } = readChainData<{
        request: { body: { request: string; signer: { actor: string; permission: string } } };
        body: { data: { request: [string, unknown]; signatures: string[]; fee?: string } };
      }>(path);
      const asked = parseRequest(request.body.request);
      if (asked.body.kind !== 'transaction') throw new Error(`${path} holds no transaction`);
      const chain = BUILT_IN_CHAINS.find(({ id }) => id === asked.chainIds?.[0])!;
      const transaction = v.parse(transactionJsonSchema, body.data.request[1]);
      const digest = signingDigest(chain.id, packTransaction(transaction));
      const keys = body.data.signatures.map((signature) => recoverPublicKey(signature, digest)!);
      const offer = await verifyOffer(
        { transaction, signatures: body.data.signatures },
        {
          chain,
          original: asked.body.transaction,
          signer: request.body.signer,
          signingKeys: new Set(),
          feeCap: parseAsset('1.0000 EOS')!,
          chainTime: transaction.expiration - 120,
          // The provider's account was not recorded, so its keys are taken from the signatures.
          authorities: async ({ permission }) => ({
            threshold: 1,
            keys: [{ key: keys.at(permission === 'cosign' ? 0 : -1)!, weight: 1 }],
            accounts: [],
            waits: [],
          }),
          priceOfRam: () => Promise.reject(new Error('Not recorded')),
        },
      );
      expect(offer.fee && formatAsset(offer.fee), path).toBe(body.data.fee ?? null);
    }
  });
});
