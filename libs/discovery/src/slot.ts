import { setTimeout as sleep } from 'node:timers/promises';
import { asError } from '@mobula/runtime';
import type { Backend } from './resolver.ts';

const CHECK_INTERVAL_MS = 1000;
const MIN_BACKOFF_MS = 25;
const MAX_BACKOFF_MS = 1000;

export interface Connector<Connection> {
  /** Resolves once the backend is known to work. It and `check` must time out by themselves. */
  connect(backend: Backend): Promise<Connection>;
  /** Rejects if the connection no longer works. Runs about once a second. */
  check?(connection: Connection): Promise<unknown>;
  /** May let the work under way finish: only closing the pool waits for it. */
  destroy(connection: Connection): Promise<void> | void;
}

export interface SlotObserver<Connection> {
  up(): void;
  /** `connection` is the one that was lost, if there was one; `cause` is absent after `stop`. */
  down(connection: Connection | undefined, cause: Error | undefined): void;
}

/** Keeps one connection to one backend: makes it, checks it, and makes it again with back-off. */
export class Slot<Connection extends object> {
  connection: Connection | undefined;
  private readonly stopping = new AbortController();
  private timer: NodeJS.Timeout | undefined;
  private backoffMs = MIN_BACKOFF_MS;

  constructor(
    private readonly backend: Backend,
    private readonly connector: Connector<Connection>,
    private readonly observer: SlotObserver<Connection>,
  ) {
    void this.connect();
  }

  fail(cause: Error): void {
    this.drop(cause);
    const pauseMs = this.backoffMs * (0.5 + Math.random() / 2);
    this.backoffMs = Math.min(this.backoffMs * 2, MAX_BACKOFF_MS);
    sleep(pauseMs, undefined, { signal: this.stopping.signal }).then(
      () => this.connect(),
      () => undefined,
    );
  }

  stop(): void {
    this.stopping.abort();
    if (this.connection) this.drop(undefined);
  }

  private async connect(): Promise<void> {
    const { signal } = this.stopping;
    try {
      // Yields first, so that even a connector that throws at once finds the slot in its pool.
      const connection = await Promise.resolve().then(() => this.connector.connect(this.backend));
      if (signal.aborted) {
        this.observer.down(connection, undefined);
        return;
      }
      this.connection = connection;
      this.scheduleCheck(connection);
      this.observer.up();
    } catch (error) {
      if (!signal.aborted) this.fail(asError(error));
    }
  }

  private scheduleCheck(connection: Connection): void {
    this.timer = setTimeout(() => void this.check(connection), CHECK_INTERVAL_MS);
  }

  private async check(connection: Connection): Promise<void> {
    try {
      await this.connector.check?.(connection);
      if (this.connection !== connection) return;
      // Only now, or a backend that accepts and then hangs up would be tried without pause.
      this.backoffMs = MIN_BACKOFF_MS;
      this.scheduleCheck(connection);
    } catch (error) {
      if (this.connection === connection) this.fail(asError(error));
    }
  }

  private drop(cause: Error | undefined): void {
    const { connection } = this;
    clearTimeout(this.timer);
    this.connection = undefined;
    this.observer.down(connection, cause);
  }
}
