export {
  type Definition,
  definitionSchema,
  MAX_DEFINITION_BYTES,
  type Phase,
  reducersOf,
} from './definition.ts';
export { type Contents, contentsOf, JobDirectory } from './job-directory.ts';
export { type Job, pathInJob, type Progress, statusOf } from './job.ts';
export { JOB_TABLES, Jobs, MAX_INPUT_BATCH, takesInput } from './jobs.ts';
export { type ErrorCode, feedOf, type Input, type Report } from './ledger.ts';
export { isMissing } from './object-finder.ts';
export { type Holder, type RunnerReport, Runners, RUNNERS, wake } from './runners.ts';
export {
  ANYWHERE,
  type Attempt,
  type Failure,
  type Outcome,
  type Output,
  type QueuedTask,
  type Task,
} from './tasks.ts';
