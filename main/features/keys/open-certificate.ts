import type { CertificateRecovery, ChainAccount } from '../../../preload/contract/index.ts';
import { atField, CapstanError } from '../../common/errors.ts';
import type { KeyPair } from '../../keys/private-key.ts';
import { identify, readImport, unwrapImage } from '../import/importers/index.ts';

export async function openCertificate({
  certificate,
  encryptionWords,
  account,
}: CertificateRecovery): Promise<ChainAccount & { ownerKey: KeyPair }> {
  const contents = await atField('certificate', () => unwrapImage(Buffer.from(certificate)));
  const { format, needsAccount } = await atField('certificate', () => identify(contents));
  if (format !== 'keycert') throw notACertificate();
  if (needsAccount && !account) {
    throw new CapstanError(
      'account-needed',
      'The words of a certificate do not say which account it is for.',
      'Enter the chain and the account that are printed on it.',
    );
  }
  const bundle = await readImport(contents, {
    secret: encryptionWords,
    ...(account && { account }),
  });
  const [[key], [named]] = [bundle.keys, bundle.accounts];
  if (!key || !named) throw notACertificate();
  const ownerKey = { publicKey: key.publicKey, privateKey: key.privateKey };
  return { chainId: named.chainId, actor: named.actor, ownerKey };
}

function notACertificate(): CapstanError {
  return new CapstanError(
    'not-a-certificate',
    'This is not an owner key certificate.',
    'A certificate is its PDF, its QR code, the code’s text that starts with anchorcert:, or 28 words. Keys and backups go through Import.',
    'certificate',
  );
}
