import * as v from 'valibot';
import type { PermissionCommands } from '../../../preload/contract/index.ts';
import { authorizeChange } from './change.ts';
import {
  checkDraft,
  deletionOf,
  forecastControl,
  savingOf,
} from './edits.ts';
import { forecastLink, linkingOf, unlinkingOf } from './links.ts';
import { treeOf } from './tree.ts';
import { accountRefSchema, hash256Schema, nameSchema } from '../../common/schemas.ts';
import { subjectOf, submitChange } from './submit.ts';
import type { Handlers } from '../command.ts';
import { newAccountCommands } from '../new-account/commands.ts';
import { newKeyCommands } from '../keys/replacement-commands.ts';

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

export const permissionCommands: Handlers<keyof PermissionCommands> = {
  ...newKeyCommands,
  ...newAccountCommands,
  readPermissions: {
    input: v.object(accountEntries),
    async run(parts, account) {
      const labels = new Map(parts.vault.read().keys.map((key) => [key.publicKey, key.label]));
      return treeOf(await subjectOf(parts, account), labels);
    },
  },
  previewPermission: {
    input: draftSchema,
    async run(parts, draft) {
      const subject = await subjectOf(parts, draft);
      const permission = await checkDraft(subject, draft);
      await authorizeChange(subject, savingOf(subject, permission));
      return forecastControl(subject, permission);
    },
  },
  savePermission: {
    input: draftSchema,
    async run(parts, draft) {
      const subject = await subjectOf(parts, draft);
      const permission = await checkDraft(subject, draft);
      return submitChange(parts, FORM, subject, savingOf(subject, permission));
    },
  },
  deletePermission: {
    input: v.object({ ...accountRefSchema.entries, revision: hash256Schema }),
    async run(parts, { permission, revision, ...account }) {
      const subject = await subjectOf(parts, account);
      return submitChange(parts, FORM, subject, deletionOf(subject, permission, revision));
    },
  },
  previewLink: {
    input: v.object({ ...accountEntries, ...linkEntries, permission: v.nullable(nameSchema) }),
    async run(parts, { permission, ...link }) {
      const subject = await subjectOf(parts, link);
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
    async run(parts, link) {
      const subject = await subjectOf(parts, link);
      return submitChange(parts, FORM, subject, await linkingOf(subject, link, link.permission));
    },
  },
  unlinkAction: {
    input: v.object({ ...accountEntries, ...linkEntries }),
    async run(parts, link) {
      const subject = await subjectOf(parts, link);
      return submitChange(parts, FORM, subject, unlinkingOf(subject, link));
    },
  },
};
