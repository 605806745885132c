import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readImport } from '../../../main/features/import/importers/index.ts';
import { generateKey } from '../../network/index.ts';
import { chainConfig, PASSWORD as password } from '../../support/profile.ts';
import { startRig } from '../../support/wallet-rig.ts';

const wordsOn = (html: string) =>
  [...html.matchAll(/<\/small>([a-z]*)<\/li>/g)].map(([, word]) => word);

test.each(['K1', 'R1'] as const)('the printed words give back a %s owner key', async (curve) => {
  const key = generateKey(curve);
  const { run, chain, printed, screen, state } = await startRig({
    accounts: (network) => [network.chain.createAccount('carol', { key })],
    settings: (network) => ({ customChains: [chainConfig(network.chain, '<b>Mine</b>')] }),
  });
  const { secretId, sheet, encryptionWords } = await run('startCertificate', {
    chainId: chain.chainId,
    actor: 'carol',
    password,
  });
  expect(screen.shielded).toBe(true);
  const confirm = (words: string[]) => run('confirmCertificate', { secretId, words });
  await expect(confirm(encryptionWords.with(2, 'wrongly'))).rejects.toThrow('Word 3 is not right.');
  for (const command of ['printCertificate', 'saveCertificate'] as const)
    await expect(run(command, { secretId })).rejects.toMatchObject({ code: 'words-not-confirmed' });
  await confirm(encryptionWords.map((word) => ` ${word.toUpperCase()}`));
  expect(state().keysWithoutBackup).toBe(1);

  await run('printCertificate', { secretId });
  const { path } = await run('saveCertificate', { secretId });
  const html = printed[0]!;
  expect(readFileSync(path!, 'utf8')).toBe(html);
  expect(html).toContain('&#60;b&#62;Mine');
  expect(wordsOn(html)).toEqual([...sheet.words, '', '', '', '', '', '']);
  const { keys } = await readImport(Buffer.from(wordsOn(html).join(' ')), {
    secret: encryptionWords.join(' '),
  });
  expect(keys).toMatchObject([key]);
  expect(state().keysWithoutBackup).toBe(0);

  await run('hideSecret', { secretId });
  expect(screen.shielded).toBe(false);
  await expect(run('printCertificate', { secretId })).rejects.toMatchObject({
    code: 'no-certificate',
  });
});

test('needs the password and a key that is the owner by itself', async () => {
  const { run, chain, network, screen } = await startRig();
  const { rich, recipient } = network.accounts;
  const start = (actor: string, typed = password) =>
    run('startCertificate', { chainId: chain.chainId, actor, password: typed });
  chain.createAccount('daily', { owner: recipient.publicKey, active: rich.publicKey });
  const keys = [rich, recipient].map(({ publicKey: key }) => ({ key, weight: 1 }));
  chain.createAccount('joint', { owner: { threshold: 2, keys } });

  await expect(start('alice', 'guess')).rejects.toMatchObject({ code: 'wrong-password' });
  await expect(start('daily')).rejects.toMatchObject({
    code: 'missing-key',
    advice: expect.stringContaining(recipient.publicKey),
  });
  await expect(start('joint')).rejects.toMatchObject({ code: 'no-sole-owner-key' });
  expect(screen.shielded).toBe(false);
});
