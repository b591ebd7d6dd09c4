import { AuthError } from '@mobula/auth';
import { type Attempt, type Input, type Job, JobDirectory, type Phase } from '@mobula/jobs';
import { backgroundOperation, type Operation, type StoredObject } from '@mobula/store';
import type { Workshop } from '../workshop.ts';
import { persist, TaskError } from './failure.ts';

/** Leaves room in a path for the job's directory and for the task's id. */
const MAX_STEM_BYTES = 1800;
const MAX_FILE_NAME_BYTES = 255;

/** One attempt at a task, and what each of its steps needs. */
export class Assignment {
  readonly job: Job;
  readonly phase: Phase;
  /** Undefined for a reducer. */
  readonly input: Input | undefined;
  /** Every name that the attempt makes up begins with this. */
  readonly outputBase: string;
  readonly signal: AbortSignal;

  constructor(
    readonly workshop: Workshop,
    readonly attempt: Attempt,
    /** Aborted with a `TaskError`, it fails the task. With anything else, only this attempt. */
    readonly stopper: AbortController,
  ) {
    const { job, value: task } = attempt;
    const phase = job.phases[task.phase];
    if (!phase) throw new RangeError(`job ${job.id} has no phase ${task.phase}`);
    [this.job, this.phase, this.signal] = [job, phase, stopper.signal];
    this.input = 'input' in task ? task.input : undefined;
    const stem = this.input
      ? (plainPath(this.input.origin ?? this.input.path) ?? '/input')
      : '/reduce';
    this.outputBase = `/${job.owner.login}/jobs/${job.id}/stor${stem}.${task.phase}.`;
  }

  /** A new one for each step, since an operation remembers every node that it has tried. */
  get operation(): Operation {
    return { ...backgroundOperation(), requestId: this.attempt.id, isOperator: false };
  }

  persist<Result>(step: (operation: Operation) => Promise<Result>): Promise<Result> {
    return persist(() => step(this.operation), this.signal);
  }

  /** Looks an object up with the rights that the job's creator has now. */
  find(path: string): Promise<StoredObject> {
    const { auth, jobs } = this.workshop;
    const { creator } = this.job;
    return this.persist(async (operation) => {
      const caller = await auth.callerFor(creator);
      const conditions = { ...creator.provenance, method: 'GET', region: this.job.region };
      return jobs.finder.find(path, operation, (owner) => auth.accessTo(owner, caller, conditions));
    });
  }

  async inDirectory<Result>(step: (directory: JobDirectory) => Promise<Result>): Promise<Result> {
    return this.persist(async (operation) => {
      const directory = await directoryOf(this.workshop, this.job, operation);
      if (directory) return step(directory);
      throw new AuthError('AccountDoesNotExist', "the job's account has been deleted");
    });
  }

  /** Fails the task from outside its own flow of control. */
  kill(message: string): void {
    this.stopper.abort(new TaskError('TaskKilledError', message));
  }
}

/** Undefined if the job's account is gone. */
export async function directoryOf(
  { auth, store }: Workshop,
  job: Job,
  operation: Operation,
): Promise<JobDirectory | undefined> {
  const owner = await auth.findAccount(job.owner.login);
  return owner?.uuid === job.owner.uuid
    ? new JobDirectory(store, job, owner, operation)
    : undefined;
}

/** The path, if it can be part of a longer one, in the store and on a disk. A bucket's names may not. */
export function plainPath(path: string): string | undefined {
  const names = path.split('/').filter(Boolean);
  const isPlain = (name: string) =>
    name !== '.' && name !== '..' && Buffer.byteLength(name) <= MAX_FILE_NAME_BYTES;
  const fits = Buffer.byteLength(path) <= MAX_STEM_BYTES;
  return fits && names.length > 0 && names.every(isPlain) ? `/${names.join('/')}` : undefined;
}
