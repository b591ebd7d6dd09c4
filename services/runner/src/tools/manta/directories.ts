import { posix } from 'node:path';
import { text } from 'node:stream/consumers';
import { isRefusal, Refusal, type Client } from './client.ts';
import type { Headers } from './headers.ts';
import { isTopLevel } from './paths.ts';

const PAGE_ENTRIES = 1024;

/** One line of a listing. */
export interface Entry {
  name: string;
  type: 'directory' | 'object';
  mtime: string;
  size?: number;
  etag?: string;
}

export interface ListOptions {
  marker?: string;
  byTime?: boolean;
  reverse?: boolean;
  type?: Entry['type'];
}

export async function describe(client: Client, path: string): Promise<Entry> {
  const headers = await client.send({ method: 'HEAD', path });
  const name = posix.basename(path);
  const mtime = new Date(headers['last-modified'] ?? 0).toISOString();
  // An object can be stored with any content type, a directory's too, but only objects have etags.
  if (headers.etag === undefined) return { name, type: 'directory', mtime };
  return {
    name,
    type: 'object',
    mtime,
    size: Number(headers['content-length']),
    etag: headers.etag,
  };
}

export async function describeIfPresent(client: Client, path: string): Promise<Entry | undefined> {
  try {
    return await describe(client, path);
  } catch (error) {
    if (error instanceof Refusal && error.status === 404) return undefined;
    throw error;
  }
}

/** This replaces whatever is at `path`, even an object, so it is for paths seen to be free. */
export async function putDirectory(client: Client, path: string, headers?: Headers): Promise<void> {
  const type = { 'content-type': 'application/json; type=directory' };
  await client.send({ method: 'PUT', path, headers: { ...headers, ...type } });
}

/**
 * Runs `create`, and if `path` turns out to lack a parent, makes that and runs it again. Working
 * from the bottom up touches no directory that exists, whose headers and role tags would be lost.
 */
export async function withParents(
  client: Client,
  path: string,
  create: () => Promise<void>,
): Promise<void> {
  try {
    await create();
  } catch (error) {
    const parent = posix.dirname(path);
    if (!isRefusal(error, 'DirectoryDoesNotExist') || isTopLevel(parent)) throw error;
    await withParents(client, parent, () => putDirectory(client, parent));
    await create();
  }
}

/** A directory's entries, a page at a time. */
export async function* list(
  client: Client,
  path: string,
  { marker, byTime, reverse, type }: ListOptions = {},
): AsyncGenerator<Entry[]> {
  const markerOf = (entry: Entry) => (byTime ? entry.mtime : entry.name);
  // A page begins with the entries that equal its marker, which the page before it ended with.
  let repeated = new Set<string>();
  for (;;) {
    const query = {
      limit: String(PAGE_ENTRIES),
      ...(marker !== undefined && { marker }),
      ...(byTime && { sort: 'mtime' }),
      ...(reverse && { sort_order: 'reverse' }),
      ...(type && { [type]: 'true' }),
    };
    const lines = (await text(await client.open({ method: 'GET', path, query }))).split('\n');
    const page = lines.filter(Boolean).map((line) => JSON.parse(line) as Entry);
    yield page.filter(({ name }) => !repeated.has(name));

    const last = page[PAGE_ENTRIES - 1];
    if (!last) return;
    if (markerOf(last) === marker) {
      throw new Error(`${path}: too many entries share the time ${marker}; list it by name`);
    }
    marker = markerOf(last);
    repeated = new Set(page.filter((entry) => markerOf(entry) === marker).map(({ name }) => name));
  }
}
