/**
 * Carries out one write alone, a statement at a time. This is the way for whatever the database must
 * see in order: calls by filter, triggers, `guaranteeOrder`, and batches over unique indexes.
 */
import { type Fields, shapes } from '@mobula/moray-client';
import { NamedError } from '@mobula/runtime';
import type { Bucket } from '../buckets/bucket.ts';
import type { View } from '../buckets/catalog.ts';
import { idOf } from '../buckets/records.ts';
import type { Connection, Row } from '../postgres/connection.ts';
import { Busy } from '../postgres/patience.ts';
import { checkStorable } from '../postgres/sql-text.ts';
import { selectByKeys } from '../reads/lookups.ts';
import { writeByFilter } from './by-filter.ts';
import { holdsAll, type Locks, locksFor, parseTaken, takeLocks } from './locks.ts';
import { Draft, Overlay } from './overlay.ts';
import {
  checkNotExpired,
  evaluate,
  isKeyed,
  type KeyedRequest,
  type Outcome,
  outcomeOf,
  type Transaction,
} from './steps.ts';
import type { Triggers } from './triggers.ts';

export class Stepwise {
  private nowMs = 0;

  constructor(
    private readonly connection: Connection,
    private readonly view: View,
    private readonly triggers: Triggers,
    private readonly transaction: Transaction,
  ) {}

  async commit(): Promise<Outcome[]> {
    const { connection, view } = this;
    const { requests, options, locks } = this.transaction;
    await connection.begin([]);
    await this.lock(locks);
    checkNotExpired(options, this.nowMs);

    const outcomes: Outcome[] = [];
    for (const request of requests) {
      outcomes.push(
        isKeyed(request)
          ? await this.writeKey(request)
          : await writeByFilter(connection, view, request, options, this.nowMs),
      );
    }
    await connection.commit();
    return outcomes;
  }

  private async lock(locks: Locks): Promise<void> {
    const taken = parseTaken(await this.connection.rows(takeLocks(this.view.stamp, [locks])));
    if (!holdsAll(locks, taken)) throw new Busy();
    this.nowMs = taken.nowMs;
  }

  private async writeKey(given: KeyedRequest): Promise<Outcome> {
    const { connection, view } = this;
    const bucket = view.bucket(given.bucket, this.transaction.options);
    const request = await this.runPre(bucket, given);
    const { key } = request;
    const step = { request, bucket, vnode: view.vnodeOf(bucket, key) };

    const overlay = new Overlay();
    const rows = await this.read(bucket, key);
    overlay.load(bucket, rows);
    const before = overlay.get(bucket, key);
    const isOrdered = bucket.definition.options.guaranteeOrder && request.operation !== 'check';
    const after = evaluate(step, before, isOrdered ? await this.nextInOrder(bucket) : null);
    if (after === before) return outcomeOf(request, after);

    overlay.apply({ bucket, key, draft: after instanceof Draft ? after : undefined });
    await connection.pipeline(overlay.statements(this.nowMs));
    if (bucket.definition.post.length > 0) {
      const [row = []] = after ? await this.read(bucket, key) : rows;
      const own = (request as { options?: { headers?: Fields } }).options?.headers;
      const headers = { ...this.transaction.options.headers, ...own };
      const event = { key, value: after?.value(), headers, update: before !== undefined };
      await this.triggers.run('post', bucket, connection, {
        ...event,
        id: idOf(row),
      });
    }
    return outcomeOf(request, after);
  }

  /** The request as the bucket's `pre` triggers leave it. */
  private async runPre(bucket: Bucket, request: KeyedRequest): Promise<KeyedRequest> {
    const isPut = request.operation === undefined || request.operation === 'put';
    if (!isPut || bucket.definition.pre.length === 0) return request;

    const update = (await this.read(bucket, request.key)).length > 0;
    // A copy, because the write may have to be tried again.
    const event = { key: request.key, value: structuredClone(request.value), headers: {}, update };
    const { key, value } = await this.triggers.run('pre', bucket, this.connection, event);
    if (shapes.nonEmptyString(key) !== undefined || !shapes.isObject(value)) {
      throw new NamedError(
        'InvalidArgumentError',
        'a trigger left no key, or no object as the value',
      );
    }
    checkStorable('the key', key);
    if (key !== request.key) await this.lock(locksFor([{ bucket: bucket.name, key }]));
    return { ...request, key, value };
  }

  private read(bucket: Bucket, key: string): Promise<Row[]> {
    return this.connection.rows(selectByKeys(this.view, bucket, [key], 'FOR UPDATE'));
  }

  /** The counter's row stays locked until the commit, so its order is the order of commits. */
  private async nextInOrder({ name }: Bucket): Promise<string | null> {
    const [[next = null] = []] = await this.connection.rows({
      text: `INSERT INTO moray_internal.put_counters AS counter VALUES ($1, 2)
             ON CONFLICT (name) DO UPDATE SET last = counter.last + 1 RETURNING last`,
      values: [name],
    });
    return next;
  }
}
