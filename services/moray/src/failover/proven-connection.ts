/**
 * A session on a replicated shard, none of whose answers counts until it has been proven.
 *
 * Being a primary proves nothing: a server that has been replaced may not know it, and one that has
 * crashed shows commits that never left it. So each piece of work ends with a commit that writes to
 * the log, and waits for the synchronous standby. Its acknowledgement shows two things:
 *
 * - the log is in order, so the standby has everything that the work saw;
 * - the standby was still following after the work was done. No other member may be promoted, so
 *   there was no newer primary.
 *
 * Neither rests on a clock, or on Patroni's being awake. A write's own commit is its proof.
 */
import { asError, isNamed } from '@mobula/runtime';
import type pg from 'pg';
import {
  Connection,
  type Consumer,
  type Row,
  type SessionProfile,
} from '../postgres/connection.ts';
import { BrokenConnection, outcomeUnknown } from '../postgres/errors.ts';
import type { Statement } from '../postgres/sql-text.ts';

/** A commit waits only if it has written to the log. A caller's SQL may have changed the settings. */
const PROOF = {
  text: `SELECT pg_logical_emit_message(true, 'moray', ''),
    set_config('synchronous_commit', 'on', true), set_config('client_min_messages', 'warning', true)`,
  reusable: true,
};
/** Asked afterwards, because emptying the setting also lets go of the commits that are waiting. */
const STANDBY_NAMES = {
  text: `SELECT current_setting('synchronous_standby_names')`,
  reusable: true,
};
/** A wait that is cancelled ends in success, with nothing but a warning from this function. */
const WAIT_ROUTINE = 'SyncRepWaitForLSN';

/** These say nothing about the data. Any other error may rest on what was read. */
const NO_ANSWER = ['NoDatabasePeersError', 'ConnectionLostError', 'QueryTimeoutError'];

export const NOT_SYNCHRONOUS =
  'synchronous_standby_names is empty; turn on strict synchronous mode';

export class ProvenConnection extends Connection {
  private isProven = false;
  /** Whether the work has committed or sent rows, so that it must not be done again. */
  private hasActed = false;

  /** `witness` gets a proof from the same server, for when this session is busy with a result. */
  constructor(
    url: string,
    profile: SessionProfile,
    private readonly witness: () => Promise<void>,
  ) {
    super(url, profile);
    this.client.on('notice', ({ routine }) => {
      if (routine !== WAIT_ROUTINE) return;
      this.abandon(new Error('the wait for the synchronous standby was cancelled'));
    });
  }

  override async run<T>(work: (connection: Connection) => Promise<T>): Promise<T> {
    this.isProven = this.hasActed = false;
    const result = await work(this).catch(async (error: unknown) => {
      if (!isNamed(error, ...NO_ANSWER)) await this.prove();
      throw error;
    });
    await this.prove();
    return result;
  }

  override async commit(statements: Statement[] = []): Promise<void> {
    await this.withStandby(() => super.commit([...statements, PROOF]));
    this.hasActed = true;
  }

  override autocommit(statement: Statement): Promise<void> {
    return this.commit([{ text: 'BEGIN' }, statement]);
  }

  override pipeline(statements: Statement[]): Promise<Row[][]> {
    this.isProven = false;
    return super.pipeline(statements);
  }

  protected override streamAs<R>(
    config: pg.QueryConfig,
    statement: Statement,
    consume: Consumer<R>,
  ): Promise<R[]> {
    this.isProven = false;
    // The statement has its snapshot by the first row, so one proof covers every chunk.
    let proof: Promise<void> | undefined;
    return super.streamAs<R>(config, statement, async (rows) => {
      await (proof ??= this.witness().catch((error: unknown) => {
        throw this.unproven(asError(error));
      }));
      this.hasActed = true;
      await consume(rows);
    });
  }

  private async prove(): Promise<void> {
    if (this.isProven) return;
    await this.rollBack();
    try {
      await this.withStandby(() => super.autocommit(PROOF));
    } catch (error) {
      throw this.unproven(this.failure ?? asError(error));
    }
  }

  private unproven(cause: Error): Error {
    if (this.hasActed) return outcomeUnknown(cause);
    return isNamed(cause, 'QueryTimeoutError') ? cause : new BrokenConnection(cause);
  }

  /** Resolves only if the commit has reached the synchronous standby. Takes one round trip. */
  private async withStandby(commit: () => Promise<void>): Promise<void> {
    const [committed, names] = await Promise.allSettled([commit(), this.rows(STANDBY_NAMES)]);
    if (committed.status === 'rejected') throw committed.reason;
    if (names.status === 'rejected') this.abandon(asError(names.reason));
    else if (!names.value[0]?.[0]) this.abandon(new Error(NOT_SYNCHRONOUS));
    if (this.failure) throw outcomeUnknown(this.failure);
    this.isProven = true;
  }
}
