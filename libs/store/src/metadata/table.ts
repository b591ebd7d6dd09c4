import type { BatchRequest, BucketConfig, Found, Match, Routing } from '@mobula/moray-client';

/** One step of an atomic commit. All the steps of a commit must fall in one vnode. */
export type Step = BatchRequest;

/** The version of the store's records. Each carries it as `format`. */
export const RECORD_FORMAT = 1;

/** The version of the tables' indexes. */
const SCHEMA_VERSION = 1;

/** A Moray bucket of one kind of record. It is called a table to tell it from users' buckets. */
export class Table<Value extends object> {
  readonly config: BucketConfig;

  constructor(
    readonly name: string,
    routing: Routing,
    { index = {}, sqlIndexes = [] }: Pick<BucketConfig, 'index'> & { sqlIndexes?: string[][] } = {},
  ) {
    this.config = { index, options: { version: SCHEMA_VERSION, routing, sqlIndexes } };
  }

  /** `hashkey` picks the shard in a table whose rows are per shard. */
  row(key: string, hashkey?: string): Row<Value> {
    return new Row(this.name, key, hashkey);
  }
}

/** The address of one record, and the steps that can be taken on it. */
export class Row<Value extends object> {
  constructor(
    readonly bucket: string,
    readonly key: string,
    readonly hashkey?: string,
  ) {}

  /**
   * `etag` is that of the record being replaced, or null where there must be none. It is undefined, here
   * and in `delete`, only where an earlier step of the commit has set the condition.
   */
  put(value: Value, etag: string | null | undefined): Step {
    const { bucket, key } = this;
    return { operation: 'put', bucket, key, value: stamp(value), options: { etag } };
  }

  delete(etag: string | undefined): Step {
    return { operation: 'delete', bucket: this.bucket, key: this.key, options: { etag } };
  }

  /** Takes the record from what was read to `next`. If those are the same, it only holds it so. */
  become(found: Found<Value> | undefined, next: Value | undefined): Step {
    const etag = found?.etag ?? null;
    if (next === found?.value) {
      return { operation: 'check', bucket: this.bucket, key: this.key, options: { etag } };
    }
    return next ? this.put(next, etag) : this.delete(etag ?? '');
  }

  /** Requires nothing, but waits its turn among the commits that hold this key. */
  hold(): Step {
    return { operation: 'check', bucket: this.bucket, key: this.key };
  }

  /** Requires the record to exist with these fields. */
  require(match: Partial<Value> & Match): Step {
    return { operation: 'check', bucket: this.bucket, key: this.key, match };
  }

  /** Adds to counters. The record must exist and `match`, unless it may start as `initial`. */
  add(
    amounts: { [Field in keyof Value]?: number } & Record<string, number>,
    { match, initial }: { match?: Match; initial?: Value } = {},
  ): Step {
    const { bucket, key } = this;
    return { operation: 'add', bucket, key, amounts, match, initial: initial && stamp(initial) };
  }
}

function stamp(value: object): object {
  return Object.assign({}, value, { format: RECORD_FORMAT });
}
