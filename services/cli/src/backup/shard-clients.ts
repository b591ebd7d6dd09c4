import { type Discovery, serviceNames } from '@mobula/discovery';
import { RpcClient } from '@mobula/rpc';
import { asError, NamedError } from '@mobula/runtime';

/** The way to each shard's morays, past the router. */
export class ShardClients {
  private readonly clients = new Map<string, RpcClient>();

  constructor(private readonly access: { discovery: Discovery; secret: string }) {}

  of(shard: string): RpcClient {
    const { discovery, secret } = this.access;
    const client =
      this.clients.get(shard) ?? new RpcClient(discovery, serviceNames.shard(shard), { secret });
    this.clients.set(shard, client);
    return client;
  }

  async close(): Promise<void> {
    await Promise.all([...this.clients.values()].map((client) => client.close()));
  }
}

/** Names the shard in a call's failure. */
export function ask<Result>(shard: string, call: Promise<Result>): Promise<Result> {
  return call.catch((cause: unknown) => {
    const { name, message } = asError(cause);
    throw new NamedError(name, `${shard}: ${message}`, {}, { cause });
  });
}
