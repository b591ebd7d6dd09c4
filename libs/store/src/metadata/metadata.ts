/*
 * The store's view of Moray.
 *
 * Every change is optimistic: read, decide, then commit one batch that requires what was read to
 * be unchanged. So a condition is decided by the commit itself, and a lost race costs only another
 * attempt. A commit whose outcome is unknown is never tried again.
 */
import {
  filters,
  type FindOptions,
  type Found,
  isOutcomeUnknown,
  type MorayClient,
  type ScanRange,
  type ScanResult,
} from '@mobula/moray-client';
import { asError, checkFormat, isNamed } from '@mobula/runtime';
import { setTimeout as sleep } from 'node:timers/promises';
import { StoreError } from '../errors.ts';
import { conclude, type MetadataCall, noteCall, type Operation } from '../operation.ts';
import { RECORD_FORMAT, type Row, type Step, type Table } from './table.ts';
import { Turns } from './turns.ts';

const MAX_ATTEMPTS = 40;
/** Each lost race after the first widens the random pause before the next attempt by this much. */
const BACKOFF_STEP_MS = 3;
const SCAN_PAGE_SIZE = 1024;

/** What one attempt at a change has decided. */
export interface Plan<Result> {
  steps: Step[];
  result: Result;
  /** When the blobs that the steps name stop being safe from the orphan sweep. */
  commitBy?: number;
}

export type Keyed<Value> = Found<Value> & { key: string };

export class Metadata {
  private readonly turns = new Turns();

  constructor(private readonly moray: MorayClient) {}

  async create(table: Table<object>): Promise<void> {
    await this.moray.putBucket(table.name, table.config);
  }

  read<Value extends object>(
    row: Row<Value>,
    operation: Operation,
  ): Promise<Found<Value> | undefined> {
    const { readsAhead = [] } = operation;
    const at = readsAhead.findIndex(({ bucket, key }) => bucket === row.bucket && key === row.key);
    const [early] = at < 0 ? [] : readsAhead.splice(at, 1);
    return (
      (early?.found as Promise<Found<Value> | undefined> | undefined) ?? this.lookUp(row, operation)
    );
  }

  /** Begins reads that the operation will want, so that they share one round trip. */
  readAhead(rows: Row<object>[], operation: Operation): void {
    operation.readsAhead = rows.map((row) => {
      const found = this.lookUp(row, operation);
      found.catch(() => undefined);
      return { bucket: row.bucket, key: row.key, found };
    });
  }

  /** One page of keys in order. Without a `hashkey` it is merged from all the shards. */
  async scan<Value extends object>(
    { name }: Table<Value>,
    { hashkey, ...range }: ScanRange & { hashkey?: string },
    operation: Operation,
  ): Promise<ScanResult<Value>[]> {
    const results = await answerTo(
      noteCall(operation, 'scan', name),
      this.moray.scan<Value>(name, withFormat(range), { req_id: operation.requestId, hashkey }),
    );
    for (const result of results) if ('value' in result) checkRecord(name, result.value);
    return results;
  }

  /** The records of a range, `limit` at a time. No page is empty. */
  async *pages<Value extends object>(
    table: Table<Value>,
    range: Omit<ScanRange, 'delimiter'> & { hashkey?: string },
    operation: Operation,
  ): AsyncGenerator<Keyed<Value>[]> {
    for (let { after } = range; ;) {
      const page = (await this.scan(table, { ...range, after }, operation)) as Keyed<Value>[];
      if (page.length > 0) yield page;
      if (page.length < range.limit) return;
      after = page.at(-1)?.key;
    }
  }

  /** Every record under a prefix. The caller knows that they are few enough to hold. */
  async readAll<Value extends object>(
    table: Table<Value>,
    prefix: string,
    operation: Operation,
  ): Promise<Keyed<Value>[]> {
    const records: Keyed<Value>[] = [];
    for await (const page of this.pages(table, { prefix, limit: SCAN_PAGE_SIZE }, operation)) {
      records.push(...page);
    }
    return records;
  }

