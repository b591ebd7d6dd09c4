import { Ring } from '@mobula/ring';
import type { RpcCaller, RpcOptions } from '@mobula/rpc';
import { checkFormat, NamedError } from '@mobula/runtime';
import type { Method } from './arguments.ts';
import { type Bucket, type BucketConfig, type BucketRow, parseBucketRow } from './buckets.ts';
import { isMorayError } from './errors.ts';
import { type LookupOptions, Lookups } from './lookups.ts';
import type { ReshardProgress } from './moves.ts';
import type {
  BatchOptions,
  BatchRequest,
  BatchResult,
  CallOptions,
  Fields,
  FindOptions,
  Found,
  MorayRecord,
  Notification,
  PutResult,
  ReindexResult,
  ScanRange,
  ScanResult,
  UpdateResult,
  WriteOptions,
} from './objects.ts';
import { joinRuns, scanResultOf } from './scan-rows.ts';
import { streamWithReplay, withReplay } from './replay.ts';

/** A `putBucket` starts over when a rival gets in first; each time, the bucket has moved on. */
const MAX_PUT_BUCKET_ATTEMPTS = 5;

/** How much longer than a call's SQL `timeout` to wait, so that the server's own error arrives. */
const TIMEOUT_MARGIN_MS = 2000;

/** Talks to a router or to one shard. A lost connection repeats a read, and never a write. */
export class MorayClient {
  private readonly lookups: Lookups;

  constructor(private readonly caller: RpcCaller) {
    this.lookups = new Lookups(caller);
  }

  async createBucket(name: string, config: BucketConfig, options: CallOptions = {}): Promise<void> {
    await this.call('createBucket', [name, config], options);
  }

  async updateBucket(
    name: string,
    config: BucketConfig,
    options: CallOptions & { no_reindex?: boolean } = {},
  ): Promise<void> {
    await this.call('updateBucket', [name, config], options);
  }

  /** Creates a bucket, or brings it up to the config's version. Many processes may do so at once. */
  async putBucket(name: string, config: BucketConfig, options: CallOptions = {}): Promise<void> {
    for (let attempt = 1; ; attempt++) {
      try {
        await this.createOrUpdateBucket(name, config, options);
        return;
      } catch (error) {
        const lostRace = isMorayError(error, 'BucketConflictError', 'BucketVersionError');
        if (!lostRace || attempt === MAX_PUT_BUCKET_ATTEMPTS) throw error;
      }
    }
  }

  async getBucket(name: string, options: CallOptions = {}): Promise<Bucket> {
    const args = [{ ...options, req_id: undefined }, name];
    const send = () => this.caller.call('getBucket', args, rpcOptionsOf(options));
    return parseBucketRow(only('getBucket', await withReplay('getBucket', send)) as BucketRow);
  }

  async listBuckets(options: CallOptions = {}): Promise<Bucket[]> {
    return ((await this.call('listBuckets', [], options)) as BucketRow[]).map(parseBucketRow);
  }

  async delBucket(name: string, options: CallOptions = {}): Promise<void> {
    await this.call('delBucket', [name], options);
  }

  putObject(
    bucket: string,
    key: string,
    value: object,
    options: CallOptions & WriteOptions = {},
  ): Promise<PutResult> {
    return this.callForOne('putObject', [bucket, key, value], options);
  }

  getObject<Value = Fields>(
    bucket: string,
    key: string,
    options: CallOptions = {},
  ): Promise<MorayRecord<Value>> {
    return this.callForOne('getObject', [bucket, key], options);
  }

  /** A lighter `getObject`, for which a missing key is no error. */
  lookup<Value = Fields>(
    bucket: string,
    key: string,
    options: LookupOptions = {},
  ): Promise<Found<Value> | undefined> {
    return this.lookups.find(bucket, key, options);
  }

  async delObject(
    bucket: string,
    key: string,
    options: CallOptions & WriteOptions = {},
  ): Promise<void> {
    await this.call('delObject', [bucket, key], options);
  }

  /** Applies all the steps or none. Through the router, their keys must share a vnode. */
  batch(requests: BatchRequest[], options: BatchOptions = {}): Promise<BatchResult> {
    return this.callForOne('batch', [requests], options);
  }

  findObjects<Value = Fields>(
    bucket: string,
    filter: string,
    options: FindOptions = {},
  ): Promise<MorayRecord<Value>[]> {
    return this.call('findObjects', [bucket, filter], options) as Promise<MorayRecord<Value>[]>;
  }

  /** `findObjects` for results of any size: the server sends them as fast as they are read. */
  streamObjects<Value = Fields>(
    bucket: string,
    filter: string,
    options: FindOptions = {},
  ): AsyncIterable<MorayRecord<Value>> {
    return this.stream('findObjects', [bucket, filter], options);
  }

