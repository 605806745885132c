import { readFileSync } from 'node:fs';
import { secp256k1 } from '@noble/curves/secp256k1.js';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fromHex, toHex } from '../../../main/common/bytes.ts';
import { formatTyped } from '../../../main/common/key-text.ts';
import { eosApp } from '../../../main/protocol/ledger/eos-app.ts';
import { ledgerFindings } from '../../../main/protocol/ledger/findings.ts';
import { brokenLimits, needsContractData } from '../../../main/protocol/ledger/limits.ts';
import { normalizePath, packPath, pathsFrom } from '../../../main/protocol/ledger/path.ts';
import { verifiedSignature } from '../../../main/protocol/ledger/signature.ts';
import {
  type Action,
  packTransaction,
  signingDigest,
  type Transaction,
  transactionOf,
} from '../../../main/protocol/transactions/transaction.ts';
import { createDevice } from '../../network/ledger/index.ts';
import { codeOf, transferAction } from '../../support/requests.ts';

const SAMPLE = JSON.parse(
  readFileSync(new URL('../../fixtures/ledger/apdu.json', import.meta.url), 'utf8'),
);
const { chainId, path } = SAMPLE;
const KEY = 'PUB_K1_7vsPm1Vs9SFFDi96rRvWZuJ6pKuodovaCWBUzQWLRyD2B6iwiW';
const onEos = [{ path, app: 'EOS' as const }];
const ALICE = { actor: 'alice', permission: 'active' };

const action = (account: string, name: string, hex: string): Action => ({
  ...{ account, name, authorization: [ALICE] },
  data: fromHex(hex),
});
const payment = (memo: string) =>
  action('eosio.token', 'transfer', transferAction({ by: ALICE, memo }).data);

function transactionIn({ transaction: json }): Transaction {
  return {
    ...transactionOf(json.actions.map((each) => ({ ...each, data: fromHex(each.data) }))),
    expiration: Date.parse(`${json.expiration}Z`) / 1000,
    refBlockNum: json.ref_block_num,
    refBlockPrefix: json.ref_block_prefix,
  };
}

/** An app whose device always gives the same reply. */
function replaying(reply: string) {
  const sent: string[] = [];
  const app = eosApp(async (apdu) => {
    sent.push(apdu.toString('hex'));
    return fromHex(reply);
  });
  return { app, sent };
}

describe('against recorded commands', () => {
  test('the configuration and a public key', async () => {
    const { getConfiguration, getPublicKey } = SAMPLE;
    const configuration = replaying(getConfiguration.response);
    expect(await configuration.app.info()).toEqual({
      name: 'EOS',
      version: '1.5.0',
      contractData: true,
      verbose: null,
    });
    expect(configuration.sent).toEqual([getConfiguration.command]);
    const key = replaying(getPublicKey.response);
    expect(await key.app.publicKey(path)).toBe(KEY);
    expect(key.sent).toEqual([getPublicKey.command]);

    const device = Object.assign(createDevice(), { contractData: true });
    for (const { command, response } of [getConfiguration, getPublicKey])
      expect(toHex(await device.exchange(Buffer.from(command, 'hex')))).toBe(response);
  });

  describe.each(SAMPLE.sign as (typeof SAMPLE)[])('$name', (sample) => {
    const transaction = transactionIn(sample);

    test('the wallet sends the same bytes, and foresees the outcome', async () => {
      const { app, sent } = replaying(sample.lastResponse ?? '9000');
      const reply = await app.sign(path, chainId, transaction);
      expect(sent).toEqual(sample.commands);
      expect(brokenLimits(transaction, 'EOS').length > 0).toBe(sample.outcome === 'app aborts');
      expect(needsContractData(transaction, 'EOS') && !sample.contractDataAllowed).toBe(
        sample.outcome === '6a80',
      );
      if (sample.outcome !== 'signed') return;
      const digest = signingDigest(chainId, packTransaction(transaction));
      expect(verifiedSignature(reply, digest, KEY)).toBe(sample.signature);
      const checksums = (text: string) => text.match(/\b[0-9a-f]{64}\b/g);
      expect(checksums(JSON.stringify(ledgerFindings(transaction, onEos, null)))).toEqual(
        checksums(sample.screens.join()),
      );
    });

    test('the software device does what the real parser did', async () => {
      const device = Object.assign(createDevice(), { contractData: sample.contractDataAllowed });
      let outcome = 'signed';
      for (const command of sample.commands) {
        const status = await device.exchange(Buffer.from(command, 'hex')).then(
          (reply) => toHex(reply.subarray(-2)),
          () => 'app aborts',
        );
        if (status === '9000') continue;
        outcome = status;
        break;
      }
      expect(outcome).toBe(sample.outcome);
      expect(device.screens).toEqual(sample.screens ?? []);
      expect(device.digests[0]).toBe(sample.digest);
    });
  });
});

