import * as v from 'valibot';
import { CapstanError } from '../../common/errors.ts';
import { hash256Schema, nameSchema } from '../../common/schemas.ts';
import { type Handlers, idSchema } from '../command.ts';
import { passwordSchema } from '../inputs.ts';
import { saveFile } from '../save-file.ts';
import {
  type CertificateDraft,
  checkEncryptionWords,
  draftCertificate,
  ownerKeyOf,
} from './certificate.ts';
import { sheetHtml } from './certificate-sheet.ts';
import type { KeyFeature } from './context.ts';
import { withKeyChanged } from './keyring.ts';
import { secretsOf } from './secrets.ts';

const shownInput = v.object({ secretId: idSchema });

function confirmedDraft(context: KeyFeature, secretId: string): CertificateDraft {
  const draft = secretsOf(context).certificate(secretId);
  if (draft.confirmed) return draft;
  throw new CapstanError(
    'words-not-confirmed',
    'The six encryption words have not been checked yet, and the certificate is useless without them.',
  );
}

async function markBackedUp(
  { vault, host }: KeyFeature,
  { sheet }: CertificateDraft,
): Promise<void> {
  const backedUpAt = host.clock.now();
  await vault.update((contents) => withKeyChanged(contents, sheet.publicKey, { backedUpAt }));
}

export const certificateCommands: Handlers<
  'startCertificate' | 'printCertificate' | 'saveCertificate' | 'confirmCertificate',
  KeyFeature
> = {
  startCertificate: {
    input: v.object({ chainId: hash256Schema, actor: nameSchema, password: passwordSchema }),
    async run(context, { chainId, actor, password }) {
      const { vault, connections, host } = context;
      const secrets = secretsOf(context);
      await vault.verifyPassword(password);
      const connection = connections.to(chainId);
      const key = await ownerKeyOf(connection, actor, vault.read().keys);
      const draft = await draftCertificate(connection.chain, actor, key, host.clock.now());
      // The password vouched for the session it was typed in, which may have ended by now.
      if (!context.store.contents() || secretsOf(context) !== secrets)
        throw new CapstanError('locked', 'The wallet was locked in the meantime.');
      const { sheet, encryptionWords } = draft;
      return { secretId: secrets.show(draft), sheet, encryptionWords };
    },
  },
  printCertificate: {
    input: shownInput,
    async run(context, { secretId }) {
      const draft = confirmedDraft(context, secretId);
      const printed = await context.host.printDocument(sheetHtml(draft.sheet));
      if (printed) await markBackedUp(context, draft);
      return { printed };
    },
  },
  saveCertificate: {
    input: shownInput,
    async run(context, { secretId }) {
      const draft = confirmedDraft(context, secretId);
      const pdf = await context.host.documentAsPdf(sheetHtml(draft.sheet));
      const path = await saveFile(context.host, `${draft.sheet.actor}-owner-certificate.pdf`, pdf);
      if (path !== null) await markBackedUp(context, draft);
      return { path };
    },
  },
  confirmCertificate: {
    input: v.object({
      secretId: idSchema,
      words: v.pipe(v.array(v.pipe(v.string(), v.maxLength(64))), v.maxLength(64)),
    }),
    run(context, { secretId, words }) {
      const draft = secretsOf(context).certificate(secretId);
      checkEncryptionWords(draft, words);
      draft.confirmed = true;
    },
  },
};
