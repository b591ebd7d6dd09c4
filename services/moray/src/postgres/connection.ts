import type { Socket } from 'node:net';
import { asError, NamedError } from '@mobula/runtime';
import pg from 'pg';
import {
  BrokenConnection,
  DatabaseRefusal,
  leavesSessionUsable,
  outcomeUnknown,
} from './errors.ts';
import { type Statement, textArray } from './sql-text.ts';

const CONNECT_TIMEOUT_MS = 2000;
/** Statements go out of date with each bucket change; a session that holds this many is retired. */
const MAX_PREPARED_STATEMENTS = 500;
/** How much of a result is read before its consumer has to catch up. */
const STREAM_CHUNK_BYTES = 1024 * 1024;
/** How long a consumer may take over one chunk, while the statement holds its snapshot. */
const MAX_STALL_MS = 30_000;
/** The server gets this long to report a timeout itself, which keeps the session. */
const TIMEOUT_MARGIN_MS = 2000;
const MAX_TIMER_MS = 2 ** 31 - 1;

/** Each column as PostgreSQL prints it. */
export type Row = (string | null)[];

/** Takes the next rows of a result. No more are read until it resolves. */
export type Consumer<R> = (rows: R[]) => Promise<void>;

export interface SessionProfile {
  /** Those that the server does not know are skipped. */
  settings: Record<string, string>;
  /** Whether the settings leave the planner no bad plan for a prepared statement to keep. */
  prepares: boolean;
  /** How long the server may say nothing, where the caller sets no timeout. */
  maxSilenceMs: number;
}

const AS_TEXT = { getTypeParser: () => (text: string) => text };
const BEGIN = { text: 'BEGIN' };
const COMMIT = { text: 'COMMIT' };

/** One PostgreSQL session. It sends several statements at a time, and never waits for ever. */
export class Connection {
  /** Why the session cannot be used any more. */
  failure: Error | undefined;

  protected readonly client: pg.Client;
  private readonly preparedNames = new Map<string, string>();
  private inTransaction = false;
  private timeoutMs: number | undefined;
  private serverTimeoutMs = 0;

  constructor(
    url: string,
    private readonly profile: SessionProfile,
  ) {
    const config = {
      connectionString: url,
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
      fallback_application_name: 'moray',
      keepAlive: true,
      keepAliveInitialDelayMillis: profile.maxSilenceMs,
      pipeline: true,
    };
    this.client = new pg.Client(config).on('error', (error) => this.abandon(error));
  }

  get isReusable(): boolean {
    return !this.failure && this.preparedNames.size < MAX_PREPARED_STATEMENTS;
  }

  private get socket(): Socket {
    const stream: unknown = this.client.connection.stream;
    return stream as Socket;
  }

  async open(): Promise<void> {
    await this.client.connect();
    await this.rows(this.settingsStatement());
  }

  async close(): Promise<void> {
    if (this.failure) return;
    const stopWatching = this.watch();
    await this.client.end().finally(stopWatching);
  }

  /** Drops the session at once, which makes the server undo its transaction. */
  abandon(cause: Error): void {
    this.failure ??= cause;
    this.socket.destroy();
  }

  /** Forgets whatever a caller's own SQL did to the session. */
  async reset(): Promise<void> {
    this.serverTimeoutMs = 0;
    await this.pipeline([{ text: 'DISCARD ALL' }, this.settingsStatement()]);
  }

  /** Limits each statement from now on: 0 for no limit, undefined for the profile's. */
  async limitTime(timeoutMs: number | undefined): Promise<void> {
    this.timeoutMs = timeoutMs && Math.min(timeoutMs, MAX_TIMER_MS - TIMEOUT_MARGIN_MS);
    const wanted = this.timeoutMs ?? 0;
    if (wanted === this.serverTimeoutMs) return;
    try {
      await this.rows({ text: `SET statement_timeout = ${wanted}` });
      this.serverTimeoutMs = wanted;
    } catch (error) {
      this.abandon(asError(error));
      throw new BrokenConnection(asError(error));
    }
  }

  onNotification(notify: (notification: pg.Notification) => void, ended: () => void): void {
    this.client.on('notification', notify);
    this.onEnd(ended);
  }

  onEnd(ended: () => void): void {
    this.client.on('end', ended);
  }

  /** Does one piece of work. A single server's word is enough; see failover/ for when it is not. */
  run<T>(work: (connection: Connection) => Promise<T>): Promise<T> {
    return work(this);
  }

  async rows(statement: Statement): Promise<Row[]> {
    const [rows = []] = await this.pipeline([statement]);
    return rows;
  }

  /** Opens a transaction and runs its first statements, in one round trip. */
  async begin(statements: Statement[]): Promise<Row[][]> {
    this.inTransaction = true;
    return (await this.pipeline([BEGIN, ...statements])).slice(1);
  }

  /** Runs a transaction's last statements and commits it, in one round trip. */
  commit(statements: Statement[] = []): Promise<void> {
    return this.conclude([...statements, COMMIT]);
  }

  /** Runs a statement that is a whole transaction. */
  autocommit(statement: Statement): Promise<void> {
    return this.conclude([statement]);
  }

  /** Ends a transaction that was left open. Never fails: at worst it costs the session. */
  async rollBack(): Promise<void> {
    if (!this.inTransaction) return;
    this.inTransaction = false;
    await this.rows({ text: 'ROLLBACK' }).catch((error: unknown) => this.abandon(asError(error)));
  }

