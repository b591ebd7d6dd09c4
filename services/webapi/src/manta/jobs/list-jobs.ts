import { roleTagHeader } from '../attributes.ts';
import type { Call } from '../call.ts';
import { requestedQuery, sendListing } from '../directory/listing.ts';
import { jsonLines } from '../json.ts';
import { invalidParameter } from '../paging.ts';
import { openJobsDirectory } from './requested-job.ts';

const FILTERS = ['state', 'status', 'name'];

/** Without a filter, the jobs' directories: every job that its owner has not removed. */
export async function listJobs(call: Call): Promise<void> {
  const { store, exchange, query } = call;
  if (FILTERS.some((filter) => query.has(filter))) return listRecent(call, false);
  const [path, entry] = await openJobsDirectory(call, 'listjobs');
  const page = await store.directories.list(path, requestedQuery(call), exchange);
  sendListing(call, page, roleTagHeader(call, entry));
}

export function listLiveJobs(call: Call): Promise<void> {
  return listRecent(call, true);
}

async function listRecent(call: Call, onlyLive: boolean): Promise<void> {
  const { jobs, owner, exchange, query } = call;
  await openJobsDirectory(call, 'listjobs');
  const state = query.get('state') || query.get('status');
  if (state && state !== 'running' && state !== 'live') {
    throw invalidParameter('state', state, 'use running or live');
  }
  const name = query.get('name') || undefined;
  if (name !== undefined && !/^[\w-]+$/.test(name)) {
    throw invalidParameter('name', name, 'use letters, digits, _ and -');
  }

  const filter = { name, onlyLive: onlyLive || Boolean(state) };
  const entries = (await jobs.list(owner.uuid, filter, exchange)).map(({ id, createdAt }) => ({
    name: id,
    type: 'directory',
    mtime: new Date(createdAt).toISOString(),
  }));
  const headers = { 'Content-Type': 'application/x-json-stream; type=job' };
  exchange.reply(200, headers, jsonLines(entries));
}
