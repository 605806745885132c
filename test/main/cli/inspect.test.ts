import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { SigningRequest } from '@wharfkit/signing-request';
import { beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { inspect } from '../../../main/cli/inspect/index.ts';
import { ROOT } from '../../../scripts/lib/paths.ts';
import { startNetwork } from '../../network/index.ts';
import { CHAIN_DATA, hasChainData, readChainData } from '../../support/chain-data.ts';
import { makeLink, OPEN_SIGNER, TOKEN_ABI, transferAction, zlib } from '../../support/requests.ts';
import { tempDirectory } from '../../support/temp.ts';

const EOS = 'aca376f206b8fc25a6ed44dbdc66547c36c6c33e3a119ffbeaef943642f0e906';
const WAX = '1064487b3cd1a897ce03ae5b6a865651747e2e152090f99c1d19d44e01aea5a4';
const ALICE = { actor: 'alice', permission: 'active' };
const soon = () => new Date(Date.now() + 60_000).toISOString().slice(0, 19);

let folder: string;
let fetched: string[];
beforeEach(() => {
  folder = tempDirectory();
  const abi = JSON.parse(JSON.stringify(TOKEN_ABI));
  abi.actions[0].ricardian_contract = '---\ntitle: Pay\n---\n{{from}} pays {{quantity}}: {{memo}}';
  writeFileSync(join(folder, 'eosio.token.json'), `\ufeff${JSON.stringify(abi)}`);
  fetched = [];
  const realFetch = fetch;
  vi.stubGlobal('fetch', (url: string, init: RequestInit) => {
    fetched.push(url);
    return url.startsWith('http://127.0.0.1:')
      ? realFetch(url, init)
      : Promise.reject(new Error('Not a test server'));
  });
  return () => void vi.unstubAllGlobals();
});

async function run(args: string[], input: Uint8Array | string = '') {
  const [stdout, stderr] = [new PassThrough(), new PassThrough()];
  const printed = Promise.all([text(stdout), text(stderr)]);
  const status = await inspect(args, folder, {
    stdin: Readable.from([Buffer.from(input)]),
    stdout,
    stderr,
  });
  stdout.end();
  stderr.end();
  const [out, error] = await printed;
  return { status, out, error, lines: out.split('\n').slice(0, -1) };
}

async function report(link: string, ...args: string[]) {
  return JSON.parse((await run([link, '--json', '--abi-dir', '.', ...args])).out);
}

const alarms = ({ findings }) =>
  findings.filter(({ level }) => level !== 'note').map(({ id }) => id);

describe('inspect --json', () => {
  it('reports an ordinary payment without a warning or a network call', async () => {
    const action = transferAction({ by: ALICE, memo: '{{to}}' });
    const result = await report(makeLink({ action, callback: 'https://shop.example/{{tx}}' }));
    expect(result).toEqual({
      kind: 'transaction',
      chainId: EOS,
      callback: { url: 'https://shop.example/{{tx}}', background: false },
      transactionId: null,
      actions: [
        {
          account: 'eosio.token',
          name: 'transfer',
          authorization: [ALICE],
          hex: action.data,
          contextFree: false,
          data: { from: 'alice', to: 'bob', quantity: '1.0000 EOS', memo: '{{to}}' },
          summary: expect.stringMatching(/1\.0000 EOS.*bob/),
          ricardian: {
            status: 'rendered',
            title: 'Pay',
            text: expect.stringContaining('alice pays 1.0000 EOS: {{to}}'),
          },
        },
      ],
      findings: expect.any(Array),
    });
    expect(alarms(result)).toEqual([]);
    expect(fetched).toEqual([]);
  });

  it('gives the transaction id once header and signer are known', async () => {
    const header = { expiration: soon(), ref_block_num: 1, ref_block_prefix: 2 };
    const link = makeLink({ transaction: { ...header, actions: [transferAction()] } });
    const expected = SigningRequest.from(link, { zlib }).resolve(
      new Map([['eosio.token', TOKEN_ABI]]),
      ALICE,
    ).transaction.id.hexString;
    expect(await report(link)).toMatchObject({
      transactionId: null,
      actions: [{ authorization: [OPEN_SIGNER] }],
    });
    expect((await report(link, '--signer', 'alice@active')).transactionId).toBe(expected);
    expect(
      (
        await report(
          makeLink({ transaction: { ...header, actions: [transferAction({ by: ALICE })] } }),
        )
      ).transactionId,
    ).toBe(expected);
  });

  it('lists an action that has no ABI, with a danger', async () => {
    const result = await report(
      makeLink({ action: { account: 'game', name: 'play', authorization: [ALICE], data: 'ff' } }),
    );
    expect(result.actions).toMatchObject([
      { hex: 'ff', data: null, ricardian: { status: 'none' } },
    ]);
    expect(result.findings[0]).toMatchObject({ level: 'danger', action: 0 });
  });

  it('reports a login, whose chain may stay open', async () => {
    const link = makeLink({
      identity: { scope: 'game' },
      chainId: null,
      chainIds: [EOS, WAX],
      callback: { url: 'https://a.example/', background: true },
    });
    expect(await report(link)).toEqual({
      kind: 'identity',
      chainId: null,
      callback: { url: 'https://a.example/', background: true },
      transactionId: null,
      actions: [],
      findings: [],
    });
    expect((await report(link, '--chain', WAX.toUpperCase())).chainId).toBe(WAX);
    expect((await report(link, '--chain', 'Telos')).error.code).toBe('wrong-chain');
  });

  it('asks the node that it is given, and only if that serves the request’s chain', async () => {
    const { chain, close } = await startNetwork();
    onTestFinished(close);
    const link = makeLink({
      chainId: chain.chainId,
      action: transferAction({ by: ALICE, to: 'nobody' }),
    });
    const result = JSON.parse((await run([link, '--json', '--node', chain.url])).out);
    expect(result.findings).toContainEqual(
      expect.objectContaining({ level: 'warning', message: expect.stringContaining('nobody') }),
    );
    expect(
      (await report(makeLink({ action: transferAction() }), '--node', chain.url)).error.code,
    ).toBe('wrong-chain');
    await close();
    expect((await report(link, '--node', chain.url)).findings).toContainEqual(
      expect.objectContaining({ id: 'no-node', level: 'note' }),
    );
  });

  it.each([
    ['malformed-request', ['esr:gmNgZGRk']],
    ['not-a-request', ['https://example.com/']],
    [
      'undecodable-data',
      [makeLink({ action: { ...transferAction(), data: `${transferAction().data}ff` } })],
    ],
    ['unreadable-file', ['missing.esr']],
    ['bad-arguments', []],
    ['bad-arguments', ['esr:x', '--signer', 'Alice']],
    ['bad-arguments', ['esr:x', '--nod', 'x']],
  ])('refuses with %s and status 2', async (code, args) => {
    const { status, out } = await run([...args, '--json', '--abi-dir', '.']);
    expect({ status, ...JSON.parse(out) }).toEqual({
      status: 2,
      error: { code, message: expect.any(String) },
    });
  });

  it('names an ABI file that is broken', async () => {
    writeFileSync(join(folder, 'eosio.token.json'), '{');
    expect((await report(makeLink({ action: transferAction() }))).error).toMatchObject({
      code: 'invalid-abi',
      message: expect.stringContaining('eosio.token.json'),
    });
  });
});

describe('inspect -', () => {
  const link = makeLink({ action: transferAction({ memo: 'two\nlines \u001b[2J' }) });

  it.each(['utf8', 'utf16le'] as const)(
    'answers each line of %s with one line',
    async (encoding) => {
      const input = Buffer.from(`\ufeff${link}\r\n\r\nnonsense\r\n${link}`, encoding);
      const { status, lines } = await run(['-', '--json', '--abi-dir', '.'], input);
      expect(
        lines.map((line) => JSON.parse(line)).map(({ kind, error }) => kind ?? error.code),
      ).toEqual(['transaction', 'not-a-request', 'transaction']);
      expect(status).toBe(2);
      expect((await run(['-', '--abi-dir', '.'], input)).lines).toHaveLength(3);
    },
  );

  it('prints for a person without letting a memo drive the terminal', async () => {
    writeFileSync(join(folder, 'pay.esr'), link);
    const { status, out } = await run(['pay.esr', '--abi-dir', '.', '--signer', 'alice']);
    expect(status).toBe(0);
    expect(out).toMatch(/Chain: +Vaulta[^]*1\. .*1\.0000 EOS[^]*from: alice/);
    expect(out).not.toContain('\u001b');
  });

  it.skipIf(!hasChainData)('reads or refuses every recorded request', async () => {
    const requests = readChainData<{ uri: string; decodes: boolean }[]>('requests.json');
    const { lines } = await run(
      ['-', '--json', '--abi-dir', join(CHAIN_DATA, 'abis')],
      requests.map(({ uri }) => uri).join('\n'),
    );
    const codes = lines.map((line) => JSON.parse(line).error?.code);
    expect(codes).toHaveLength(requests.length);
    expect(
      requests.flatMap(({ decodes }, index) => (decodes && codes[index] ? [codes[index]] : [])),
    ).toEqual(['unsafe-callback']);
    expect(requests.filter(({ decodes }, index) => !decodes && !codes[index])).toEqual([]);
    expect(fetched).toEqual([]);
  });
});

it('runs as a command, with nothing else on standard output', () => {
  const args = [
    join(ROOT, 'scripts/run.js'),
    'capstan',
    'inspect',
    '-',
    '--json',
    '--abi-dir',
    folder,
  ];
  const { status, stdout } = spawnSync(process.execPath, args, {
    input: makeLink({ action: transferAction() }),
    encoding: 'utf8',
  });
  expect([status, JSON.parse(stdout).kind]).toEqual([0, 'transaction']);
});
