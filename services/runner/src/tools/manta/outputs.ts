// How a PUT tells the proxy that its object is an output of the task.
import { randomUUID } from 'node:crypto';
import { parseInteger } from '../arguments.ts';
import { UsageError } from '../tool.ts';
import type { Headers } from './headers.ts';
import { resolvePath } from './paths.ts';

export const MAX_REDUCERS = 128;

export const REDUCER_FLAG = { reducer: { type: 'string', short: 'r' } } as const;

export function parseReducer(text: string | undefined): number | undefined {
  return text === undefined ? undefined : parseInteger('-r', text, 0, MAX_REDUCERS - 1);
}

/** With no `reducer`, the job picks one. */
export function outputHeaders(reducer: number | undefined): Headers {
  return {
    'x-manta-stream': 'stdout',
    ...(reducer !== undefined && { 'x-manta-reducer': String(reducer) }),
  };
}

/** A name that no other call will get. The job deletes an intermediate object only if it has this form. */
export function newOutputPath(env: NodeJS.ProcessEnv): string {
  if (!env.MANTA_OUTPUT_BASE) {
    throw new UsageError(
      "MANTA_OUTPUT_BASE is not set; pass the task's environment on to this tool",
    );
  }
  return resolvePath(env.MANTA_OUTPUT_BASE + randomUUID(), env);
}
