import { compareUtf8 } from '@mobula/runtime';
import type { DirectoryPage, DirectoryQuery, ListedEntry } from '@mobula/store';
import type { OutgoingHttpHeaders } from 'node:http';
import { HttpError } from '../../http/errors.ts';
import { isoTime } from '../../http/time.ts';
import type { Call } from '../call.ts';
import { jsonLines } from '../json.ts';
import { invalidParameter, nameParameter, requestedLimit } from '../paging.ts';

const DEFAULT_PAGE_SIZE = 256;

export function requestedQuery({ query, method, caller }: Call): DirectoryQuery {
  const sort = query.get('sort') ?? 'name';
  // These two let an operator list cheaply in Manta. Here every listing is cheap.
  if ((sort === 'none' || query.get('skip_owner_check') === 'true') && !caller.account?.operator) {
    const message = 'sort=none and skip_owner_check are for operators';
    throw new HttpError(403, 'QueryParameterForbidden', message);
  }

  const sortBy = sort === 'mtime' ? 'mtime' : 'name';
  const marker = nameParameter(query, 'marker');
  const directories = query.has('dir') || query.has('directory');
  const objects = query.has('obj') || query.has('object');
  const limit = requestedLimit(query, DEFAULT_PAGE_SIZE);
  return {
    sortBy,
    // Times run newest first.
    descending: (sortBy === 'mtime') !== (query.get('sort_order') === 'reverse'),
    from: sortBy === 'mtime' && marker !== undefined ? parseTime(marker) : marker,
    type: directories === objects ? undefined : directories ? 'directory' : 'object',
    limit: method === 'HEAD' ? 0 : limit,
  };
}

/** Answers a query on a directory that is not stored as one. */
export function pageInMemory(entries: ListedEntry[], query: DirectoryQuery): DirectoryPage {
  const { sortBy, descending, from, type, limit } = query;
  const compare = (a: string | number, b: string | number) =>
    (descending ? -1 : 1) * (typeof a === 'number' ? a - Number(b) : compareUtf8(a, String(b)));
  const page = entries
    .filter((entry) => type === undefined || entry.type === type)
    .filter((entry) => from === undefined || compare(entry[sortBy], from) >= 0)
    .sort((a, b) => compare(a[sortBy], b[sortBy]))
    .slice(0, limit);
  return { entries: page, total: entries.length };
}

export function sendListing(
  { exchange, method }: Call,
  { entries, total }: DirectoryPage,
  storedHeaders: OutgoingHttpHeaders = {},
): void {
  const headers = {
    ...storedHeaders,
    'Content-Type': 'application/x-json-stream; type=directory',
    'Result-Set-Size': total,
  };
  if (method === 'HEAD') exchange.replyToHead(200, headers);
  else exchange.reply(200, headers, jsonLines(entries.map(describe)));
}

function describe(entry: ListedEntry): object {
  const { name, type } = entry;
  const mtime = isoTime(entry.mtime);
  if (entry.type === 'directory') return { name, type, mtime };
  const { etag, contentLength: size, contentType, contentMD5, durability } = entry;
  const contentDisposition = entry.headers['content-disposition'];
  return { name, etag, size, type, contentType, contentMD5, mtime, durability, contentDisposition };
}

function parseTime(marker: string): number {
  const time = Date.parse(marker);
  if (Number.isNaN(time)) throw invalidParameter('marker', marker, 'sort=mtime needs a date');
  return time;
}
