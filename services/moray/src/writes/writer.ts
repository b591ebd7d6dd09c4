/**
 * Schedules writes. One group commit is under way at a time, and takes whatever has gathered
 * meanwhile. A write that cannot share it, or that spoils it, runs apart so that it delays only the
 * writes behind it on the same keys.
 */
import type { BatchRequest, WireOptions } from '@mobula/moray-client';
import { asError, NamedError, overloaded } from '@mobula/runtime';
import type { Catalog, View } from '../buckets/catalog.ts';
import type { Database } from '../postgres/database.ts';
import { CODES, DatabaseRefusal, isRefusal } from '../postgres/errors.ts';
import { Busy, isBusy, patiently } from '../postgres/patience.ts';
import { checkStorable } from '../postgres/sql-text.ts';
import { commitGroup, suitsGroup, type Verdict } from './group-commit.ts';
import { Claims, locksFor, MAX_KEY_LOCKS } from './locks.ts';
import { isKeyed, type Outcome, type Transaction } from './steps.ts';
import { Stepwise } from './stepwise.ts';
import type { Triggers } from './triggers.ts';

const MAX_WRITES_PENDING = 4096;
/** Each holds its locks in PostgreSQL's small lock table while it runs. */
const MAX_WRITES_APART = 256;

interface Pending extends Transaction {
  isApart: boolean;
  isRunning: boolean;
  settle(verdict: Outcome[] | Error): void;
}

export class Writer {
  /** In order of arrival, until they are settled. */
  private readonly pending = new Set<Pending>();
  private isGroupRunning = false;
  private runningApart = 0;
  private isScheduled = false;

  constructor(
    private readonly database: Database,
    private readonly catalog: Catalog,
    private readonly triggers: Triggers,
  ) {}

  get queued(): number {
    return this.pending.size;
  }

  /** Applies all of the requests, or none. */
  write(
    requests: BatchRequest[],
    options: WireOptions,
    caller: Transaction['caller'],
  ): Promise<Outcome[]> {
    if (this.pending.size >= MAX_WRITES_PENDING)
      throw overloaded('the queue of writes', MAX_WRITES_PENDING);
    const steps = requests.map((request) => {
      checkStorable('the bucket', request.bucket, 'BucketNotFoundError');
      if (!isKeyed(request)) return { bucket: request.bucket };
      checkStorable('the key', request.key);
      return request;
    });

    return new Promise((resolve, reject) => {
      const write: Pending = {
        requests,
        options,
        locks: locksFor(steps),
        caller,
        isApart: !requests.every(isKeyed) || requests.length > MAX_KEY_LOCKS,
        isRunning: false,
        settle: (verdict) => {
          this.pending.delete(write);
          if (verdict instanceof Error) reject(verdict);
          else resolve(verdict);
        },
      };
      this.pending.add(write);
      this.schedule();
    });
  }

  private schedule(): void {
    if (this.isScheduled) return;
    this.isScheduled = true;
    setImmediate(() => {
      this.isScheduled = false;
      this.dispatch();
    });
  }

  /** Starts every write that no earlier one, outside its own group, shares a key with. */
  private dispatch(): void {
    const ahead = new Claims();
    const grouped = new Claims();
    const group: Pending[] = [];

    for (const write of this.pending) {
      const { locks } = write;
      if (!write.isRunning && write.caller.cancelled) {
        write.settle(new NamedError('CancelledError', 'the caller gave up before the write began'));
        continue;
      }
      const isNext = !write.isRunning && !ahead.conflictWith(locks);
      const hasRoom = grouped.exclusiveCount + locks.exclusive.length <= MAX_KEY_LOCKS;
      if (isNext && !write.isApart && !this.isGroupRunning && hasRoom) {
        group.push(write);
        grouped.add(locks);
        continue;
      }
      const mayStart = isNext && write.isApart && this.runningApart < MAX_WRITES_APART;
      if (mayStart && !grouped.conflictWith(locks)) void this.runApart(write);
      ahead.add(locks);
    }
    if (group.length > 0) void this.runGroup(group);
  }

  private async runGroup(group: Pending[]): Promise<void> {
    this.isGroupRunning = true;
    for (const write of group) write.isRunning = true;

    const only = group.length === 1 ? group[0] : undefined;
    const attempt = (view: View) =>
      this.database.keyed
        .use((connection) => commitGroup(connection, view, group))
        .catch((error: unknown) => {
          throw only ? explain(error, view, only) : error;
        });
    const verdicts = await this.catalog.run(attempt).catch((error: unknown) => {
      // The database undid it all, for the sake of a member that only running apart will show.
      const isSpoiled = only ? isBusy(error) : error instanceof DatabaseRefusal;
      return group.map((): Verdict => (isSpoiled ? 'apart' : asError(error)));
    });
    group.forEach((write, i) => {
      const verdict = verdicts[i] ?? 'apart';
      if (verdict === 'apart') [write.isApart, write.isRunning] = [true, false];
      else write.settle(verdict);
    });
    this.isGroupRunning = false;
    this.schedule();
  }

  private async runApart(write: Pending): Promise<void> {
    this.runningApart++;
    write.isRunning = true;
    const { caller, options } = write;
    const attempt = () => this.catalog.run((view) => this.commitAlone(view, write));
    write.settle(await patiently(attempt, { caller, timeoutMs: options.timeout }).catch(asError));
    this.runningApart--;
    this.schedule();
  }

  private async commitAlone(view: View, write: Transaction): Promise<Outcome[]> {
    const { keyed, general } = this.database;
    try {
      if (!suitsGroup(view, write)) {
        return await general.use(
          (connection) => new Stepwise(connection, view, this.triggers, write).commit(),
          write.options.timeout,
        );
      }
      const [verdict] = await keyed.use((connection) => commitGroup(connection, view, [write]));
      if (Array.isArray(verdict)) return verdict;
      throw verdict instanceof Error ? verdict : new Busy();
    } catch (error) {
      throw explain(error, view, write);
    }
  }
}

/** Puts the database's refusal of a value into Moray's terms. */
function explain(error: unknown, view: View, { options }: Transaction): unknown {
  if (isRefusal(error, CODES.indexRowTooLarge)) {
    const message = `a key or an indexed value is too long (about 2,700 bytes fit): ${error.message}`;
    return new NamedError('InvalidArgumentError', message);
  }
  if (!isRefusal(error, CODES.uniqueViolation) || error.bucket === undefined) return error;
  const { name, sqlIndexes } = view.bucket(error.bucket, options);
  const field = sqlIndexes.find((index) => index.name === error.constraint)?.uniqueField ?? '_key';
  const message = `${field} is a unique attribute of ${name}, and another object has this value`;
  return new NamedError('UniqueAttributeError', message, { bucket: name, attribute: field });
}