  async find<Value extends object>(
    { name }: Table<Value>,
    filter: string,
    options: FindOptions,
    operation: Operation,
  ): Promise<Value[]> {
    const query = { ...withFormat(options), no_count: true, req_id: operation.requestId };
    const call = noteCall(operation, 'findObjects', name);
    const records = await answerTo(call, this.moray.findObjects<Value>(name, filter, query));
    for (const { value } of records) checkRecord(name, value);
    return records.map(({ value }) => value);
  }

  /** Removes a key from every shard of a table whose rows are per shard. */
  async deleteEverywhere(table: Table<object>, key: string, operation: Operation): Promise<void> {
    await answerTo(
      noteCall(operation, 'deleteMany', table.name),
      this.moray.deleteMany(table.name, filters.equals('_key', key), {
        req_id: operation.requestId,
      }),
    );
  }

  /** Applies the steps together. Returns false, having changed nothing, if a condition failed. */
  async commit(
    steps: Step[],
    operation: Operation,
    { hashkey, notAfter }: { hashkey?: string; notAfter?: number } = {},
  ): Promise<boolean> {
    const call = noteCall(operation, 'batch', steps[0]?.bucket ?? '');
    try {
      await this.moray.batch(steps, { hashkey, notAfter, req_id: operation.requestId });
      conclude(call);
      return true;
    } catch (error) {
      if (isNamed(error, 'EtagConflictError', 'ConditionFailedError', 'ObjectNotFoundError')) {
        conclude(call);
        return false;
      }
      conclude(call, asError(error));
      if (!isOutcomeUnknown(error)) unavailable(error);
      const message =
        'the metadata shard did not confirm the write; it may or may not have happened';
      throw new StoreError('OutcomeUnknown', message, { cause: error });
    }
  }

  /**
   * Plans and commits a change to `row` until it wins. `stale` tells the planner that whatever it
   * read before this call is known to be out of date.
   */
  change<Result>(
    row: Row<object>,
    operation: Operation,
    plan: (stale: boolean) => Promise<Plan<Result>>,
  ): Promise<Result> {
    return this.turns.take(`${row.bucket}:${row.key}`, async (waited) => {
      for (let lost = 0; lost < MAX_ATTEMPTS; lost++) {
        if (lost > 1) await sleep(Math.random() * lost * BACKOFF_STEP_MS);
        const { steps, result, commitBy } = await plan(waited || lost > 0);
        if (steps.length === 0) return result;
        const options = { hashkey: row.hashkey, notAfter: commitBy };
        if (await this.commit(steps, operation, options)) return result;
      }
      throw new StoreError('Contended', 'other writers kept changing this name; try again');
    });
  }

  private async lookUp<Value extends object>(
    { bucket, key, hashkey }: Row<Value>,
    operation: Operation,
  ): Promise<Found<Value> | undefined> {
    const call = noteCall(operation, 'lookup', bucket, key);
    const options = { req_id: operation.requestId, hashkey, report: call };
    const found = await answerTo(call, this.moray.lookup<Value>(bucket, key, options));
    if (found) checkRecord(bucket, found.value);
    return found;
  }
}

function answerTo<Result>(call: MetadataCall, answer: Promise<Result>): Promise<Result> {
  return answer.then(
    (result) => {
      conclude(call);
      return result;
    },
    (error: unknown) => {
      conclude(call, asError(error));
      return unavailable(error);
    },
  );
}

function withFormat<Query extends { fields?: string[] }>(query: Query): Query {
  return query.fields ? { ...query, fields: [...query.fields, 'format'] } : query;
}

function checkRecord(table: string, value: { format?: number }): void {
  checkFormat(`a record in ${table}`, value.format ?? RECORD_FORMAT, RECORD_FORMAT);
}

function unavailable(cause: unknown): never {
  if (isNamed(cause, 'OverloadedError')) {
    throw new StoreError('Overloaded', 'the metadata tier is overloaded', { cause });
  }
  const message = `the metadata tier did not answer (${asError(cause).name})`;
  throw new StoreError('MetadataUnavailable', message, { cause });
}
