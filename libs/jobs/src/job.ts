/*
 * A job's records. All of them are routed by the job's id, so any set of them can change in one commit.
 *
 * The tasks of a busy job all change its `Progress`, so they only ever add to it, and never replace it.
 * That is why its flags are numbers.
 */
import type { Delegation } from '@mobula/auth';
import { type Owner, Path, type Step, Table } from '@mobula/store';
import type { Definition } from './definition.ts';
import { JOBS_BUCKET } from './runners.ts';

/** What never changes about a job. */
export interface Job extends Definition {
  id: string;
  /** The account whose `/jobs` it lies in. */
  owner: { uuid: string; login: string };
  creator: Delegation;
  /** The role tags and the number of copies for what is stored on the job's behalf. */
  roles: string[];
  copies: number;
  /** What a rule's `region` is compared with. */
  region: string;
  /** Epoch milliseconds, as all times here are. */
  createdAt: number;
}

export interface Stats {
  errors: number;
  outputs: number;
  retries: number;
  tasks: number;
  tasksDone: number;
}

/** Each of these starts at 0. */
interface Counters extends Stats {
  inputs: number;
  started: number;
  inputEnded: number;
  cancelled: number;
  /** The reduce phases before this one have been given their tasks. */
  releasedUpTo: number;
  /** A phase's tasks that have not finished. */
  [open: `open${number}`]: number | undefined;
}

export interface Progress extends Counters {
  id: string;
  owner: string;
  name: string;
  createdAt: number;
  isLive: boolean;
  /** From when a runner has something to do about the job. */
  dueAt: number;
  doneAt?: number;
  archiveStartedAt?: number;
  archivedAt?: number;
}

export const DEFINITIONS = new Table<Job>('manta_job_definitions', 'key');

export const JOBS = new Table<Progress>(JOBS_BUCKET, 'key', {
  index: {
    owner: { type: 'string' },
    name: { type: 'string' },
    createdAt: { type: 'number' },
    isLive: { type: 'boolean' },
    dueAt: { type: 'number' },
  },
  sqlIndexes: [['owner', 'createdAt'], ['dueAt']],
});

/** Adds to a job's counters, and fails its commit if the job is over or does not `match`. */
export function count(id: string, amounts: Partial<Counters>, match: Partial<Counters> = {}): Step {
  const conditions = { isLive: true, cancelled: 0, ...match } as Record<string, number | boolean>;
  return JOBS.row(id).add(amounts as Record<string, number>, { match: conditions });
}

export function openTasks(progress: Progress, phase: number): number {
  return progress[`open${phase}`] ?? 0;
}

/** The job's directory, or something in it. */
export function pathInJob(owner: Owner, id: string, rest = ''): Path {
  return Path.parse(owner, `jobs/${id}/${rest}`);
}

/** The job as the API shows it. */
export function statusOf(job: Job, progress: Progress): object {
  const { id, name, transient, phases, options } = job;
  const { errors, outputs, retries, tasks, tasksDone } = progress;
  const iso = (time: number | undefined) => time && new Date(time).toISOString();
  return {
    id,
    name,
    state: !progress.isLive ? 'done' : progress.started > 0 ? 'running' : 'queued',
    cancelled: progress.cancelled > 0,
    inputDone: progress.inputEnded > 0 || progress.cancelled > 0,
    transient,
    stats: { errors, outputs, retries, tasks, tasksDone },
    timeCreated: iso(job.createdAt),
    timeDone: iso(progress.doneAt),
    timeArchiveStarted: iso(progress.archiveStartedAt),
    timeArchiveDone: iso(progress.archivedAt),
    phases,
    options,
  };
}
