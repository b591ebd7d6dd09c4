/*
 * A task is a row that exists for as long as there is work to do.
 *
 *   1. A runner claims it, by writing its name into the row.
 *   2. It runs an attempt, whose outputs are objects under names that no other attempt uses.
 *   3. One commit deletes the row, if that still names the attempt, and hands on the outputs or
 *      records the error.
 *
 * A runner that seems dead loses its claim to another, which changes the row. So however many
 * attempts run, and whatever their runners believe, at most one gets past step 3.
 */
import {
  type Keyed,
  mapConcurrently,
  type Metadata,
  type Operation,
  type Step,
  Table,
} from '@mobula/store';
import { randomInt, randomUUID } from 'node:crypto';
import { reducersOf } from './definition.ts';
import { count, type Job } from './job.ts';
import { append, type ErrorRecord, feedOf, type Input, newSerial } from './ledger.ts';
import type { ObjectFinder } from './object-finder.ts';
import type { Holder } from './runners.ts';

/** The queue of the tasks that need no node in particular. No node can have this name. */
export const ANYWHERE = '_';
const MAX_LOOKUPS_IN_FLIGHT = 256;
const MAX_QUEUES = 10_000;
/** A definition is too small to hold more. */
const MAX_PHASES = 9999;

export type Task = {
  phase: number;
  /** The nodes that held the input's first bytes when the task was made. */
  nodes: string[];
  /** How many attempts have come to nothing. */
  failures: number;
  /** The claim: who has it, and the id of their attempt. */
  holder?: Holder;
  attempt?: string;
} & ({ input: Input } | { reducer: number });

/** Keyed `<job>/<queue>.<rank>.<serial>`. A task waits in the queue of one of its nodes. */
export const TASKS = new Table<Task>('manta_job_tasks', 'parent');

export type QueuedTask = Keyed<Task>;

/** A task that a runner has claimed. */
export interface Attempt {
  id: string;
  key: string;
  value: Task;
  job: Job;
}

export interface Output extends Input {
  /** Which of the next phase's reducers gets it; by default any. */
  reducer?: number;
}

export type Failure = Pick<ErrorRecord, 'code' | 'message' | 'stderr'>;
export type Outcome = { outputs: Output[] } | { failure: Failure };

/** The steps of a commit, and the tasks that they create. */
interface Delivery {
  steps: Step[];
  counts: { tasks?: number; outputs?: number; [open: `open${number}`]: number };
}

export class Tasks {
  constructor(
    private readonly metadata: Metadata,
    private readonly finder: ObjectFinder,
  ) {}

  /** Plans the arrival of objects at a phase. Past the last one, they are the job's outputs. */
  async deliver(job: Job, phase: number, items: Output[], operation: Operation): Promise<Delivery> {
    if (phase === job.phases.length) {
      const paths = items.map(({ path }) => path);
      return { steps: append(job.id, 'out', paths), counts: { outputs: paths.length } };
    }

    const reducers = reducersOf(job.phases[phase]);
    if (reducers > 0) {
      const feeds = Array.from({ length: reducers }, (): Input[] => []);
      for (const { reducer = randomInt(reducers), ...input } of items) feeds[reducer]?.push(input);
      const steps = feeds.flatMap((inputs, i) => append(job.id, feedOf(phase, i), inputs));
      return { steps, counts: {} };
    }

    const steps = await mapConcurrently(items, MAX_LOOKUPS_IN_FLIGHT, async (input) => {
      const nodes = await this.nodesHolding(input, operation);
      return enqueue(job.id, { phase, nodes, failures: 0, input });
    });
    return { steps, counts: { tasks: steps.length, [`open${phase}`]: steps.length } };
  }

  /** The queues in which a job has tasks. */
  async queues(id: string, operation: Operation): Promise<string[]> {
    const range = { prefix: `${id}/`, delimiter: '.', limit: MAX_QUEUES, hashkey: id };
    const groups = await this.metadata.scan(TASKS, range, operation);
    return groups.flatMap((found) =>
      'group' in found ? found.group.slice(id.length + 1, -1) : [],
    );
  }

