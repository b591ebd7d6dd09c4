/** Reads by key. Those that are waiting share one statement for each bucket. */
import type { WireOptions } from '@mobula/moray-client';
import { Batcher, type Waiter } from '@mobula/runtime';
import type { Bucket } from '../buckets/bucket.ts';
import type { Catalog, View } from '../buckets/catalog.ts';
import { keyOf, recordColumns } from '../buckets/records.ts';
import type { Row } from '../postgres/connection.ts';
import { DatabaseRefusal } from '../postgres/errors.ts';
import { patiently } from '../postgres/patience.ts';
import type { Pool } from '../postgres/pool.ts';
import { checkStorable, Parameters, type Statement, textArray } from '../postgres/sql-text.ts';

/** These count calls, each of up to 64 keys. */
const MAX_BATCH_SIZE = 128;
const MAX_BATCHES_IN_FLIGHT = 2;
const MAX_QUEUED = 16_384;

interface Lookup {
  view: View;
  bucket: Bucket;
  keys: string[];
}

/** By the place of their keys. */
type Rows = (Row | undefined)[];
type Waiting = Waiter<Lookup, Rows>;

export class Lookups {
  private readonly batcher = new Batcher<Lookup, Rows>({
    name: 'the queue of reads',
    maxBatchSize: MAX_BATCH_SIZE,
    maxBatchesInFlight: MAX_BATCHES_IN_FLIGHT,
    maxQueued: MAX_QUEUED,
    run: (batch) => this.read([...groupByBucket(batch).values()]),
  });

  constructor(
    private readonly catalog: Catalog,
    private readonly pool: Pool,
  ) {}

  get queued(): number {
    return this.batcher.queued;
  }

  find(name: string, keys: string[], options: WireOptions): Promise<[Bucket, Rows]> {
    for (const key of keys) checkStorable('the key', key);
    const attempt = async (view: View): Promise<[Bucket, Rows]> => {
      const bucket = view.bucket(name, options);
      for (const key of keys) view.vnodeOf(bucket, key);
      return [bucket, await this.batcher.submit({ view, bucket, keys })];
    };
    return patiently(() => this.catalog.run(attempt, options.noBucketCache), {
      timeoutMs: options.timeout,
    });
  }

  private async read(groups: [Waiting, ...Waiting[]][]): Promise<void> {
    const statements = groups.map((group) => {
      const { view, bucket } = group[0].item;
      const keys = new Set<string>();
      for (const { item } of group) for (const key of item.keys) keys.add(key);
      return selectByKeys(view, bucket, [...keys]);
    });
    try {
      const results = await this.pool.use((connection) => connection.pipeline(statements));
      groups.forEach((group, i) => {
        const rows = new Map(results[i]?.map((row) => [keyOf(row), row]));
        for (const waiter of group) waiter.resolve(waiter.item.keys.map((key) => rows.get(key)));
      });
    } catch (error) {
      // One bucket that is locked or has changed must not fail the readers of the others.
      if (groups.length > 1 && error instanceof DatabaseRefusal) {
        for (const group of groups) await this.read([group]);
      } else {
        for (const waiter of groups.flat()) waiter.reject(error);
      }
    }
  }
}

export function selectByKeys(view: View, bucket: Bucket, keys: string[], lock = ''): Statement {
  const parameters = new Parameters();
  const wanted = parameters.add(textArray(keys), 'text[]');
  const text = `SELECT ${recordColumns(bucket)} FROM ${bucket.table}
    WHERE _key = ANY(${wanted}) AND ${view.isCurrent(parameters)} ${lock}`;
  return { text, values: parameters.values, reusable: true, bucket: bucket.name };
}

function groupByBucket(batch: Waiting[]): Map<Bucket, [Waiting, ...Waiting[]]> {
  const groups = new Map<Bucket, [Waiting, ...Waiting[]]>();
  for (const waiter of batch) {
    const group = groups.get(waiter.item.bucket);
    if (group) group.push(waiter);
    else groups.set(waiter.item.bucket, [waiter]);
  }
  return groups;
}
