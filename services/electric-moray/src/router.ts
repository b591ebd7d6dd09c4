import { setTimeout as sleep } from 'node:timers/promises';
import { type BucketState, isMorayError, type WireOptions } from '@mobula/moray-client';
import type { Ring, Routing } from '@mobula/ring';
import type { Call } from '@mobula/rpc';
import { NamedError } from '@mobula/runtime';
import { Attempt } from './attempt.ts';
import { routingOf } from './placement.ts';
import type { RingTracker } from './ring-tracker.ts';
import type { Shards } from './shards.ts';

/** The pause before each new attempt. Shards disagree for a moment while a new ring spreads. */
const RETRY_PAUSES_MS = [0, 0, 10, 30, 100, 200, 400, 500, 500, 500, 500, 500];
const MAX_CACHED_ROUTINGS = 10_000;
/** Any shard knows a bucket's routing. Asking a few at once gets past one that hangs. */
const ROUTING_SOURCES = 3;

export function bucketNotFound(bucket: string): NamedError {
  return new NamedError('BucketNotFoundError', `${bucket} does not exist`, { bucket });
}

/** Runs calls on what it remembers, and learns again whenever a shard says that is stale. */
export class Router {
  private readonly routings = new Map<string, Routing>();

  constructor(
    private readonly shards: Shards,
    private readonly rings: RingTracker,
  ) {}

  /** Runs `work`, perhaps several times, knowing the routing of each of `buckets`. */
  async run(
    call: Call,
    options: WireOptions,
    buckets: string[],
    work: (attempt: Attempt) => Promise<void>,
  ): Promise<void> {
    for (let retries = 0; ; retries++) {
      const ring = this.rings.current ?? (await this.rings.ready());
      const attempt = new Attempt(this.shards, call, options, ring, {});
      try {
        for (const bucket of buckets) {
          attempt.routings[bucket] =
            this.routings.get(bucket) ?? (await this.learnRouting(bucket, call, ring));
        }
        await work(attempt);
        return;
      } catch (error) {
        // A refusal of the router's own may rest on the routing of a bucket that has been replaced.
        const doubtful = isMorayError(error, 'CrossShardError', 'InvalidArgumentError');
        const stale = isMorayError(error, 'WrongShardError');
        if (stale || doubtful || isMorayError(error, 'BucketNotFoundError')) {
          for (const bucket of buckets) this.routings.delete(bucket);
        }

        const pauseMs = RETRY_PAUSES_MS[retries];
        const worthRetrying = stale || (doubtful && retries === 0);
        if (!worthRetrying || attempt.irrevocable || pauseMs === undefined) throw error;
        if (pauseMs > 0) await sleep(pauseMs);
        if (stale) await this.rings.refresh();
      }
    }
  }

  private async learnRouting(bucket: string, call: Call, ring: Ring): Promise<Routing> {
    const lookup = new Attempt(this.shards, call, {}, ring, {});
    const sources = lookup.shardsByHealth().slice(0, ROUTING_SOURCES);
    const state = await Promise.any(
      sources.map((shard) => lookup.ask<BucketState>(shard, 'getBucketState', [bucket])),
    ).catch((error: unknown) => {
      const causes = (error as AggregateError).errors as Error[];
      throw causes.find((cause) => isMorayError(cause, 'WrongShardError')) ?? (causes[0] as Error);
    });

    const routing = routingOf(state.bucket);
    if (!routing) throw bucketNotFound(bucket);
    if (this.routings.size >= MAX_CACHED_ROUTINGS) this.routings.clear();
    this.routings.set(bucket, routing);
    return routing;
  }
}
