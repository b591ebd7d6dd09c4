import { setTimeout as sleep } from 'node:timers/promises';
import { asError, NamedError } from '@mobula/runtime';
import genericPool from 'generic-pool';
import type { Connection, Consumer, Row, SessionProfile } from './connection.ts';
import type { Statement } from './sql-text.ts';

const MAX_WAITING_CALLERS = 1024;
/** How long a caller waits for its turn while every connection is in use. */
const MAX_QUEUE_WAIT_MS = 10_000;
/** How long a caller waits for a server that is starting or restarting. */
const MAX_OUTAGE_WAIT_MS = 2000;
const RECONNECT_PAUSE_MS = 50;
const MAX_IDLE_MS = 60_000;

export interface PoolOptions extends SessionProfile {
  name: string;
  maxConnections: number;
}

/** Where connections go. */
export interface Server {
  /** One that is yet to be opened, or that has failed already if there is nowhere to go. */
  connection(profile: SessionProfile): Connection;
  close(): Promise<void>;
}

/** Connections of one profile, opened on demand, with a bounded queue of callers. */
export class Pool {
  readonly name: string;
  private readonly pool: genericPool.Pool<Connection>;

  /** `admit` vets each new connection, and throws if its server must not be used. */
  constructor(
    server: Server,
    options: PoolOptions,
    admit: (connection: Connection) => Promise<void>,
  ) {
    this.name = options.name;
    const factory = {
      // generic-pool would retry a rejection without a pause, and keep its cause from the caller.
      async create() {
        const connection = server.connection(options);
        if (connection.failure) return connection;
        try {
          await connection.open();
          await admit(connection);
        } catch (error) {
          connection.abandon(asError(error));
        }
        return connection;
      },
      destroy: (connection: Connection) => connection.close(),
    };
    this.pool = genericPool.createPool(factory, {
      max: options.maxConnections,
      acquireTimeoutMillis: MAX_QUEUE_WAIT_MS,
      idleTimeoutMillis: MAX_IDLE_MS,
      evictionRunIntervalMillis: MAX_IDLE_MS,
      // The session used last has its statements prepared and its caches warm.
      fifo: false,
    });
  }

  get size(): number {
    return this.pool.size;
  }

  get waiting(): number {
    return this.pool.pending;
  }

  /** Lends a connection to `work`, and rolls back whatever that leaves uncommitted. */
  async use<T>(work: (connection: Connection) => Promise<T>, timeoutMs?: number): Promise<T> {
    const connection = await this.acquire();
    try {
      await connection.limitTime(timeoutMs);
      return await connection.run(work);
    } finally {
      await connection.rollBack();
      this.release(connection);
    }
  }

  rows(statement: Statement): Promise<Row[]> {
    return this.use((connection) => connection.rows(statement));
  }

  async stream(statement: Statement, consume: Consumer<Row>, timeoutMs?: number): Promise<void> {
    await consume(await this.use((connection) => connection.stream(statement, consume), timeoutMs));
  }

  async acquire(): Promise<Connection> {
    const deadline = Date.now() + MAX_OUTAGE_WAIT_MS;
    while (true) {
      if (this.pool.pending >= MAX_WAITING_CALLERS) throw this.overloaded();
      const connection = await this.pool.acquire().catch(() => {
        throw this.overloaded();
      });
      const { failure } = connection;
      if (!failure) return connection;

      this.release(connection);
      if (Date.now() > deadline) throw unreachable(failure);
      if (this.pool.available === 0) await sleep(RECONNECT_PAUSE_MS);
    }
  }

  release(connection: Connection): void {
    void (connection.isReusable ? this.pool.release(connection) : this.pool.destroy(connection));
  }

  async close(): Promise<void> {
    await this.pool.drain();
    await this.pool.clear();
  }

  private overloaded(): NamedError {
    const message = `no ${this.name} connection to PostgreSQL is free; try again later`;
    return new NamedError('NoDatabasePeersError', message, { name: 'OverloadedError' });
  }
}

function unreachable(cause: Error): NamedError {
  // A refused connection to a name with several addresses has a code, but no message.
  const reason = cause.message || ('code' in cause ? String(cause.code) : cause.name);
  return new NamedError('NoDatabasePeersError', `cannot use PostgreSQL: ${reason}`, {}, { cause });
}
