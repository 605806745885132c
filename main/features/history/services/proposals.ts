// Hyperion indexes proposals by approver. It may lag or lie, so it only says where to look.
import * as v from 'valibot';
import { mapFewAtOnce } from '../../../common/few-at-once.ts';
import type { Network } from '../../../common/http.ts';
import { nameSchema } from '../../../common/schemas.ts';
import { hostOf } from '../../../common/url.ts';
import type { NodeClient } from '../../../protocol/node/node-client.ts';
import { askService } from './api.ts';

const LIMIT = 100;

const answerSchema = v.object({
  proposals: v.pipe(v.array(v.object({ proposer: nameSchema })), v.maxLength(LIMIT)),
});

/** Who has asked these accounts for approval, the latest first. Null when no node can tell. */
export async function fetchIndexedProposers(
  network: Network,
  client: NodeClient,
  accounts: string[],
): Promise<{ host: string; proposers: string[] } | null> {
  async function askAbout(node: string, account: string): Promise<string[]> {
    const search = new URLSearchParams({ account, executed: 'false', limit: String(LIMIT) });
    const url = `${node}/v2/state/get_proposals?${search.toString()}`;
    const { proposals } = await askService(network, url, undefined, answerSchema);
    return proposals.map(({ proposer }) => proposer);
  }

  const [first, ...rest] = accounts;
  if (first === undefined) return null;
  try {
    return await client.withNode(async (node) => {
      // One at first, so that a node without the index is asked only once.
      const lists = [await askAbout(node, first)];
      lists.push(...(await mapFewAtOnce(rest, (account) => askAbout(node, account))));
      return { host: hostOf(node), proposers: [...new Set(lists.flat())] };
    });
  } catch {
    return null;
  }
}
