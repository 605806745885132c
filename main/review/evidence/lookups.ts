import type { Token } from '../../../preload/contract/index.ts';
import { ACTOR_PLACEHOLDER, type Asset } from '../../protocol/abi/index.ts';
import { readRow, type Row, type Table } from '../../protocol/built-in/rows.ts';
import type { Contract } from '../../protocol/node/abi-cache.ts';
import type { AccountInfo } from '../../protocol/node/account-info.ts';
import type { RowKey } from '../../protocol/node/table-rows.ts';
import type { Fact, Facts, Unknown } from '../facts.ts';
import { nameText } from '../wording.ts';

/** An offer of 4,000 NFTs. Many actions can name one row, and each shows it. */
const LONGEST_NFT_ROW = 32_768;

export type Topic = 'contract' | 'recipient' | 'balance' | 'permissions' | 'proposal' | 'nft';
export type Cause = Unknown['cause'] | 'no-signer' | 'unreadable';

/** Something that the review needed to know and could not find out. */
export interface Gap {
  topic: Topic;
  subject: string;
  cause: Cause;
  top: number;
}

export type Answer<Value> = { known: true; value: Value } | { known: false; cause: Cause };

/** The review asks only through this, so no unanswered question can go unreported. */
export interface Lookups {
  gaps: Gap[];
  contract(top: number, account: string): Promise<Answer<Contract>>;
  account(top: number, topic: Topic, name: string): Promise<Answer<AccountInfo | null>>;
  balance(top: number, account: string, token: Token): Promise<Answer<Asset>>;
  row<Of extends Table>(
    top: number,
    subject: string,
    key: RowKey & { table: Of },
  ): Promise<Answer<Row<Of> | null>>;
}

export function createLookups(facts: Facts): Lookups {
  const gaps: Gap[] = [];

  async function ask<Value>(
    gap: Omit<Gap, 'cause'>,
    account: string,
    load: () => Promise<Fact<Value> | Answer<Value>>,
  ): Promise<Answer<Value>> {
    let answer: Answer<Value> = { known: false, cause: 'no-signer' };
    try {
      if (account !== ACTOR_PLACEHOLDER) answer = await load();
    } catch {
      answer = { known: false, cause: 'failed' };
    }
    if (!answer.known) gaps.push({ ...gap, cause: answer.cause });
    return answer;
  }

  return {
    gaps,
    contract: (top, account) =>
      ask({ top, topic: 'contract', subject: nameText(account) }, account, () =>
        facts.contract(account),
      ),
    account: (top, topic, name) =>
      ask({ top, topic, subject: nameText(name) }, name, () => facts.account(name)),
    balance(top, account, token) {
      const subject = `the ${token.symbol.replace(/^\d+,/, '')} of ${nameText(account)}`;
      return ask({ top, topic: 'balance', subject }, account, () => facts.balance(account, token));
    },
    row<Of extends Table>(top: number, subject: string, key: RowKey & { table: Of }) {
      const topic = key.table === 'proposal' ? 'proposal' : 'nft';
      return ask<Row<Of> | null>({ top, topic, subject }, key.scope, async () => {
        const bytes = await facts.row(key);
        if (!bytes.known) return bytes;
        const isTooLong = topic === 'nft' && (bytes.value?.length ?? 0) > LONGEST_NFT_ROW;
        if (isTooLong) return { known: false, cause: 'limit' };
        const value = bytes.value && readRow<Of>(key.table, key.key, bytes.value);
        return bytes.value && !value
          ? { known: false, cause: 'unreadable' }
          : { known: true, value };
      });
    },
  };
}
