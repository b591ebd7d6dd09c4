/** Takes a claimed task to its commit, or gives it back. */
import { type Attempt, contentsOf, type Failure, type Input, type Outcome } from '@mobula/jobs';
import { asError } from '@mobula/runtime';
import { mapConcurrently } from '@mobula/store';
import type { Workshop } from '../workshop.ts';
import { Assignment } from './assignment.ts';
import { failureOf, isOutage, TaskError } from './failure.ts';
import { inputsOfReducer } from './inputs.ts';
import type { InstancePool } from './instance-pool.ts';
import type { Outputs } from './outputs.ts';
import { perform } from './perform.ts';

const MAX_RETRIES = 2;
const MAX_DELETES_IN_FLIGHT = 16;

export type Verdict = 'succeeded' | 'failed' | 'retried' | 'abandoned';

/** Aborting `wanted` ends the attempt, and holds nothing against the task. */
export async function runAttempt(
  workshop: Workshop,
  pool: InstancePool,
  attempt: Attempt,
  wanted: AbortSignal,
): Promise<Verdict> {
  const { settings, jobs, log } = workshop;
  // The time limit and the task's own failure stop the work, but not the recording of its end.
  const [working, recording] = [new AbortController(), new AbortController()];
  wanted.addEventListener('abort', () => [working, recording].forEach((each) => each.abort()));
  const work = new Assignment(workshop, attempt, working);
  const record = new Assignment(workshop, attempt, recording);
  const limit = `the task ran for its limit of ${settings.maxTaskMs / 1000} seconds`;
  const timer = setTimeout(() => work.kill(limit), settings.maxTaskMs);

  let outputs: Outputs;
  try {
    wanted.throwIfAborted();
    if (attempt.value.failures > MAX_RETRIES) {
      throw new TaskError('InternalError', `the task lost its runner ${MAX_RETRIES + 1} times`);
    }
    outputs = await perform(work, pool).finally(() => clearTimeout(timer));
  } catch (thrown) {
    clearTimeout(timer);
    const error: unknown = thrown instanceof TaskError ? thrown : (working.signal.reason ?? thrown);
    if (!wanted.aborted && !failureOf(error)) {
      log.warn({ err: error, job: attempt.job.id, req_id: attempt.id }, 'an attempt failed');
    }
    const failure = wanted.aborted ? undefined : (failureOf(error) ?? lastStraw(attempt, error));
    if (failure)
      return fail(record, failure, error instanceof TaskError ? error.stderr : undefined);
    await jobs.tasks.release(attempt, !wanted.aborted, record.operation);
    return wanted.aborted ? 'abandoned' : 'retried';
  }
  return succeed(record, outputs);
}

/** The system's own faults are the user's to hear of only when no retry is left. */
function lastStraw({ value: task, id }: Attempt, error: unknown): Failure | undefined {
  if (task.failures < MAX_RETRIES) return undefined;
  if (isOutage(error)) return { code: 'ServiceUnavailableError', message: asError(error).message };
  return { code: 'InternalError', message: `the runner failed; its log has the cause under ${id}` };
}

async function fail(record: Assignment, failure: Failure, said?: Buffer): Promise<Verdict> {
  const path = `${record.outputBase}err.${record.attempt.id}`;
  // The error counts for more than its stderr, for which there may be no room.
  const isSaved =
    said &&
    (await record
      .inDirectory((directory) =>
        directory.put(directory.parse(path), contentsOf(said, 'text/plain')),
      )
      .catch(() => undefined));
  const outcome = { failure: { ...failure, stderr: isSaved && path } };
  return (await commit(record, outcome)) === 'won' ? 'failed' : 'abandoned';
}

async function succeed(record: Assignment, outputs: Outputs): Promise<Verdict> {
  const result = await commit(record, { outputs: outputs.forNextPhase() });
  if (result === 'lost') await discard(record, outputs.list);
  if (result !== 'won') return 'abandoned';

  const { value: task } = record.attempt;
  if (outputs.refersToJob || task.phase === 0) return 'succeeded';
  const used = 'input' in task ? [[task.input]] : inputsOfReducer(record, task.reducer);
  for await (const inputs of used) await discard(record, inputs);
  return 'succeeded';
}

/** A repeated commit that is refused may have been refused because the first one went through. */
async function commit(record: Assignment, outcome: Outcome): Promise<'won' | 'lost' | 'unknown'> {
  const { workshop, attempt } = record;
  let tries = 0;
  const isCommitted = await record.persist((operation) => {
    tries++;
    return workshop.jobs.tasks.finish(attempt, outcome, operation);
  });
  return isCommitted ? 'won' : tries === 1 ? 'lost' : 'unknown';
}

/** A crash before this leaves objects in the job's directory that nothing lists, and no worse. */
async function discard(record: Assignment, objects: Input[]): Promise<void> {
  const disposable = objects.filter(({ disposable }) => disposable !== undefined);
  await mapConcurrently(disposable, MAX_DELETES_IN_FLIGHT, (object) =>
    record.inDirectory((directory) => directory.discard(object)),
  );
}