  /** The first tasks of one queue, claimed or not. */
  peek(id: string, queue: string, limit: number, operation: Operation): Promise<QueuedTask[]> {
    const range = { prefix: `${id}/${queue}.`, limit, hashkey: id };
    return this.metadata.scan(TASKS, range, operation) as Promise<QueuedTask[]>;
  }

  /** Step 1. Taking a task from another holder counts as a retry. Undefined if a rival was first. */
  async claim(
    job: Job,
    { key, value, etag }: QueuedTask,
    holder: Holder,
    operation: Operation,
  ): Promise<Attempt | undefined> {
    const row = TASKS.row(key);
    const id = randomUUID();
    const failures = value.failures + Number(value.holder !== undefined);
    const claimed = { ...value, failures, holder, attempt: id };
    const steps = [row.put(claimed, etag)];
    if (value.holder) steps.push(count(job.id, { retries: 1 }));
    const isWon = await this.metadata.commit(steps, operation);
    return isWon ? { id, key, value: claimed, job } : undefined;
  }

  async isHeld({ key, id }: Attempt, operation: Operation): Promise<boolean> {
    return (await this.metadata.read(TASKS.row(key), operation))?.value.attempt === id;
  }

  /** Gives a task back. A runner that is only shutting down does not hold that against it. */
  async release(attempt: Attempt, hasFailed: boolean, operation: Operation): Promise<void> {
    const { job, key, value } = attempt;
    const failures = value.failures + Number(hasFailed);
    const freed = TASKS.row(key).put(
      { ...value, failures, holder: undefined, attempt: undefined },
      undefined,
    );
    await this.metadata.commit(
      [stillHeld(attempt), freed, count(job.id, { retries: 1 })],
      operation,
    );
  }

  /** Step 3. False if the task or its job is no longer this attempt's to change. Safe to repeat. */
  async finish(attempt: Attempt, outcome: Outcome, operation: Operation): Promise<boolean> {
    const { job, key, value: task } = attempt;
    const input = 'input' in task ? task.input : undefined;
    const { steps, counts } =
      'outputs' in outcome
        ? await this.deliver(job, task.phase + 1, outcome.outputs, operation)
        : {
            steps: append(job.id, 'err', [errorRecord(task.phase, input, outcome.failure)]),
            counts: { errors: 1 },
          };
    const counted = count(job.id, { ...counts, tasksDone: 1, [`open${task.phase}`]: -1 });
    const removed = [stillHeld(attempt), TASKS.row(key).delete(undefined)];
    return this.metadata.commit([...removed, ...steps, counted], operation);
  }

  /** Records that a reducer goes without its input number `index`: once, however often it runs. */
  async skipInput(
    attempt: Attempt,
    index: number,
    input: Input,
    failure: Failure,
    operation: Operation,
  ): Promise<void> {
    const { job, key, value: task } = attempt;
    const record = errorRecord(task.phase, input, failure);
    const serial = `${key.slice(key.lastIndexOf('.') + 1)}-${String(index).padStart(10, '0')}`;
    await this.metadata.commit(
      [
        stillHeld(attempt),
        ...append(job.id, 'err', [record], serial),
        count(job.id, { errors: 1 }),
      ],
      operation,
    );
  }

  /** Only a hint. Whoever runs the task looks again, with the creator's rights. */
  private async nodesHolding({ path }: Input, operation: Operation): Promise<string[]> {
    const object = await this.finder.find(path, operation).catch(() => undefined);
    return object?.content.extents[0]?.nodes ?? [];
  }
}

function stillHeld({ key, id }: Attempt): Step {
  return TASKS.row(key).require({ attempt: id });
}

/** Later phases rank first, so that intermediate objects are used up before more are made. */
export function enqueue(id: string, task: Task): Step {
  const queue = task.nodes[randomInt(task.nodes.length || 1)] ?? ANYWHERE;
  const rank = String(MAX_PHASES - task.phase).padStart(4, '0');
  return TASKS.row(`${id}/${queue}.${rank}.${newSerial()}`).put(task, null);
}

function errorRecord(phase: number, input: Input | undefined, failure: Failure): ErrorRecord {
  const what = `phase ${phase}: ${input ? `input "${input.path}"` : 'reduce'}`;
  return { phase, what, ...failure, input: input?.path, p0input: input?.origin };
}
