/**
 * Commits many writes by key in one transaction, and two round trips:
 *
 * 1. begin, lock all their keys, and read them;
 * 2. evaluate each write in order, in memory, so that one that is refused fails only its caller;
 * 3. write the net result, and commit.
 *
 * A refusal may rest on what an earlier member wrote, so no verdict counts until the commit has.
 * Plain puts to one bucket need no read, so a group of nothing else is a single statement.
 */
import { asError } from '@mobula/runtime';
import type { Bucket } from '../buckets/bucket.ts';
import type { View } from '../buckets/catalog.ts';
import type { Connection } from '../postgres/connection.ts';
import { selectByKeys } from '../reads/lookups.ts';
import { Claims, holdsAll, parseTaken, requireLocks, takeLocks } from './locks.ts';
import { type Change, Draft, Overlay, upsert, type Version } from './overlay.ts';
import {
  checkNotExpired,
  evaluate,
  isKeyed,
  type Outcome,
  outcomeOf,
  type Step,
  type Transaction,
} from './steps.ts';

/**
 * `apart`: nothing was done, because the write needs a transaction of its own, or met a lock, or
 * must follow one that did.
 */
export type Verdict = Outcome[] | Error | 'apart';

export async function commitGroup(
  connection: Connection,
  view: View,
  members: readonly Transaction[],
): Promise<Verdict[]> {
  const plans = members.map((member) => attempt(() => planSteps(view, member)));
  const keys = new Map<Bucket, string[]>();
  for (const { bucket, request } of plans.filter(isPlanned).flat()) {
    if (!keys.get(bucket)?.push(request.key)) keys.set(bucket, [request.key]);
  }

  const wanted = members.flatMap(({ locks }, i) => (isPlanned(plans[i]) ? locks : []));
  const isBlind = keys.size === 1 && members.every(({ options }) => options.notAfter === undefined);
  const blind = isBlind && plans.every(isPlanned) && attempt(() => draftPlainPuts(plans));
  if (blind && !(blind instanceof Error)) {
    const { bucket, drafts, outcomes } = blind;
    await connection.autocommit(upsert(bucket, drafts, requireLocks(view.stamp, wanted)));
    return outcomes;
  }

  const [lockRows, ...rows] = await connection.begin([
    takeLocks(view.stamp, wanted),
    // Calls by filter know only row locks.
    ...[...keys].map(([bucket, list]) => selectByKeys(view, bucket, list, 'FOR UPDATE')),
  ]);
  const taken = parseTaken(lockRows);
  const overlay = new Overlay();
  [...keys.keys()].forEach((bucket, i) => overlay.load(bucket, rows[i] ?? []));

  const setAside = new Claims();
  const verdicts = members.map(({ locks, options }, i): Verdict => {
    const plan = plans[i] ?? 'apart';
    if (plan instanceof Error) return plan;
    const isHeld = holdsAll(locks, taken) && !setAside.conflictWith(locks);
    if (plan === 'apart' || !isHeld || hidesUniqueValue(overlay, plan)) {
      setAside.add(locks);
      return 'apart';
    }
    return attempt(() => {
      checkNotExpired(options, taken.nowMs);
      return applyAll(overlay, plan);
    });
  });

  const statements = overlay.statements(taken.nowMs);
  if (statements.length > 0) await connection.commit(statements);
  return verdicts;
}

/** Whether a write can be evaluated in memory. Only the database can judge a unique index. */
export function suitsGroup(view: View, { requests, options }: Transaction): boolean {
  return requests.every((request) => {
    const { isOrderly, hasUnique } = view.bucket(request.bucket, options);
    return isKeyed(request) && !isOrderly && !(hasUnique && requests.length > 1);
  });
}

function planSteps(view: View, member: Transaction): Step[] | 'apart' {
  view.checkRoute(member.options);
  if (!suitsGroup(view, member)) return 'apart';
  return member.requests.filter(isKeyed).map((request) => {
    const bucket = view.bucket(request.bucket, member.options);
    return { request, bucket, vnode: view.vnodeOf(bucket, request.key) };
  });
}

/** What the writes store, if no step depends on what its key holds. They share one bucket. */
function draftPlainPuts(plans: Step[][]) {
  const steps = plans.flat();
  const bucket = steps[0]?.bucket;
  if (!bucket || bucket.hasUnique || !steps.every(isPlainPut)) return undefined;

  const drafts = new Map<string, Draft>();
  const outcomes = plans.map((plan) =>
    plan.map((step) => {
      const draft = evaluate(step, undefined) as Draft;
      drafts.set(step.request.key, draft);
      return outcomeOf(step.request, draft);
    }),
  );
  return { bucket, drafts, outcomes };
}

function isPlainPut({ request }: Step): boolean {
  if (request.operation !== undefined && request.operation !== 'put') return false;
  return request.options?.etag === undefined;
}

/** Whether the steps replace a draft before a unique index has had the chance to refuse it. */
function hidesUniqueValue(overlay: Overlay, steps: Step[]): boolean {
  return steps.some(
    ({ bucket, request }) => bucket.hasUnique && overlay.get(bucket, request.key) instanceof Draft,
  );
}

/** Applies all of a write's steps to the overlay, or throws and applies none. */
function applyAll(overlay: Overlay, steps: Step[]): Outcome[] {
  const own = new Map<string, Version | undefined>();
  const changes: Change[] = [];
  const outcomes = steps.map((step) => {
    const { bucket, request } = step;
    const name = `${bucket.name}/${request.key}`;
    const before = own.has(name) ? own.get(name) : overlay.get(bucket, request.key);
    const after = evaluate(step, before);
    if (after !== before) {
      own.set(name, after);
      changes.push({ bucket, key: request.key, draft: after instanceof Draft ? after : undefined });
    }
    return outcomeOf(request, after);
  });
  for (const change of changes) overlay.apply(change);
  return outcomes;
}

function isPlanned(plan: Step[] | Error | 'apart' | undefined): plan is Step[] {
  return Array.isArray(plan);
}

function attempt<Result>(work: () => Result): Result | Error {
  try {
    return work();
  } catch (error) {
    return asError(error);
  }
}
