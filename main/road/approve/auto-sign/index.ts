import type { AutoSignTerms, Prediction } from '../../../../preload/contract/index.ts';
import type { Cancel, Clock } from '../../../common/clock.ts';
import { CapstanError } from '../../../common/errors.ts';
import { liveLoginIds } from '../../../store/edits.ts';
import type { Store } from '../../../store/index.ts';
import type { AutoSignRule } from '../../../store/sections/auto-sign-rule.ts';
import type { SigningRequest } from '../../parse/request.ts';
import { presentOffset } from '../../resolve/draft.ts';
import type { Plan } from '../../review/plan.ts';
import { type Asking, type Repeatable, repeatableOf } from './repeatable.ts';
import { afterUse, isAbout, ruleFor } from './rules.ts';
import { readStamp, renewStamp, voidStamp } from './stamp.ts';

export interface AutoSign {
  /** Those that have not ended. Empty while locked. */
  rules(): AutoSignRule[];
  /** When it ends, by the computer's clock as that is set now. */
  endOf(rule: AutoSignRule): number;
  /** A quick look, before any node is asked. */
  rulesAbout(loginId: string, request: SigningRequest): AutoSignRule[];
  /** Notes the rule that begins if this plan is approved and signed. */
  intend(plan: Plan, terms: AutoSignTerms | null): void;
  signed(plan: Plan, prediction: Prediction | null): Promise<void>;
  /** Books one use on disk, before anything is signed. Null when it has. */
  book(
    request: Repeatable,
    checks: { hadDryRun: boolean; chainNow: number },
  ): Promise<Asking | null>;
  end(ruleId: string): Promise<void>;
}

export function createAutoSign(
  store: Store,
  directory: string,
  clock: Clock,
  onChange: () => void,
): AutoSign {
  const intended = new WeakMap<Plan, AutoSignRule>();
  /** By the steady clock, for the rules that began or were ended in this run. */
  const ends = new Map<string, number>();
  /** The stamp of the rules that were saved last, and the file's, which a failed save leaves newer. */
  let last: { saved: string | undefined; file: string | undefined } | null = null;
  let changes: Promise<unknown> = Promise.resolve();
  let cancelTimer: Cancel | undefined;

  const stored = (): AutoSignRule[] =>
    store.status().kind === 'unlocked' ? store.read().autoSignRules : [];

  function endOf({ id, endsAt }: AutoSignRule): number {
    return Math.min(endsAt, (ends.get(id) ?? endsAt) - clock.setBack());
  }

  const timeLeft = (rule: AutoSignRule): number => endOf(rule) - clock.now();

  function isLive(rule: AutoSignRule): boolean {
    const login = store.read().logins.find(({ id }) => id === rule.loginId);
    return timeLeft(rule) > 0 && login?.revokedAt === null;
  }

  const rules = (): AutoSignRule[] => stored().filter(isLive);

  /** One at a time, so that two requests at once cannot both take the last of a cap. */
  function inTurn<Value>(change: () => Promise<Value>): Promise<Value> {
    const done = changes.then(change);
    changes = done.catch(() => undefined);
    return done;
  }

  async function save(next: AutoSignRule[]): Promise<void> {
    const saved = rules()[0]?.stamp;
    const stamp = await renewStamp(directory);
    last = { saved, file: stamp };
    await store.update((contents) => {
      // A merge may have ended them while the stamp was being written.
      const ended = contents.autoSignRules.filter(({ endsAt }) => endsAt === 0).map(({ id }) => id);
      const kept = next.filter(({ id }) => !ended.includes(id));
      return { ...contents, autoSignRules: kept.map((rule) => ({ ...rule, stamp })) };
    });
    last = { saved: stamp, file: stamp };
    watch();
    onChange();
  }

  /** Removes ended rules from the vault, so that no clock or older copy brings them back. */
  function sweep(): Promise<void> {
    return inTurn(async () => {
      if (stored().some((rule) => rule.endsAt > 0 && !isLive(rule))) await save(rules());
      else watch();
    });
  }

  /** If it fails, memory still knows what has ended, and the next unlock tries again. */
  function sweepQuietly(): void {
    sweep().catch(() => undefined);
    onChange();
  }

  function watch(): void {
    cancelTimer?.();
    const left = rules().map(timeLeft);
    if (left.length > 0) cancelTimer = clock.after(Math.min(...left), sweepQuietly);
  }

  store.onStatus(() => {
    cancelTimer?.();
    if (stored().length === 0) return;
    const file = readStamp(directory);
    const current = last && last.file === file ? last.saved : file;
    for (const { id, stamp } of stored()) if (stamp !== current) ends.set(id, 0);
    sweepQuietly();
  });

  store.watch(({ logins }) => liveLoginIds(logins), sweepQuietly);

  return {
    rules,
    endOf,
    rulesAbout(loginId, { body }) {
      const actions = body.kind === 'transaction' ? body.transaction.actions : [];
      return rules().filter((rule) =>
        actions.some(({ account, name }) =>
          isAbout(rule, { loginId, contract: account, action: name }),
        ),
      );
    },
    intend(plan, terms) {
      intended.delete(plan);
      if (!terms) return;
      const request = repeatableOf(plan);
      if ('why' in request)
        throw new CapstanError('not-repeatable', 'This request cannot be signed automatically.');
      const rule = ruleFor(request, terms, clock.now(), presentOffset(plan.draft, clock));
      ends.set(rule.id, rule.endsAt + clock.setBack());
      intended.set(plan, rule);
    },
    async signed(plan, prediction) {
      const rule = intended.get(plan);
      if (!rule) return;
      const withoutDryRun = prediction?.status === 'off' || prediction?.status === 'unavailable';
      // One rule for an action: two would add their caps together unnoticed.
      await inTurn(() =>
        save([...rules().filter((other) => !isAbout(other, rule)), { ...rule, withoutDryRun }]),
      );
    },
    book: (request, { hadDryRun, chainNow }) =>
      inTurn(async () => {
        const rule = rules().find((candidate) => isAbout(candidate, request));
        if (!rule) return ENDED;
        // The computer's clock may have been set back while Capstan was not running.
        if (chainNow >= (rule.endsOnChainAt ?? Infinity)) {
          ends.set(rule.id, 0);
          await save(rules());
          return ENDED;
        }
        const used = afterUse(rule, request, clock.now());
        if ('why' in used) return used;
        if (!hadDryRun && !rule.withoutDryRun)
          return { why: 'The rule needs a trial run, and this request had none.' };
        await save(rules().map((other) => (other === rule ? used : other)));
        return rules().some(({ id }) => id === rule.id) ? null : ENDED;
      }),
    end(ruleId) {
      if (stored().some(({ id }) => id === ruleId)) ends.set(ruleId, 0);
      return sweep().catch((error: unknown) => {
        voidStamp(directory);
        throw error;
      });
    },
  };
}

const ENDED: Asking = { why: 'The rule had ended.' };