test('the device arrives at our digest for any header and any size of data', async () => {
  const device = Object.assign(createDevice(), { contractData: true });
  const app = eosApp(device.exchange);
  const uint = (bits: number) => fc.integer({ min: 0, max: 2 ** bits - 1 });
  const header = fc.record({
    ...{ expiration: uint(31), refBlockNum: uint(16), refBlockPrefix: uint(32) },
    ...{ maxNetUsageWords: uint(31), maxCpuUsageMs: uint(8), delaySec: uint(31) },
  });
  const shape = fc.tuple(fc.constantFrom(0, 1, 127, 128, 255, 256, 16_384), fc.nat(8));
  const property = fc.asyncProperty(
    header,
    fc.array(shape, { minLength: 1, maxLength: 3 }),
    async (fields, shapes) => {
      const actions = shapes.map(([size, others]) => ({
        ...action('game', 'play', 'a7'.repeat(size)),
        authorization: Array(1 + others).fill(ALICE),
      }));
      const transaction = transactionOf(actions, fields);
      await app.sign(path, chainId, transaction);
      expect(device.digests.at(-1)).toBe(
        toHex(signingDigest(chainId, packTransaction(transaction))),
      );
    },
  );
  await fc.assert(property, { seed: 194, numRuns: 15 });
});

describe('limits', () => {
  const NAMES = '00'.repeat(16);
  const authority = (threshold: string, tail = '0000') =>
    `${threshold}00000001${'02'.repeat(34)}0100${tail}`;
  const newAccount = (active: string) =>
    action('eosio', 'newaccount', NAMES + authority('01') + active);
  const nfts = (count: number) =>
    action('atomicassets', 'transfer', `${NAMES}0${count}${'0100000000010000'.repeat(count)}00`);
  const only = (one: Action) => transactionOf([one]);
  const plain = only(payment(''));

  test.each([
    ['64 two-byte letters', only(payment('é'.repeat(64))), /127 bytes, and this one has 128/],
    ['a very long memo', only(payment('m'.repeat(600))), /127 bytes, and this one has 600/],
    ['512 bytes in clear', only(action('eosio', 'updateauth', '00'.repeat(512))), /511 bytes/],
    ['a new account with a threshold', only(newAccount(authority('02'))), /one key of weight 1/],
    ['a new account with a wait', only(newAccount(authority('01', '00010a0000000100'))), /one key/],
    ['no authorization', only({ ...payment(''), authorization: [] }), /no authorization/],
    ['a context-free action', { ...plain, contextFreeActions: [nfts(1)] }, /context-free/],
    ['an extension', { ...plain, extensions: [{ type: 1, data: fromHex('00') }] }, /extensions/],
  ])('%s is named, and would abort the app', async (_, transaction, message) => {
    expect(ledgerFindings(transaction, onEos, null)).toMatchObject([
      { id: 'ledger-limit', level: 'warning', message: expect.stringMatching(message) },
    ]);
    const device = Object.assign(createDevice(), { contractData: true });
    await expect(eosApp(device.exchange).sign(path, chainId, transaction)).rejects.toThrow();
    expect(device.state).toBe('dashboard');
  });

  test.each([
    ['511 bytes in clear', action('eosio', 'updateauth', '00'.repeat(511)), []],
    ['a plain new account', newAccount(authority('01')), []],
    ['a PowerUp', action('eosio', 'powerup', '00'), ['ledger-contract-data', 'ledger-checksum']],
    [
      'a known name on another contract',
      action('core.vaulta', 'buyram', '00'),
      ['ledger-contract-data', 'ledger-checksum'],
    ],
    ['NFTs whose bytes pass for a payment', nfts(2), ['ledger-misread']],
  ])('%s can be sent', (_, one, ids) => {
    const findings = ledgerFindings(only(one), onEos, null);
    expect(findings.map(({ id }) => id)).toEqual(['ledger-signs', ...ids]);
  });

  const BLIND = ['ledger-contract-data', 'ledger-verbose', 'ledger-checksum'];
  test.each([
    ['a payment in A', { ...payment('hi'), account: 'core.vaulta' }, [], 'Memo=hi'],
    ['a swap', { ...payment(''), account: 'core.vaulta', name: 'swapto' }, [], 'From=alice'],
    ['RAM bought in A', action('core.vaulta', 'buyram', '00'), [], 'core.vaulta buyram'],
    [
      'a login',
      action('', 'identity', '00'),
      ['ledger-unread'],
      'null identity | WARNING=Unknown Data',
    ],
    [
      'another token',
      { ...payment('m'.repeat(200)), account: 'tethertether' },
      BLIND,
      'Unknown Action',
    ],
    ['an NFT transfer', nfts(1), BLIND, 'Unknown Action'],
  ])('the Vaulta app takes %s as foreseen', async (_, one, ids, shown) => {
    const findings = ledgerFindings(only(one), [{ path, app: 'Vaulta' }], null);
    expect(findings.map(({ id }) => id)).toEqual(['ledger-signs', ...ids]);
    const device = Object.assign(createDevice(), { app: 'Vaulta' as const, verbose: true });
    const sign = () => eosApp(device.exchange).sign(path, chainId, only(one));
    if (ids === BLIND) {
      await expect(sign()).rejects.toMatchObject({ code: 'ledger-contract-data' });
      device.contractData = true;
    }
    await sign();
    expect(device.screens).toEqual([expect.stringContaining(shown)]);
    expect(device.screens[0].endsWith(findings.at(-1)!.message.slice(-64))).toBe(ids === BLIND);
  });

  test('while the app is unknown, each difference names its app and none keeps Approve off', () => {
    const findings = ledgerFindings(only(nfts(1)), [{ path, app: null }], null);
    expect(findings.map(({ id, message }) => `${id} ${message}`)).toEqual([
      expect.stringMatching(/^ledger-signs .*the Vaulta or EOS app/),
      ...BLIND.map((id) => expect.stringContaining(`${id} With the Vaulta app`)),
      expect.stringMatching(/^ledger-app-limit With the EOS app.*NFT transfer/),
    ]);
  });
});

