/*
 * A job's life: created, fed, ended or cancelled, done, archived, forgotten.
 *
 * Nobody is in charge of a job. Each step is one commit that requires the state that it was planned on,
 * so any webapi or runner may try it, and a crash leaves nothing half done.
 */
import type { Auth } from '@mobula/auth';
import { filters } from '@mobula/moray-client';
import { type Metadata, type Operation, type Step, type Store, StoreError } from '@mobula/store';
import { reducersOf } from './definition.ts';
import { count, DEFINITIONS, type Job, JOBS, openTasks, type Progress } from './job.ts';
import { append, Ledger, LEDGER } from './ledger.ts';
import { ObjectFinder } from './object-finder.ts';
import { dueFilter } from './runners.ts';
import { enqueue, Tasks, TASKS } from './tasks.ts';

export const JOB_TABLES = [JOBS, DEFINITIONS, TASKS, LEDGER];

/** So many inputs share a commit. */
export const MAX_INPUT_BATCH = 250;
const MAX_LISTED_JOBS = 1000;
const MAX_DUE_JOBS = 10_000;
const DELETE_PAGE_ROWS = 500;

export class Jobs {
  readonly finder: ObjectFinder;
  readonly tasks: Tasks;
  readonly ledger: Ledger;
  private readonly metadata: Metadata;

  constructor(store: Store, auth: Auth) {
    this.metadata = store.metadata;
    this.finder = new ObjectFinder(store, auth);
    this.tasks = new Tasks(this.metadata, this.finder);
    this.ledger = new Ledger(this.metadata);
  }

  async setUp(): Promise<void> {
    await Promise.all(JOB_TABLES.map((table) => this.metadata.create(table)));
  }

  async create(job: Job, operation: Operation): Promise<void> {
    const { id, name, owner, createdAt } = job;
    const progress: Progress = {
      ...{ id, name, owner: owner.uuid, createdAt, isLive: true, dueAt: 0 },
      ...{ errors: 0, outputs: 0, retries: 0, tasks: 0, tasksDone: 0 },
      ...{ inputs: 0, started: 0, inputEnded: 0, cancelled: 0, releasedUpTo: 0 },
    };
    const steps = [DEFINITIONS.row(id).put(job, null), JOBS.row(id).put(progress, null)];
    await this.metadata.commit(steps, operation);
  }

  async find(id: string, operation: Operation): Promise<Job | undefined> {
    return (await this.metadata.read(DEFINITIONS.row(id), operation))?.value;
  }

  async progress(id: string, operation: Operation): Promise<Progress | undefined> {
    return (await this.metadata.read(JOBS.row(id), operation))?.value;
  }

  /** An account's newest jobs that have not been forgotten. */
  list(
    owner: string,
    { name, onlyLive }: { name?: string; onlyLive: boolean },
    operation: Operation,
  ): Promise<Progress[]> {
    const terms: [string, ...string[]] = [filters.equals('owner', owner)];
    if (name !== undefined) terms.push(filters.equals('name', name));
    if (onlyLive) terms.push(filters.equals('isLive', true));
    const sort = { attribute: 'createdAt', order: 'DESC' } as const;
    const options = { sort, limit: MAX_LISTED_JOBS };
    return this.metadata.find(JOBS, filters.and(...terms), options, operation);
  }

  /** The oldest jobs that a runner has something to do about. */
  due(operation: Operation): Promise<Progress[]> {
    const options = { sort: { attribute: 'createdAt' }, limit: MAX_DUE_JOBS };
    return this.metadata.find(JOBS, dueFilter(), options, operation);
  }

  /** False if the job takes no more. Callers take turns, which bounds the memory that they use. */
  addInputs(job: Job, paths: string[], operation: Operation): Promise<boolean> {
    const inputs = paths.map((path) => ({ path, origin: path }));
    return this.metadata.change(JOBS.row(job.id), operation, async () => {
      const progress = await this.progress(job.id, operation);
      if (!progress || !takesInput(progress)) return { steps: [], result: false };
      const { steps, counts } = await this.tasks.deliver(job, 0, inputs, operation);
      const counted = count(job.id, { ...counts, inputs: paths.length }, { inputEnded: 0 });
      return { steps: [...steps, ...append(job.id, 'in', paths), counted], result: true };
    });
  }

