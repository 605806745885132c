import * as v from 'valibot';
import { hash256Schema, nameSchema, serviceUrlSchema } from '../../common/schemas.ts';
import { isSecureUrl, parseUrl } from '../../common/url.ts';

export const SETTINGS_VERSION = 1;

/** An offline wallet needs none. */
const nodesSchema = v.pipe(
  v.array(serviceUrlSchema),
  v.maxLength(10, 'must list at most 10 nodes'),
);

const explorerSchema = v.pipe(
  v.string(),
  v.trim(),
  v.check((text) => {
    const url = parseUrl(text);
    return url !== null && isSecureUrl(url) && /^\w+:\/\/[^/]+\//.test(text);
  }, 'must be an https address with a path that a transaction id can follow'),
);

export const chainConfigSchema = v.object({
  id: hash256Schema,
  name: v.pipe(
    v.string(),
    v.trim(),
    v.regex(/^\P{C}{1,40}$/u, 'must be 1 to 40 visible characters'),
  ),
  enabled: v.boolean(),
  testnet: v.boolean(),
  systemAccount: nameSchema,
  token: v.object({
    contract: nameSchema,
    symbol: v.pipe(
      v.string(),
      v.regex(
        /^(\d|1[0-8]),[A-Z]{1,7}$/,
        'must be the decimals, a comma and the code, as in 4,EOS',
      ),
    ),
  }),
  keyPrefix: v.pipe(v.string(), v.regex(/^[A-Za-z]{1,10}$/, 'must be 1 to 10 letters')),
  nodes: nodesSchema,
  fuel: v.nullable(serviceUrlSchema),
  explorer: v.nullable(explorerSchema),
});

/** Only what differs is stored, so that a later release's corrected hosts reach everyone else. */
const chainChangeSchema = v.object({
  id: hash256Schema,
  enabled: v.boolean(),
  nodes: v.optional(nodesSchema),
  fuel: v.optional(v.nullable(serviceUrlSchema)),
});

export const themeSchema = v.picklist(['system', 'light', 'dark']);

/** Enough to notice a request while locked; reading it needs the receive key in the vault. */
const channelSchema = v.object({
  url: serviceUrlSchema,
  dappKey: v.string(),
  revoked: v.boolean(),
});

export const settingsSchema = v.object({
  version: v.literal(SETTINGS_VERSION),
  builtInChains: v.optional(v.array(chainChangeSchema), []),
  customChains: v.optional(v.array(chainConfigSchema), []),
  relay: v.optional(serviceUrlSchema, 'https://cb.anchor.link'),
  wakeUpLink: v.optional(v.boolean(), false),
  offline: v.optional(v.boolean(), false),
  theme: v.optional(themeSchema, 'system'),
  offerLinks: v.optional(v.boolean(), true),
  checkReleases: v.optional(v.boolean(), false),
  channels: v.optional(v.array(channelSchema), []),
  /** How the person's own settings were lost, until they confirm these in their place. */
  unconfirmed: v.optional(v.string()),
});

export type Settings = v.InferOutput<typeof settingsSchema>;
export type ChannelRecord = v.InferOutput<typeof channelSchema>;

export function defaultSettings(): Settings {
  return v.parse(settingsSchema, { version: SETTINGS_VERSION });
}
