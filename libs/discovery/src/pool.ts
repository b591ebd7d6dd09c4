import { type Logger, NamedError } from '@mobula/runtime';
import { createPool, type Pool as Queue } from 'generic-pool';
import type { Backend } from './resolver.ts';
import { type Connector, Slot } from './slot.ts';
import { keyOf, type Watch } from './watch.ts';

const DEFAULT_WAIT_MS = 1500;
const DEFAULT_MAX_WAITERS = 10_000;

export interface PoolOptions<Connection> extends Connector<Connection> {
  /** How long `acquire` waits for a connection while there is none. */
  waitMs?: number;
  maxWaiters?: number;
}

/** Passed down the queue of waiters. It is empty once the pool has closed. */
interface Baton<Connection> {
  connection: Connection | undefined;
}

/**
 * One shared connection to each backend of an SRV name. Connections multiplex, so they are used in
 * turn and never given back.
 *
 * DNS alone never empties a pool: a backend that drops out of it stays in use for as long as it
 * works and no listed one does.
 */
export class Pool<Connection extends object> {
  private readonly slots = new Map<string, Slot<Connection>>();
  private live: Connection[] = [];
  private turn = 0;
  private readonly waiters: Queue<Baton<Connection>>;
  private wake: (() => void) | undefined;
  private readonly destroying = new Set<Promise<void>>();
  private lastFailure: string | undefined;
  private closed = false;

  constructor(
    private readonly watch: Watch,
    private readonly options: PoolOptions<Connection>,
    private readonly log: Logger,
    private readonly onClose: () => void,
  ) {
    this.waiters = createPool<Baton<Connection>>(
      {
        create: async () => {
          while (!this.healthy && !this.closed) await new Promise<void>((r) => (this.wake = r));
          return { connection: this.pick() };
        },
        validate: ({ connection }) =>
          Promise.resolve(!connection || this.live.includes(connection)),
        destroy: () => Promise.resolve(),
      },
      {
        max: 1,
        testOnBorrow: true,
        maxWaitingClients: options.maxWaiters ?? DEFAULT_MAX_WAITERS,
        acquireTimeoutMillis: options.waitMs ?? DEFAULT_WAIT_MS,
      },
    );
    watch.on('change', () => this.reconcile());
  }

  /** The SRV name, with its domain. */
  get name(): string {
    return this.watch.name;
  }

  get connections(): number {
    return this.live.length;
  }

  /** Whether any backend is connected right now. */
  get healthy(): boolean {
    return this.live.length > 0;
  }

  /** The next healthy connection, if there is one. */
  pick(): Connection | undefined {
    if (++this.turn >= this.live.length) this.turn = 0;
    return this.live[this.turn];
  }

  /** As `pick`, but waits a while if there is none, and then throws `NoBackendError`. */
  async acquire(): Promise<Connection> {
    const connection = this.pick() ?? (await this.wait());
    if (connection) return connection;
    const { name } = this.watch;
    throw new NamedError('NoBackendError', `no backend of ${name} is up: ${this.obstacle()}`, {
      name,
    });
  }

  /** Takes a connection out of use at once. Its backend is tried again after a pause. */
  reportBroken(connection: Connection, cause = new Error('the connection broke')): void {
    for (const slot of this.slots.values()) if (slot.connection === connection) slot.fail(cause);
  }

  async close(): Promise<void> {
    this.closed = true;
    this.watch.close();
    this.onClose();
    this.reconcile();
    await Promise.all(this.destroying);
  }

  private async wait(): Promise<Connection | undefined> {
    // The queue rejects only when it is full or the wait is over.
    const baton = await this.waiters.acquire().catch(() => undefined);
    if (!baton) return undefined;
    await this.waiters.release(baton);
    return this.pick();
  }

  private obstacle(): string {
    if (this.closed) return 'the pool is closed';
    if (this.watch.backends.length > 0) return this.lastFailure ?? 'still connecting';
    return this.watch.trouble ?? 'DNS lists none';
  }

  private reconcile(): void {
    const backends = this.closed ? [] : this.watch.backends;
    const listed = new Set(backends.map(keyOf));
    for (const backend of backends) if (!this.slots.has(keyOf(backend))) this.addSlot(backend);

    const needsUnlisted = !this.closed && ![...listed].some((k) => this.slots.get(k)?.connection);
    for (const [key, slot] of this.slots) {
      if (listed.has(key) || (needsUnlisted && slot.connection)) continue;
      this.slots.delete(key);
      slot.stop();
    }

    this.live = [...this.slots.values()].flatMap(({ connection }) => connection ?? []);
    this.wake?.();
  }

  private addSlot(backend: Backend): void {
    const fields = { srv: this.watch.name, backend: keyOf(backend) };
    let failing = false;
    const slot = new Slot(backend, this.options, {
      up: () => {
        if (failing) this.log.info(fields, 'a backend is up again');
        failing = false;
        this.reconcile();
      },
      down: (connection, cause) => {
        if (connection) this.destroy(connection);
        if (!cause) return;
        if (!failing) this.log.warn({ ...fields, cause: cause.message }, 'a backend is down');
        failing = true;
        this.lastFailure = cause.message;
        this.reconcile();
        // It may have come back at another address.
        void this.watch.refresh();
      },
    });
    this.slots.set(fields.backend, slot);
  }

  private destroy(connection: Connection): void {
    const destroyed = Promise.resolve()
      .then(() => this.options.destroy(connection))
      .catch((err: unknown) => this.log.warn({ err }, 'cannot close a connection'))
      .finally(() => this.destroying.delete(destroyed));
    this.destroying.add(destroyed);
  }
}
