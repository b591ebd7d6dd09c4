/** Writes to many rows. Each shard's part is a transaction of its own. */
import { randomBytes } from 'node:crypto';
import {
  isMorayError,
  pageOf,
  parseArguments,
  type ReindexResult,
  type WireOptions,
} from '@mobula/moray-client';
import { type MethodTable, MultiError } from '@mobula/rpc';
import { asError } from '@mobula/runtime';
import type { Attempt } from '../attempt.ts';
import { partialFailure } from '../fan-out.ts';
import { crossShard } from '../placement.ts';
import type { Router } from '../router.ts';

export function bulkWriteMethods(router: Router): MethodTable {
  return {
    updateObjects(call) {
      const [bucket, fields, filter, options] = parseArguments('updateObjects', call.args);
      const etag = `u${randomBytes(4).toString('hex').slice(1)}`;
      return router.run(call, { ...options, newEtag: etag }, [bucket], async (attempt) => {
        const progress = { count: 0 };
        await writeInTurn(attempt, 'updateObjects', bucket, [fields, filter], progress);
        await attempt.send({ count: progress.count, etag });
      });
    },

    async deleteMany(call) {
      const [bucket, filter, options] = parseArguments('deleteMany', call.args);
      // Deleted rows cannot match twice, so this one can carry on under a new ring.
      const progress = { count: 0 };
      try {
        await router.run(call, options, [bucket], (attempt) =>
          writeInTurn(attempt, 'deleteMany', bucket, [filter], progress),
        );
      } catch (error) {
        if (progress.count === 0 || isMorayError(error, 'MultiError')) throw error;
        // A refusal's own name would tell the caller that nothing was deleted.
        const cause = asError(error);
        const summary = stoppedAfter('deleteMany', bucket, progress.count);
        throw new MultiError(`${summary} (${cause.message})`, [cause]);
      }
      await call.send(progress);
    },

    reindexObjects(call) {
      const [bucket, count, options] = parseArguments('reindexObjects', call.args);
      return router.run(call, options, [bucket], async (attempt) => {
        // Even a shard with none of the rows is called: only that ends its reindexing.
        const holders = attempt.shardsOfBucket(bucket);
        const countFor = (shard: string) => {
          const place = holders.indexOf(shard);
          const share = place === -1 ? 0 : Math.ceil((count - place) / holders.length);
          return Math.max(share, Math.min(count, 1));
        };
        const isWhole = attempt.routingOf(bucket) === 'whole' && options.token === undefined;
        const shards = isWhole ? attempt.ring.shards : holders;
        const parts = await Promise.all(
          shards.map((shard) =>
            attempt.ask<ReindexResult>(shard, 'reindexObjects', [bucket, countFor(shard)]),
          ),
        );
        const remaining = parts.flatMap((part) => part.remaining ?? []);
        await attempt.send({
          processed: sum(parts.map((part) => part.processed)),
          remaining: remaining.length > 0 ? sum(remaining) : undefined,
        });
      });
    },
  };
}

/** Visits the shards one after another, each with what is left of the limit. */
async function writeInTurn(
  attempt: Attempt,
  method: 'updateObjects' | 'deleteMany',
  bucket: string,
  args: unknown[],
  progress: { count: number },
): Promise<void> {
  const shards = attempt.shardsOfBucket(bucket);
  const { sort, offset, limit } = pageOf(attempt.options);
  if (shards.length > 1 && (sort.length > 0 || offset > 0)) {
    throw crossShard(
      `${method} cannot choose rows by "sort" or "offset" atomically across the shards of bucket ` +
        `${bucket}; find the keys first, or confine the call with "hashkey" or "token"`,
    );
  }

  for (const shard of shards) {
    const left = limit === Infinity ? undefined : String(limit - progress.count);
    const options: WireOptions = { ...attempt.options, limit: left };
    try {
      const part = await attempt.ask<{ count: number }>(shard, method, [bucket, ...args], options);
      progress.count += part.count;
    } catch (error) {
      const resumable = method === 'deleteMany' && isMorayError(error, 'WrongShardError');
      if (progress.count === 0 || resumable) throw error;
      const summary = stoppedAfter(method, bucket, progress.count);
      throw partialFailure(summary, [{ shard, error: asError(error) }]);
    }
    if (progress.count >= limit) return;
  }
}

function stoppedAfter(method: string, bucket: string, count: number): string {
  return `${method} stopped after ${count} objects of bucket ${bucket}`;
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}
