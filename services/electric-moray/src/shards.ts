import { type Method, streamWithReplay, withReplay } from '@mobula/moray-client';
import type { RpcCaller, RpcOptions } from '@mobula/rpc';
import { NamedError } from '@mobula/runtime';

type ShardCaller = RpcCaller & { readonly healthy: boolean };

/** The way to each shard's morays. Each shard has its own pool, so one that is down stops no other. */
export class Shards {
  private readonly callers = new Map<string, ShardCaller>();
  private closed = false;

  constructor(private readonly connect: (shard: string) => ShardCaller) {}

  isUp(shard: string): boolean {
    return this.callerOf(shard).healthy;
  }

  call(shard: string, method: Method, args: unknown[], options: RpcOptions): Promise<unknown[]> {
    return withReplay(method, () => this.callerOf(shard).call(method, args, options));
  }

  stream(
    shard: string,
    method: Method,
    args: unknown[],
    options: RpcOptions,
  ): AsyncIterable<unknown> {
    return streamWithReplay(method, () => this.callerOf(shard).stream(method, args, options));
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.all([...this.callers.values()].map((caller) => caller.close()));
  }

  private callerOf(shard: string): ShardCaller {
    let caller = this.callers.get(shard);
    if (!caller) {
      if (this.closed) throw new NamedError('NoBackendError', 'the router is shutting down');
      caller = this.connect(shard);
      this.callers.set(shard, caller);
    }
    return caller;
  }
}
