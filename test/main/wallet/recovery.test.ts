import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createCertificate } from '../../../main/features/backup/certificate.ts';
import { printKey } from '../../network/chain/keys.ts';
import { generateKey } from '../../network/index.ts';
import { pictureOf } from '../../support/qr-picture.ts';
import { type Rig, startRig } from '../../support/wallet-rig.ts';
import { carryOut, nodeOf, onChain, refusal } from './permissions-support.ts';

/** Made by @greymass/keycert. */
const PAPER = JSON.parse(
  readFileSync(new URL('../../fixtures/imports/owner-cert-words.json', import.meta.url), 'utf8'),
) as { key: string[] };
const PAPER_KEY = 'PUB_K1_68utZfxqdJQL3EcXUixAVAbLAn7GtHYrt9h2RJbzTaAcMBPDrx';

const typed = ({ chain }: Rig, actor = 'carol') => ({
  certificate: PAPER.key.join(' '),
  encryptionWords: 'wedding lion valve fetch explain only',
  account: { chainId: chain.chainId, actor },
});

test('the 28 words recover an account into an empty wallet, which never holds the owner key', async () => {
  const rig = await startRig({ accounts: () => [] });
  rig.chain.createAccount('carol', { owner: PAPER_KEY, active: 'bob@active' });
  const started = await rig.run('recoverAccount', typed(rig));
  expect(await rig.run('confirmRecovery', started.key)).toBe(false);
  expect(rig.state()).toMatchObject({ accounts: [], keyCount: 1 });

  const review = await carryOut(rig, Promise.resolve(started));
  expect(review.signer).toMatchObject({ actor: 'carol', permission: 'owner' });
  expect(review.actions.map(({ name }) => name)).toEqual(['updateauth']);
  expect((await onChain(rig, 'carol', 'active'))!.required_auth).toEqual({
    threshold: 1,
    keys: [{ key: printKey(started.key.publicKey, 'EOS'), weight: 1 }],
    accounts: [],
    waits: [],
  });

  expect(await rig.run('confirmRecovery', started.key)).toBe(true);
  expect(rig.state()).toMatchObject({
    selected: { actor: 'carol', permission: 'active' },
    keyCount: 1,
  });
  expect((await nodeOf(rig, 'owner', 'carol')).keys).toMatchObject([
    { key: PAPER_KEY, held: false },
  ]);
  expect((await nodeOf(rig, 'active', 'carol')).canSign).toBe(true);
});

test('a picture or the text names its own account, and locking takes the owner key back', async () => {
  const rig = await startRig();
  const pair = generateKey();
  rig.chain.createAccount('carol', { owner: pair.publicKey });
  const paper = await createCertificate({ ...typed(rig).account, permission: 'owner', pair });
  const rest = { encryptionWords: paper.encryptionWords.join(' '), account: null };

  await rig.run('recoverAccount', { ...rest, certificate: pictureOf(paper.text) });
  expect((await rig.review()).signer.actor).toBe('carol');
  await rig.run('lock');
  await rig.unlock();
  expect(rig.state().requests).toEqual([]);

  const started = await rig.run('recoverAccount', { ...rest, certificate: paper.text });
  await carryOut(rig, Promise.resolve(started));
  expect(await rig.run('confirmRecovery', started.key)).toBe(true);
});

test('a certificate that cannot recover the account says why and stores nothing', async () => {
  const rig = await startRig({ accounts: () => [] });
  const keys = [PAPER_KEY, generateKey().publicKey].map((key) => ({ key, weight: 1 }));
  rig.chain.createAccount('carol', { owner: { threshold: 2, keys } });
  rig.chain.createAccount('dave', { active: PAPER_KEY });
  for (const [input, expected] of [
    [typed(rig), refusal('missing-key', 'not enough by itself')],
    [typed(rig, 'dave'), refusal('not-owner-key', 'dave')],
    [{ ...typed(rig), account: null }, refusal('account-needed')],
    [{ ...typed(rig), encryptionWords: 'zoo zoo zoo zoo zoo zoo' }, refusal('wrong-password')],
    [{ ...typed(rig), certificate: generateKey().privateKey }, refusal('not-a-certificate')],
  ] as const) {
    await expect(rig.run('recoverAccount', input)).rejects.toMatchObject(expected);
  }
  expect(rig.state()).toMatchObject({ keyCount: 0, requests: [] });
});
