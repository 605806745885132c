import { randomUUID } from 'node:crypto';
import { CapstanError } from '../../common/errors.ts';
import { type Feature, untilLocked } from '../context.ts';
import type { CertificateDraft } from './certificate.ts';

/** The secrets that are out of the vault: on screen, or on the clipboard. Locking takes them back. */
export interface Secrets {
  /** Shields the window until the id that it returns is hidden. */
  show(certificate?: CertificateDraft): string;
  hide(secretId: string): void;
  certificate(secretId: string): CertificateDraft;
  copy(secret: string): Promise<void>;
  takeBack(): void;
}

export const secretsOf = untilLocked(
  ({ host }: Feature): Secrets => {
    const shown = new Map<string, CertificateDraft | undefined>();
    return {
      show(certificate) {
        const secretId = randomUUID();
        shown.set(secretId, certificate);
        host.shieldWindow(true);
        return secretId;
      },
      hide(secretId) {
        if (shown.delete(secretId) && shown.size === 0) host.shieldWindow(false);
      },
      certificate(secretId) {
        const draft = shown.get(secretId);
        if (draft) return draft;
        throw new CapstanError(
          'no-certificate',
          'That certificate is no longer open.',
          'Make a new one.',
        );
      },
      copy: (secret) => host.secretClipboard.copy(secret),
      takeBack() {
        if (shown.size > 0) host.shieldWindow(false);
        shown.clear();
        void host.secretClipboard.clear();
      },
    };
  },
  (secrets) => secrets.takeBack(),
);
