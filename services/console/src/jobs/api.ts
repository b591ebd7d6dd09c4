// Manta's jobs API.
import { useQuery } from '@tanstack/preact-query';
import { hasStatus, jsonLines, readStart, request, withQuery } from '../api/http.ts';

const PAGE_SIZE = 25;
const POLL_MS = 1000;
const MAX_LIST_BYTES = 256 * 1024;
const MAX_LINES = 200;
const INPUTS_PER_REQUEST = 1000;

export interface Phase {
  type: 'map' | 'reduce';
  exec: string;
  count?: number;
}

export interface Job {
  id: string;
  name: string;
  state: 'queued' | 'running' | 'done';
  cancelled: boolean;
  inputDone: boolean;
  phases: Phase[];
  timeCreated: string;
  timeDone?: string;
  stats?: Partial<Record<'errors' | 'outputs' | 'retries' | 'tasks' | 'tasksDone', number>>;
}

export interface JobError {
  what: string;
  code: string;
  message: string;
  /** The path of an object that holds it. */
  stderr?: string;
}

/** Newest first. */
export function useJobIds(account: string, marker: string | undefined) {
  const target = withQuery(`/manta/${account}/jobs`, {
    sort: 'mtime',
    limit: PAGE_SIZE + 1,
    marker,
  });
  return useQuery({
    queryKey: [target],
    refetchInterval: 5 * POLL_MS,
    queryFn: async () => {
      const found = await jsonLines<{ name: string; mtime: string }>(await request('GET', target));
      return {
        ids: found.slice(0, PAGE_SIZE).map(({ name }) => name),
        next: found[PAGE_SIZE]?.mtime,
      };
    },
  });
}

/** Follows a job until it is done. */
export function useJob(account: string, id: string) {
  return useQuery({
    queryKey: ['job', account, id],
    queryFn: async () => (await (await readRecord(account, id, 'status')).json()) as Job,
    refetchInterval: ({ state: { data } }) => (data && data.state !== 'done' ? POLL_MS : false),
  });
}

/** The first lines of one of a job's lists. They are read again as the job moves on. */
export function useJobList(account: string, job: Job, list: 'in' | 'out' | 'err') {
  return useQuery({
    queryKey: ['job', account, job.id, list, job.state, job.stats],
    placeholderData: (previous: { lines: string[]; isWhole: boolean } | undefined) => previous,
    gcTime: 0,
    queryFn: async () => {
      const start = await readStart(await readRecord(account, job.id, list), MAX_LIST_BYTES);
      // The last piece is empty, or a line that was cut short.
      const lines = new TextDecoder().decode(start.bytes).split('\n').slice(0, -1);
      return {
        lines: lines.slice(0, MAX_LINES),
        isWhole: start.isWhole && lines.length <= MAX_LINES,
      };
    },
  });
}

/**
 * Returns its id. A job that did not get all its inputs is cancelled, lest it seem to have them. So
 * is one that `stop` comes too late to prevent.
 */
export async function createJob(
  account: string,
  job: Pick<Job, 'name' | 'phases'>,
  inputs: string[],
  stop: AbortSignal,
) {
  stop.throwIfAborted();
  const created = await request('POST', `/manta/${account}/jobs`, {
    headers: { 'Content-Type': 'application/json; type=job' },
    body: JSON.stringify(job),
  });
  const id = created.headers.get('location')?.split('/').at(-1) ?? '';
  try {
    for (let start = 0; start < inputs.length; start += INPUTS_PER_REQUEST) {
      stop.throwIfAborted();
      const body = inputs.slice(start, start + INPUTS_PER_REQUEST).join('\n');
      const headers = { 'Content-Type': 'text/plain' };
      await request('POST', `${targetOf(account, id)}/live/in`, { headers, body });
    }
    stop.throwIfAborted();
    await steer(account, id, 'in/end');
    stop.throwIfAborted();
  } catch (error) {
    await steer(account, id, 'cancel').catch((cause: unknown) => {
      if (stop.aborted)
        throw new Error(`the job ${id} began, and could not be cancelled`, { cause });
    });
    throw error;
  }
  return id;
}

export async function steer(
  account: string,
  id: string,
  order: 'cancel' | 'in/end',
): Promise<void> {
  await request('POST', `${targetOf(account, id)}/live/${order}`);
}

/** Some time after its end, a job is known only by the objects in its directory. */
async function readRecord(account: string, id: string, part: string): Promise<Response> {
  const job = targetOf(account, id);
  return request('GET', `${job}/live/${part}`).catch((error: unknown) => {
    if (!hasStatus(error, 404)) throw error;
    return request('GET', `${job}/${part === 'status' ? 'job.json' : `${part}.txt`}`);
  });
}

function targetOf(account: string, id: string): string {
  return `/manta/${account}/jobs/${encodeURIComponent(id)}`;
}