describe('a signature', () => {
  const [sample, other] = SAMPLE.sign;
  const digest = fromHex(sample.digest);
  const reply = fromHex(sample.lastResponse).subarray(0, -2);

  test('with a high s is made canonical', () => {
    const highS = secp256k1.Point.Fn.ORDER - BigInt(`0x${toHex(reply.subarray(33))}`);
    const mirrored = fromHex(toHex(reply.subarray(0, 33)) + highS.toString(16));
    expect(verifiedSignature(mirrored, digest, KEY)).toBe(sample.signature);
  });

  test('with an r that the chain refuses is refused', () => {
    const secret = new Uint8Array(32).fill(7);
    const signatures = Array.from({ length: 20 }, (_, salt) =>
      secp256k1.sign(digest, secret, { prehash: false, extraEntropy: Uint8Array.of(salt) }),
    );
    const highR = signatures.find((rs) => rs[0] >= 0x80)!;
    const publicKey = formatTyped('PUB', 'K1', secp256k1.getPublicKey(secret));
    expect(codeOf(() => verifiedSignature(Uint8Array.of(31, ...highR), digest, publicKey))).toBe(
      'ledger-not-canonical',
    );
  });

  test('of another digest, by another key or cut short is refused', () => {
    const otherKey = createDevice('other').keyAt(path).publicKey;
    for (const verify of [
      () => verifiedSignature(reply, fromHex(other.digest), KEY),
      () => verifiedSignature(reply, digest, otherKey),
      () => verifiedSignature(reply.subarray(0, 64), digest, KEY),
      () => verifiedSignature(new Uint8Array(), digest, KEY),
    ])
      expect(codeOf(verify)).toBe('ledger-bad-signature');
  });
});

test.each([
  ['', 'ledger-bad-reply'],
  ['9000', 'ledger-bad-reply'],
  [`4104${'11'.repeat(64)}9000`, 'ledger-bad-reply'],
  ['6b0c', 'ledger-locked'],
  ['6f42', 'ledger-status'],
])('the reply "%s" gives no key', async (reply, code) => {
  await expect(replaying(reply).app.publicKey(path)).rejects.toMatchObject({ code });
});

test('paths', () => {
  expect(normalizePath(' m/44h/194’/007H/0/1 ')).toBe("44'/194'/7'/0/1");
  expect(toHex(packPath("44'/194'/2147483647'"))).toBe('038000002c800000c2ffffffff');
  expect(pathsFrom("44'/194'/9'", 2)).toEqual(["44'/194'/9'", "44'/194'/10'"]);
  expect(pathsFrom("44'/194'/2147483647", 5)).toEqual(["44'/194'/2147483647"]);
  const tooDeep = `44'/194'${'/0'.repeat(9)}`;
  for (const bad of ['', "44'/60'/0'", "44'/194'", "44'/194'/2147483648", "44'/194'/-1", tooDeep])
    expect(codeOf(() => normalizePath(bad))).toBe('ledger-bad-path');
});
