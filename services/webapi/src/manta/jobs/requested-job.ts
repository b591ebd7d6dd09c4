import type { Action } from '@mobula/auth';
import { type Job, pathInJob, type Progress } from '@mobula/jobs';
import { type Entry, Path } from '@mobula/store';
import { HttpError } from '../../http/errors.ts';
import type { Call } from '../call.ts';
import { authorize } from '../directory/paths.ts';
import { resourceNotFound } from '../errors.ts';

const JOB_ID = /^[0-9a-f-]{36}$/;

/** The job in the route, judged on the role tags of its directory. */
export async function requestedJob(
  call: Call,
  action: Action,
): Promise<{ job: Job; progress: Progress }> {
  const { jobs, store, access, owner, exchange } = call;
  access.checkStanding();
  const id = call.param('id');
  if (!JOB_ID.test(id)) throw resourceNotFound(exchange.request.path);

  const path = pathInJob(owner, id);
  const [job, progress, directory] = await Promise.all([
    jobs.find(id, exchange),
    jobs.progress(id, exchange),
    access.unrestricted ? undefined : store.directories.find(path, exchange),
  ]);
  if (job?.owner.uuid !== owner.uuid || !progress) throw resourceNotFound(exchange.request.path);
  access.check(action, { path: path.toString(), roleTags: directory?.roles ?? [] });
  return { job, progress };
}

/** `/:login/jobs`, on whose role tags creating and listing are judged. */
export async function openJobsDirectory(call: Call, action: Action): Promise<[Path, Entry]> {
  const { store, access, owner, exchange } = call;
  access.checkStanding();
  const path = Path.parse(owner, 'jobs');
  const entry = await store.directories.require(path, exchange);
  authorize(access, action, path, entry);
  return [path, entry];
}

export function invalidJobState({ id }: Job, state: string): HttpError {
  return new HttpError(409, 'InvalidJobState', `job ${id} ${state}`);
}
