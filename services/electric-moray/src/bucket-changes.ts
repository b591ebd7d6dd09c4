/**
 * Creates, updates and deletes a bucket on every shard, so that an interruption or a rival leaves
 * nothing that the next call cannot finish.
 *
 * The changes to a name are numbered. A shard applies a change, and remembers it, in one
 * transaction, and ignores any that is not newer; so a late or repeated message is harmless. The
 * ring's first shard decides: a change goes to the others only once it has been applied there.
 * When all have it, a `settle` follows by the same path.
 *
 * Hence any one shard can tell whether the bucket is the same everywhere, and if it may not be,
 * holds the change that makes it so. Whoever finds an unsettled change finishes it first.
 *
 * A shard may refuse an update for good, because its objects do not fit. The bucket then counts as
 * having its old definition, and a later update may overtake: each carries a whole definition, which
 * a shard can reach from whichever it has.
 */
import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import {
  type BucketChange,
  type BucketIntent,
  type BucketRow,
  type BucketState,
  isMorayError,
} from '@mobula/moray-client';
import { NamedError } from '@mobula/runtime';
import type { Attempt } from './attempt.ts';
import { askAll, askAvailable, partialFailure, someAnswers } from './fan-out.ts';
import { routingOf } from './placement.ts';

/** A round is lost only to a rival's progress, so this bounds the rivals on one bucket. */
const MAX_ROUNDS = 32;

/** Makes the change that `plan` derives from the bucket as it stands. Needs every shard. */
export async function changeBucket(
  attempt: Attempt,
  name: string,
  plan: (state: BucketState) => BucketIntent,
): Promise<void> {
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const state = await readEveryShard(attempt, name);
    const intent = plan(state);
    const last = state.change;

    if (last && last.action !== 'settle') {
      const { revision, id } = last;
      const isRepeat = round === 0 && isDeepStrictEqual(last, { ...intent, revision, id });
      if (isRepeat) return finish(attempt, name, last);
      // A delete always overtakes, so there is a way out of any change that a shard refuses.
      if (intent.action !== 'delete') {
        try {
          await finish(attempt, name, last);
          continue;
        } catch (error) {
          if (intent.action !== 'update' || !isStuckUpdate(last, error)) throw error;
        }
      }
    }

    if (attempt.ring.goal) {
      throw new NamedError(
        'ReshardingError',
        `bucket ${name} cannot be created, changed or deleted until the resharding is over`,
      );
    }
    const change = await propose(attempt, name, intent, last);
    if (change) return finish(attempt, name, change);
  }
  throw contended(name);
}

/**
 * The bucket as each shard that is up has it, with no change left half-done. The first is the one to
 * report. It never shows an update that a shard lacks, or its caller would not repeat that.
 */
export async function readSettledBucket(attempt: Attempt, name: string): Promise<BucketRow[]> {
  const revisionOf = ({ change }: BucketState) => change?.revision ?? 0;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const states = someAnswers(
      await askAvailable(attempt.ring.shards, (shard) => readState(attempt, shard, name)),
    ).sort((a, b) => revisionOf(b) - revisionOf(a));

    const [{ bucket: newest, change }] = states;
    const rows = states.flatMap(({ bucket }) => bucket ?? []);
    if (!change || change.action === 'settle') return routingOf(newest) ? rows : [];
    try {
      await finish(attempt, name, change);
    } catch (error) {
      const hasOlder = states.some((state) => revisionOf(state) < change.revision);
      if (hasOlder && isStuckUpdate(change, error)) return rows.reverse();
      throw error;
    }
  }
  throw contended(name);
}

/** `error` is why `finish` failed. */
function isStuckUpdate({ action }: BucketChange, error: unknown): boolean {
  return action === 'update' && isMorayError(error, 'MultiError');
}

/** The deciding shard's state. Asking the others keeps a change from starting that cannot end. */
async function readEveryShard(attempt: Attempt, name: string): Promise<BucketState> {
  const states = await Promise.all(
    attempt.ring.shards.map((shard) => readState(attempt, shard, name)),
  );
  const [decided] = states as [BucketState];
  const taken = states.findIndex(({ bucket }) => bucket && !routingOf(bucket));
  if (taken === -1 || decided.change?.action === 'delete' || routingOf(decided.bucket)) {
    return decided;
  }
  throw new NamedError(
    'InvalidBucketNameError',
    `${name} names a bucket that was created directly on ${String(attempt.ring.shards[taken])}; ` +
      'choose another name, or connect to that shard',
    { bucket: name },
  );
}

/** Offers the deciding shard a change to follow `last`. Returns it unless a rival got in first. */
async function propose(
  attempt: Attempt,
  name: string,
  intent: BucketIntent,
  last: BucketChange | null,
): Promise<BucketChange | undefined> {
  const change = { ...intent, revision: (last?.revision ?? 0) + 1, id: randomUUID() };
  const [decider] = attempt.ring.shards;
  const state = await attempt.ask<BucketState>(decider, 'changeBucket', [name, change]);
  return state.change?.id === change.id ? change : undefined;
}

async function finish(attempt: Attempt, name: string, change: BucketChange): Promise<void> {
  await spread(attempt, name, change);
  const settle = await propose(attempt, name, { action: 'settle' }, change);
  if (settle) await spread(attempt, name, settle);
}

async function spread(attempt: Attempt, name: string, change: BucketChange): Promise<void> {
  const { failures } = await askAll(attempt.ring.shards.slice(1), (shard) =>
    attempt.ask(shard, 'changeBucket', [name, change]),
  );
  const [first] = failures;
  if (!first) return;
  if (failures.every(({ error }) => isMorayError(error, 'WrongShardError'))) throw first.error;
  const summary = `a change to bucket ${name} has not reached every shard; repeat it to finish`;
  throw partialFailure(summary, failures);
}

function readState(attempt: Attempt, shard: string, name: string): Promise<BucketState> {
  return attempt.ask(shard, 'getBucketState', [name]);
}

function contended(name: string): NamedError {
  const message = `bucket ${name} changed ${MAX_ROUNDS} times during this call; try again later`;
  return new NamedError('OverloadedError', message, { bucket: name });
}
