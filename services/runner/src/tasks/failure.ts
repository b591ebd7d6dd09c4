import { AuthError } from '@mobula/auth';
import { type ErrorCode, type Failure, isMissing } from '@mobula/jobs';
import { NamedError } from '@mobula/runtime';
import { isStoreError } from '@mobula/store';
import { setTimeout as sleep } from 'node:timers/promises';

/** How long a step waits for the store to come back, before its whole attempt is given up. */
const PATIENCE_MS = 30_000;
const FIRST_PAUSE_MS = 50;
const MAX_PAUSE_MS = 2000;

/** A task's own fault, or its input's. Another attempt would fare no better. */
export class TaskError extends Error {
  override readonly name = 'TaskError';
  /** What the command said, to be saved for its user. */
  stderr: Buffer | undefined;

  constructor(
    readonly code: ErrorCode,
    message: string,
  ) {
    super(message);
  }
}

/** Undefined if the fault is the system's, so that the task is tried again. */
export function failureOf(error: unknown): Failure | undefined {
  const code = codeOf(error);
  return code && { code, message: (error as Error).message };
}

function codeOf(error: unknown): ErrorCode | undefined {
  if (error instanceof TaskError) return error.code;
  if (error instanceof AuthError) return 'AuthorizationError';
  if (isStoreError(error, 'IsDirectory')) return 'InvalidArgumentError';
  // There is no place for the output.
  if (
    isStoreError(error, 'QuotaExceeded', 'DirectoryFull', 'NoSuchDirectory', 'ParentNotDirectory')
  ) {
    return 'UserTaskError';
  }
  return isMissing(error) ? 'ResourceNotFoundError' : undefined;
}

export function isOutage(error: unknown): boolean {
  const unavailable = ['MetadataUnavailable', 'StorageUnavailable', 'OutcomeUnknown'] as const;
  return (
    error instanceof NamedError || isStoreError(error, 'Contended', 'Overloaded', ...unavailable)
  );
}

/** Repeats a step, which must be safe to repeat, while the store is unavailable. */
export async function persist<Result>(
  step: () => Promise<Result>,
  signal: AbortSignal,
): Promise<Result> {
  const deadline = Date.now() + PATIENCE_MS;
  for (let pauseMs = FIRST_PAUSE_MS; ; pauseMs = Math.min(2 * pauseMs, MAX_PAUSE_MS)) {
    try {
      return await step();
    } catch (error) {
      if (!isOutage(error) || Date.now() > deadline) throw error;
      await sleep(pauseMs, undefined, { signal });
    }
  }
}
