import { createServer, type ServerOpts, type Socket } from 'node:net';
import { listen } from '@mobula/runtime';
import type { Dispatcher } from './dispatcher.ts';
import type { Drainable } from './session.ts';

const MAX_CONNECTIONS = 4096;

/** How long calls under way may take to finish once the server is closing. */
const DRAIN_TIMEOUT_MS = 10_000;

export interface RpcServer {
  readonly port: number;
  /** Stops accepting connections, lets calls under way finish, and cuts off any that linger. */
  close(): Promise<void>;
}

/** Owns a server's sockets and sessions, and their orderly end. */
export class Listener {
  private readonly sockets = new Set<Socket>();
  private readonly sessions = new Set<Drainable>();
  private closed: Promise<void> | undefined;

  constructor(private readonly dispatcher: Dispatcher) {}

  get closing(): boolean {
    return this.closed !== undefined;
  }

  async listen(
    { host, port, ...socketOptions }: { host: string; port: number } & ServerOpts,
    accept: (socket: Socket) => void,
  ): Promise<RpcServer> {
    const server = createServer({ ...socketOptions, noDelay: true }, (socket) => {
      this.sockets.add(socket);
      socket.once('close', () => this.sockets.delete(socket));
      accept(socket);
    });
    server.maxConnections = MAX_CONNECTIONS;
    const boundPort = await listen(server, host, port);
    server.on('error', (err) => this.dispatcher.log.error({ err }, 'cannot accept a connection'));
    return {
      port: boundPort,
      close: () => {
        server.close();
        return (this.closed ??= this.drain());
      },
    };
  }

  add(session: Drainable): void {
    this.sessions.add(session);
    void session.closed.then(() => this.sessions.delete(session));
  }

  private async drain(): Promise<void> {
    for (const session of this.sessions) session.drain();
    const sessionsClosed = Promise.all([...this.sessions].map((session) => session.closed));
    await new Promise<void>((resolve) => {
      const cutOff = setTimeout(() => {
        this.dispatcher.log.warn('cut off the calls that outlasted the drain');
        resolve();
      }, DRAIN_TIMEOUT_MS);
      void sessionsClosed.then(async () => {
        await this.dispatcher.idle();
        clearTimeout(cutOff);
        resolve();
      });
    });
    for (const socket of this.sockets) socket.destroy();
  }
}
