import * as v from 'valibot';
import { accountRefSchema, hash256Schema, nameSchema } from '../../common/schemas.ts';
import type { Handlers } from '../command.ts';
import { authorizeChange } from './change.ts';
import { checkDraft, deletionOf, forecastControl, savingOf } from './edits.ts';
import { forecastLink, linkingOf, unlinkingOf } from './links.ts';
import { subjectOf, submitChange } from './submit.ts';
import { treeOf } from './tree.ts';

const FORM = { name: 'Permissions' };

const typed = v.pipe(v.string(), v.maxLength(2000, 'is too long'));
const mostEntries = 'must have at most 250 entries';
const accountEntries = { chainId: hash256Schema, actor: nameSchema };

const draftSchema = v.object({
  ...accountEntries,
  name: typed,
  parent: v.union([v.literal(''), nameSchema]),
  revision: v.nullable(hash256Schema),
  authority: v.object({
    threshold: typed,
    keys: v.pipe(v.array(v.object({ key: typed, weight: typed })), v.maxLength(250, mostEntries)),
    accounts: v.pipe(
      v.array(v.object({ account: typed, weight: typed })),
      v.maxLength(250, mostEntries),
    ),
    waits: v.pipe(
      v.array(v.object({ seconds: typed, weight: typed })),
      v.maxLength(250, mostEntries),
    ),
  }),
});

const linkEntries = {
  contract: v.pipe(v.string(), v.trim(), nameSchema),
  action: v.pipe(
    v.string(),
    v.trim(),
    v.check(
      (text) => text === '' || v.is(nameSchema, text),
      'must be empty, or at most 12 characters from a to z, 1 to 5 and the dot',
    ),
  ),
};

export const permissionCommands: Handlers<
  | 'readPermissions'
  | 'previewPermission'
  | 'savePermission'
  | 'deletePermission'
  | 'previewLink'
  | 'linkAction'
  | 'unlinkAction'
> = {
  readPermissions: {
    input: v.object(accountEntries),
    async run(context, account) {
      const labels = new Map(context.store.read().keys.map((key) => [key.publicKey, key.label]));
      return treeOf(await subjectOf(context, account), labels);
    },
  },
  previewPermission: {
    input: draftSchema,
    async run(context, draft) {
      const subject = await subjectOf(context, draft);
      const permission = await checkDraft(subject, draft);
      await authorizeChange(subject, savingOf(subject, permission));
      return forecastControl(subject, permission);
    },
  },
  savePermission: {
    input: draftSchema,
    async run(context, draft) {
      const subject = await subjectOf(context, draft);
      const permission = await checkDraft(subject, draft);
      return submitChange(context, FORM, subject, savingOf(subject, permission));
    },
  },
  deletePermission: {
    input: v.object({ ...accountRefSchema.entries, revision: hash256Schema }),
    async run(context, { permission, revision, ...account }) {
      const subject = await subjectOf(context, account);
      return submitChange(context, FORM, subject, deletionOf(subject, permission, revision));
    },
  },
  previewLink: {
    input: v.object({ ...accountEntries, ...linkEntries, permission: v.nullable(nameSchema) }),
    async run(context, { permission, ...link }) {
      const subject = await subjectOf(context, link);
      const change =
        permission === null
          ? unlinkingOf(subject, link)
          : await linkingOf(subject, link, permission);
      await authorizeChange(subject, change);
      return forecastLink(subject, link, permission);
    },
  },
  linkAction: {
    input: v.object({ ...accountRefSchema.entries, ...linkEntries }),
    async run(context, link) {
      const subject = await subjectOf(context, link);
      return submitChange(context, FORM, subject, await linkingOf(subject, link, link.permission));
    },
  },
  unlinkAction: {
    input: v.object({ ...accountEntries, ...linkEntries }),
    async run(context, link) {
      const subject = await subjectOf(context, link);
      return submitChange(context, FORM, subject, unlinkingOf(subject, link));
    },
  },
};
