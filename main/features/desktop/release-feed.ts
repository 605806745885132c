import * as v from 'valibot';
import { CapstanError } from '../../common/errors.ts';
import { getJson, type Network } from '../../common/http.ts';
import { hostOf, isSecureUrl, parseUrl } from '../../common/url.ts';

const LIMITS = { timeoutMs: 10_000, maxBytes: 1024 * 1024 };
const VERSION = /^v?(\d{1,9})\.(\d{1,9})\.(\d{1,9})(-[\w.-]{1,40})?(?:\+[\w.-]{1,40})?$/;

/** The part of GitHub's "latest release" answer that is read. */
const releaseSchema = v.object({
  tag_name: v.pipe(v.string(), v.regex(VERSION)),
  html_url: v.pipe(v.string(), v.maxLength(2000)),
  draft: v.optional(v.boolean(), false),
  prerelease: v.optional(v.boolean(), false),
});

export interface Release {
  version: string;
  page: string;
}

/** Null when the feed offers nothing newer than `current`. */
export async function newerRelease(
  network: Network,
  feed: string,
  current: string,
): Promise<Release | null> {
  const { status, json } = await getJson(network, feed, LIMITS);
  if (status === 404) throw new CapstanError('no-release', `${hostOf(feed)} lists no release.`);
  if (status !== 200)
    throw new CapstanError('feed-busy', `${hostOf(feed)} answered with HTTP status ${status}.`);
  if (!v.is(releaseSchema, json))
    throw new CapstanError('bad-answer', `The answer of ${hostOf(feed)} is not a release.`);
  if (json.draft || json.prerelease || !isUpgrade(json.tag_name, current)) return null;
  return { version: json.tag_name.replace(/^v/, ''), page: releasePage(json.html_url, feed) };
}

/** A pre-release is never an upgrade, and the release that it led up to always is. */
export function isUpgrade(offered: string, current: string): boolean {
  const [theirs, ours] = [VERSION.exec(offered), VERSION.exec(current)];
  if (!theirs || !ours || theirs[4] !== undefined) return false;
  const step = [1, 2, 3].map((part) => Number(theirs[part]) - Number(ours[part])).find(Boolean);
  return step === undefined ? ours[4] !== undefined : step > 0;
}

/** People will install what they find there, so a feed may link only to its own site. */
function releasePage(address: string, feed: string): string {
  const url = parseUrl(address);
  if (url && isSecureUrl(url) && [url.host, `api.${url.host}`].includes(hostOf(feed)))
    return url.href;
  throw new CapstanError(
    'foreign-release-page',
    `${hostOf(feed)} named a release on another site, which Capstan does not link to.`,
  );
}
