import { decrypt, generate, KeyCertificate } from '@greymass/keycert';
import { KeyType } from '@wharfkit/antelope';
import { expect, test } from 'vitest';
import { createCertificate } from '../../../../main/features/backup/certificate.ts';
import { EOS, publicKeys, read, testKey } from '../importers/support.ts';

const ACCOUNT = { actor: 'alice.gm', permission: 'owner' };

test.each([
  [KeyType.K1, 28],
  [KeyType.R1, 27],
])("Greymass' library opens our certificate of a %s key", async (type, wordCount) => {
  const pair = testKey('owner', type);
  const ours = await createCertificate({ chainId: EOS, ...ACCOUNT, pair });
  const { privateKey } = await decrypt(ours.text, ours.encryptionWords);
  expect(String(privateKey)).toBe(pair.privateKey);
  const theirs = KeyCertificate.from(ours.text);
  expect(theirs.toMnemonic()).toEqual({ chainId: EOS, account: ACCOUNT, key: ours.keyWords });
  expect(theirs.key.params).toEqual({ N: 32_768, r: 16, p: 1 });
  expect([ours.keyWords.length, new Set(ours.encryptionWords).size]).toEqual([wordCount, 6]);
});

// These words make a password with a leading zero byte, which is also shorter than most.
test.each([KeyType.K1, KeyType.R1])('we open its certificate of a %s key', async (type) => {
  const { privateKey, publicKey } = testKey('owner', type);
  const encryptionWords = ['abandon', 'ability', 'zoo', 'able', 'about', 'above'];
  const securityLevel = { N: 16_384, r: 8, p: 2 };
  const { cert } = await generate({
    chainId: EOS,
    account: ACCOUNT,
    privateKey,
    encryptionWords,
    securityLevel,
  });
  const secret = encryptionWords.join(' ');
  expect((await read(String(cert), { secret })).accounts).toMatchObject([
    { ...ACCOUNT, publicKey },
  ]);
  const typed = await read(cert.encryptedPrivateKeyMnemonic.join(' '), { secret });
  expect(publicKeys(typed)).toEqual([publicKey]);
});

test('an invalid name is refused rather than turned into another', async () => {
  const request = { chainId: EOS, ...ACCOUNT, actor: 'Alice', pair: testKey('owner') };
  await expect(createCertificate(request)).rejects.toMatchObject({ code: 'invalid-account' });
});