  /** Reads one shard if given a `hashkey`, and otherwise merges them all. */
  async scan<Value = Fields>(
    bucket: string,
    range: ScanRange,
    options: CallOptions = {},
  ): Promise<ScanResult<Value>[]> {
    const rows = joinRuns(await this.call('scan', [bucket, range], options));
    return rows.map((row) => scanResultOf(range, row));
  }

  updateObjects(
    bucket: string,
    fields: Fields,
    filter: string,
    options: FindOptions = {},
  ): Promise<UpdateResult> {
    return this.callForOne('updateObjects', [bucket, fields, filter], options);
  }

  deleteMany(
    bucket: string,
    filter: string,
    options: FindOptions = {},
  ): Promise<{ count: number }> {
    return this.callForOne('deleteMany', [bucket, filter], options);
  }

  /** Reindexing is over once a call has processed no rows. */
  reindexObjects(
    bucket: string,
    count: number,
    options: CallOptions & { no_count?: boolean } = {},
  ): Promise<ReindexResult> {
    return this.callForOne('reindexObjects', [bucket, count], options);
  }

  sql(statement: string, values: unknown[] = [], options: CallOptions = {}): AsyncIterable<Fields> {
    return this.stream('sql', [statement, values], options);
  }

  /** Lasts until the loop is left or `signal` aborts. The server does not say when it has begun. */
  listen(channel: string, signal?: AbortSignal): AsyncIterable<Notification> {
    return this.stream('listen', [channel], {}, signal);
  }

  async notify(channel: string, payload: string, options: CallOptions = {}): Promise<void> {
    await this.call('sql', ['select pg_notify($1, $2)', [channel, payload]], options);
  }

  /** With `deep`, also reaches the database of every shard. */
  async ping(options: CallOptions & { deep?: boolean } = {}): Promise<void> {
    await this.call('ping', [], options);
  }

  async version(options: CallOptions = {}): Promise<number> {
    return (await this.callForOne<{ version: number }>('version', [], options)).version;
  }

  /** One `token` for each shard behind a router. */
  getTokens(options: CallOptions = {}): Promise<string[]> {
    return this.callForOne('getTokens', [], options);
  }

  async getRing(options: CallOptions = {}): Promise<Ring> {
    return Ring.parse((await this.callForOne<{ ring: unknown }>('getRing', [], options)).ring);
  }

  /** Adds a shard to those that the ring is to end with, or takes one out. `reshardStep` does the work. */
  async setShard(shard: string, isWanted: boolean): Promise<void> {
    await this.call('setShard', [shard, isWanted], {});
  }

  /** A step may have to delete a great many rows, so it has no time limit. */
  async reshardStep(): Promise<ReshardProgress> {
    return only(
      'reshardStep',
      await this.caller.call('reshardStep', [{}], { timeoutMs: Infinity }),
    ) as ReshardProgress;
  }

  close(): Promise<void> {
    return this.caller.close();
  }

  private async createOrUpdateBucket(
    name: string,
    config: BucketConfig,
    options: CallOptions,
  ): Promise<void> {
    const stored = await this.getBucket(name, options).catch((error: unknown) => {
      if (!isMorayError(error, 'BucketNotFoundError')) throw error;
    });
    if (!stored) return this.createBucket(name, config, options);

    const [found, wanted] = [stored.options.version ?? 0, config.options?.version ?? 0];
    checkFormat(`bucket ${name}`, found, wanted);
    if (found < wanted || wanted === 0) await this.updateBucket(name, config, options);
  }

  private call(method: Method, args: unknown[], options: CallOptions): Promise<unknown[]> {
    // The request id travels beside the arguments, where it need not be a UUID.
    args.push({ ...options, req_id: undefined });
    return withReplay(method, () => this.caller.call(method, args, rpcOptionsOf(options)));
  }

  private async callForOne<Result>(
    method: Method,
    args: unknown[],
    options: CallOptions,
  ): Promise<Result> {
    return only(method, await this.call(method, args, options)) as Result;
  }

  private stream<Result>(
    method: Method,
    args: unknown[],
    options: CallOptions,
    signal?: AbortSignal,
  ): AsyncIterable<Result> {
    args.push({ ...options, req_id: undefined });
    const open = () => this.caller.stream(method, args, { requestId: options.req_id, signal });
    return streamWithReplay(method, open) as AsyncIterable<Result>;
  }
}

function rpcOptionsOf({ req_id: requestId, timeout }: CallOptions): RpcOptions {
  return { requestId, timeoutMs: timeout ? timeout + TIMEOUT_MARGIN_MS : undefined };
}

function only(method: Method, results: unknown[]): unknown {
  if (results.length === 1) return results[0];
  throw new NamedError('InternalError', `${method} gave ${results.length} results instead of one`);
}
