import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { openCertificate } from '../../../../main/features/keys/open-certificate.ts';

/** Saved by Capstan 0.1.0 on Electron 25, for a throwaway key. */
const SAVED = readFileSync(new URL('../../../fixtures/certificate-v1/alice.pdf', import.meta.url));
const encryptionWords = 'mouse surface mirror wrestle stand mixed';

const open = (certificate: Uint8Array) =>
  openCertificate({ certificate, encryptionWords, account: null });
const pdfOf = (page: string) =>
  Buffer.concat([Buffer.from('%PDF-1.4\nstream\n'), deflateSync(page), Buffer.from('\nendstream')]);

test('recovery opens the PDF that Capstan saved', async () => {
  expect(await open(SAVED)).toMatchObject({
    chainId: 'fcf5b19d422583dcc028ca4cf32b9b841726f6fae08e9905afdf63a5905453ac',
    actor: 'alice',
    ownerKey: { publicKey: 'PUB_K1_58MGJi6sn8kBPhc1e6TfAnLDK4WiXj33ReD6orDKmWsjNdxKcS' },
  });
});

test.each([
  ['cut short', SAVED.subarray(0, 20_000)],
  ['of text', pdfOf('BT\n(Invoice) Tj\nET\n')],
  ['that inflates without end', pdfOf('0 0 1 1 re\n'.repeat(200_000))],
  ['with squares far apart', pdfOf(`${'0 0 1 1 re\n'.repeat(200)}1e9 0 1 1 re\nf\n`)],
  ['with squares of no size', pdfOf(`${'0 0 0 0 re\n'.repeat(200)}f\n`)],
])('a PDF %s is refused with what to do', async (_what, file) => {
  await expect(open(file)).rejects.toMatchObject({
    code: 'no-qr-code',
    advice: expect.stringContaining('screenshot'),
  });
});