  /** False if the job is over. */
  endInput(id: string, operation: Operation): Promise<boolean> {
    return this.metadata.commit([count(id, { inputEnded: 1 })], operation);
  }

  /** False if the job is over. No task can finish after this. */
  async cancel(id: string, operation: Operation): Promise<boolean> {
    const isCancelled = await this.metadata.commit([count(id, { cancelled: 1 })], operation);
    if (isCancelled) await this.close(id, operation);
    return isCancelled;
  }

  /**
   * Takes the step that `progress` calls for, and tells whether there was one. Progress that is out of
   * date misleads nobody: once input has ended, a phase that has drained stays so.
   */
  async advance(job: Job, progress: Progress, operation: Operation): Promise<boolean> {
    const { id, phases } = job;
    const { releasedUpTo } = progress;
    if (progress.cancelled > 0) return this.close(id, operation);
    if (progress.started === 0) return this.metadata.commit([count(id, { started: 1 })], operation);
    if (progress.inputEnded === 0) return false;

    for (const [phase, definition] of phases.entries()) {
      const reducers = reducersOf(definition);
      if (reducers > 0 && phase >= releasedUpTo) {
        const tasks = Array.from({ length: reducers }, (_, reducer) =>
          enqueue(id, { phase, nodes: [], failures: 0, reducer }),
        );
        const amounts = { tasks: reducers, releasedUpTo: phase + 1 - releasedUpTo };
        const counted = count(id, { ...amounts, [`open${phase}`]: reducers }, { releasedUpTo });
        return this.metadata.commit([...tasks, counted], operation);
      }
      if (openTasks(progress, phase) > 0) return false;
    }
    return this.close(id, operation);
  }

  /** Changes the record of a job that is done. `change` returns nothing to leave it be. */
  amend(
    id: string,
    change: (progress: Progress) => Partial<Progress> | undefined,
    operation: Operation,
  ): Promise<Progress | undefined> {
    const row = JOBS.row(id);
    return this.metadata.change(row, operation, async () => {
      const found = await this.metadata.read(row, operation);
      const changes = found && change(found.value);
      if (!found || !changes) return { steps: [], result: undefined };
      const result = { ...found.value, ...changes };
      return { steps: [row.put(result, found.etag)], result };
    });
  }

  /** Deletes a finished job's records. The one that makes it due goes last. */
  async forget(id: string, operation: Operation): Promise<void> {
    const definition = await this.metadata.read(DEFINITIONS.row(id), operation);
    // From here on the API knows no such job, so it never shows a list that is partly gone.
    if (definition) await this.remove([DEFINITIONS.row(id).delete(definition.etag)], operation);

    const range = { prefix: `${id}/`, limit: DELETE_PAGE_ROWS, hashkey: id, fields: ['phase'] };
    for (const table of [TASKS, LEDGER]) {
      for await (const rows of this.metadata.pages<object>(table, range, operation)) {
        await this.remove(
          rows.map(({ key, etag }) => table.row(key).delete(etag)),
          operation,
        );
      }
    }
    const progress = await this.metadata.read(JOBS.row(id), operation);
    if (progress) await this.remove([JOBS.row(id).delete(progress.etag)], operation);
  }

  private async remove(steps: Step[], operation: Operation): Promise<void> {
    if (await this.metadata.commit(steps, operation)) return;
    throw new StoreError('Contended', 'another runner is forgetting the same job');
  }

  private async close(id: string, operation: Operation): Promise<boolean> {
    const done = ({ isLive }: Progress) =>
      isLive ? { isLive: false, doneAt: Date.now() } : undefined;
    return (await this.amend(id, done, operation)) !== undefined;
  }
}

export function takesInput({ isLive, cancelled, inputEnded }: Progress): boolean {
  return isLive && cancelled === 0 && inputEnded === 0;
}