  /** Sends the statements together. Once all are answered, gives their rows or the first error. */
  pipeline(statements: Statement[]): Promise<Row[][]> {
    return new Promise((resolve, reject) => {
      const results: Row[][] = [];
      const stopWatching = this.watch();
      let unanswered = statements.length;
      let firstError: Error | undefined;

      this.socket.cork();
      statements.forEach((statement, i) => {
        this.client.query<Row>(this.configOf(statement), (error: Error | null, result) => {
          if (error) {
            const translated = this.translate(error, statement);
            firstError ??= translated;
          } else results[i] = result.rows;
          if (--unanswered > 0) return;
          stopWatching();
          if (firstError) reject(firstError);
          else resolve(results);
        });
      });
      this.socket.uncork();
    });
  }

  /**
   * Feeds a result to `consume` no faster than it is taken, by pausing the socket. Returns the last
   * rows instead, which for most results is all of them, so that the session can be freed first.
   */
  stream(statement: Statement, consume: Consumer<Row>): Promise<Row[]> {
    return this.streamAs(this.configOf(statement), statement, consume);
  }

  /** As `stream`, with each row an object whose columns `types` has parsed. */
  streamObjects(
    statement: Statement,
    types: pg.CustomTypesConfig,
    consume: Consumer<object>,
  ): Promise<object[]> {
    return this.streamAs({ ...statement, types }, statement, consume);
  }

  private async conclude(statements: Statement[]): Promise<void> {
    if (this.failure) throw new BrokenConnection(this.failure);
    // After a refused statement COMMIT rolls back, so the transaction ends either way.
    this.inTransaction = false;
    try {
      await this.pipeline(statements);
    } catch (error) {
      throw error instanceof DatabaseRefusal ? error : outcomeUnknown(asError(error));
    }
  }

  protected streamAs<R>(
    config: pg.QueryConfig,
    statement: Statement,
    consume: Consumer<R>,
  ): Promise<R[]> {
    const { socket } = this;
    let stopWatching = this.watch();
    let delivery: Promise<void> | undefined;
    let chunkStart = socket.bytesRead;
    let rows: R[] = [];

    return new Promise<R[]>((resolve, reject) => {
      const giveUp = (error: Error) => {
        this.abandon(error);
        reject(error);
      };
      const deliver = async (chunk: R[]) => {
        socket.pause();
        stopWatching();
        const stall = setTimeout(() => giveUp(stalled()), MAX_STALL_MS);
        await consume(chunk).catch((error: unknown) => giveUp(asError(error)));
        clearTimeout(stall);
        if (this.failure) return;
        chunkStart = socket.bytesRead;
        stopWatching = this.watch();
        socket.resume();
      };

      const query = new pg.Query(config);
      query.on('row', (row: R) => {
        rows.push(row);
        if (socket.isPaused() || socket.bytesRead - chunkStart < STREAM_CHUNK_BYTES) return;
        delivery = deliver(rows);
        rows = [];
      });
      query.on('end', () => void Promise.resolve(delivery).then(() => resolve(rows)));
      query.on('error', (cause) => {
        const error = this.translate(cause, statement);
        if (!delivery) reject(error);
        // The caller has seen rows, so no layer above may take this for a reason to start again.
        else giveUp(new NamedError(error.name, error.message, error.context));
      });
      this.client.query(query);
    }).finally(() => stopWatching());
  }

  private configOf({ text, values, reusable }: Statement): pg.QueryArrayConfig {
    const name = reusable && this.profile.prepares ? this.nameOf(text) : undefined;
    return { name, text, values, rowMode: 'array', types: AS_TEXT };
  }

  private nameOf(text: string): string {
    const name = this.preparedNames.get(text) ?? `s${this.preparedNames.size}`;
    this.preparedNames.set(text, name);
    return name;
  }

  private translate(error: Error, statement: Statement): NamedError {
    if (leavesSessionUsable(error)) return new DatabaseRefusal(error, statement);
    this.abandon(error);
    const cause = this.failure ?? error;
    return cause instanceof NamedError ? cause : new BrokenConnection(cause);
  }

  /** Abandons the session if the server falls silent, as a frozen or cut-off one does. */
  private watch(): () => void {
    if (this.timeoutMs === 0) return () => undefined;
    const limitMs = this.timeoutMs ? this.timeoutMs + TIMEOUT_MARGIN_MS : this.profile.maxSilenceMs;
    let heard = this.socket.bytesRead;
    const timer = setInterval(() => {
      if (this.socket.bytesRead === heard) this.abandon(silent(limitMs));
      heard = this.socket.bytesRead;
    }, limitMs);
    return () => clearInterval(timer);
  }

  private settingsStatement(): Statement {
    const { settings } = this.profile;
    return {
      text: `SELECT set_config(name, value, false) FROM unnest($1::text[], $2::text[]) s(name, value)
             WHERE current_setting(name, true) IS NOT NULL`,
      values: [textArray(Object.keys(settings)), textArray(Object.values(settings))],
    };
  }
}

function silent(limitMs: number): NamedError {
  const message = `PostgreSQL gave no answer for ${limitMs} ms; the "timeout" option allows longer`;
  return new NamedError('QueryTimeoutError', message);
}

function stalled(): NamedError {
  const message = `the caller stopped reading its results for ${MAX_STALL_MS} ms`;
  return new NamedError('QueryTimeoutError', message);
}
