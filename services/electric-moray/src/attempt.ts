import type { Method, Route, WireOptions } from '@mobula/moray-client';
import { type Ring, type Routing, vnodeOf } from '@mobula/ring';
import type { Call } from '@mobula/rpc';
import { NamedError } from '@mobula/runtime';
import { crossShard } from './placement.ts';
import type { Shards } from './shards.ts';
import { shardOfToken } from './tokens.ts';

/**
 * One try at a client's call, with one ring and one routing for each bucket. Every call that it
 * makes states those, so a shard that knows better refuses it.
 */
export class Attempt {
  /** Set once the client has seen a result or a shard has changed: there is no starting over. */
  irrevocable = false;

  constructor(
    private readonly shards: Shards,
    readonly origin: Call,
    readonly options: WireOptions,
    readonly ring: Ring,
    readonly routings: Record<string, Routing>,
  ) {}

  readonly routingOf = (bucket: string): Routing => {
    const routing = this.routings[bucket];
    if (routing) return routing;
    throw new NamedError('InternalError', `bucket ${bucket} was not declared for this call`);
  };

  /** The shard for a call on keys. `vnode` is null when the keys do not choose one. */
  shardOfKeys(vnode: number | null): string {
    const shard = vnode === null ? this.chosenShard() : this.ring.ownerOf(vnode);
    if (shard !== undefined) return shard;
    const buckets = Object.keys(this.routings).join(', ');
    throw crossShard(`each shard has its own rows in ${buckets}; choose one with "hashkey"`);
  }

  /** The shards that a filter or a scan of `bucket` has to ask. */
  shardsOfBucket(bucket: string): Ring['shards'] {
    if (this.routingOf(bucket) === 'whole' && this.options.token === undefined) {
      return [this.ring.ownerOf(vnodeOf(bucket))];
    }
    const shard = this.chosenShard();
    return shard === undefined ? this.ring.shards : [shard];
  }

  /** The shard that the client asked for, if it did. */
  chosenShard(): string | undefined {
    const { token, hashkey } = this.options;
    if (token !== undefined) return shardOfToken(token, this.ring);
    return hashkey === undefined ? undefined : this.ring.ownerOf(vnodeOf(hashkey));
  }

  /** The ring's shards, starting with those that are connected right now. */
  shardsByHealth(): string[] {
    const rank = (shard: string) => (this.shards.isUp(shard) ? 0 : 1);
    return this.ring.shards.toSorted((a, b) => rank(a) - rank(b));
  }

  /**
   * Passes the client's own call on. With a vnode, the shard checks that it owns that, and the
   * ring's version does not matter: calls on keys that stay put never notice a resharding.
   */
  forward(shard: string, method: Method, vnode: number | null): Promise<unknown[]> {
    this.options.route = this.routeTo(shard, vnode === null);
    return this.shards.call(shard, method, this.origin.args, this.rpcOptions());
  }

  /** As `forward`, for a part of the client's keys. `args` leaves out the options, which come last. */
  forwardPart(
    shard: string,
    method: Method,
    args: unknown[],
    isVersioned: boolean,
    requestIds?: string,
  ): Promise<unknown[]> {
    const all = [...args, { ...this.options, route: this.routeTo(shard, isVersioned) }];
    return this.shards.call(shard, method, all, this.rpcOptions(requestIds));
  }

  /** `args` leaves out the options here too. */
  call<Result>(
    shard: string,
    method: Method,
    args: unknown[],
    options = this.options,
  ): Promise<Result[]> {
    const all = [...args, { ...options, route: this.routeTo(shard, true) }];
    return this.shards.call(shard, method, all, this.rpcOptions()) as Promise<Result[]>;
  }

  /** As `call`, for a method that gives exactly one result. */
  async ask<Result>(
    shard: string,
    method: Method,
    args: unknown[],
    options = this.options,
  ): Promise<Result> {
    return ((await this.call(shard, method, args, options)) as [Result])[0];
  }

  /** As `call`, for results of any size. The stream ends when the client's call does. */
  stream<Result>(
    shard: string,
    method: Method,
    args: unknown[],
    options = this.options,
    signal = this.origin.signal,
  ): AsyncIterable<Result> {
    const all = [...args, { ...options, route: this.routeTo(shard, true) }];
    const rpcOptions = { ...this.rpcOptions(), signal };
    return this.shards.stream(shard, method, all, rpcOptions) as AsyncIterable<Result>;
  }

  send(result: unknown): Promise<void> {
    this.irrevocable = true;
    return this.origin.send(result);
  }

  async sendAll(results: Iterable<unknown> | AsyncIterable<unknown>): Promise<void> {
    for await (const result of results) await this.send(result);
  }

  private routeTo(shard: string, versioned: boolean): Route {
    const { cluster, version } = this.ring;
    return { cluster, shard, version: versioned ? version : undefined, routings: this.routings };
  }

  private rpcOptions(requestId = this.options.req_id ?? this.origin.requestId) {
    return { requestId, timeoutMs: this.origin.deadline - Date.now() };
  }
}
