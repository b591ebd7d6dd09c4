import type { Discovery, Pool } from '@mobula/discovery';
import { asError } from '@mobula/runtime';
import { Caller } from '../client/caller.ts';
import type { OutgoingCall } from '../client/outgoing-call.ts';
import type { CallWatcher } from '../spans.ts';
import { GrpcConnection } from './connection.ts';

/** Shares calls among all the servers of an SRV name, as they come and go. */
export class RpcClient extends Caller {
  private readonly pool: Pool<GrpcConnection>;
  /** Also those that have left the pool and are finishing their calls. */
  private readonly connections = new Set<GrpcConnection>();

  constructor(
    discovery: Discovery,
    srvName: string,
    { secret, watcher }: { secret: string; watcher?: CallWatcher },
  ) {
    super();
    this.watcher = watcher;
    this.pool = discovery.pool<GrpcConnection>(srvName, {
      connect: async ({ address, port }) => {
        const connection = await GrpcConnection.connect({ address, port, secret });
        for (const old of this.connections) if (!old.open) this.connections.delete(old);
        this.connections.add(connection);
        void connection.retired.then((reason) => this.pool.reportBroken(connection, reason));
        return connection;
      },
      destroy: (connection) => connection.retire(new Error('it has left the pool')),
    });
  }

  /** Whether any server is connected right now. */
  get healthy(): boolean {
    return this.pool.healthy;
  }

  protected send(call: OutgoingCall): void {
    const connection = this.pool.pick();
    if (connection?.usable) return connection.start(call);
    // A connection can retire a moment before the pool hears of it.
    if (connection) this.pool.reportBroken(connection);
    this.pool.acquire().then(
      (found) => {
        if (!call.settled) found.start(call);
      },
      (error: unknown) => call.settle(asError(error)),
    );
  }

  protected async disconnect(): Promise<void> {
    const cause = new Error('the client was closed');
    for (const connection of this.connections) connection.destroy(cause);
    await this.pool.close();
  }
}
