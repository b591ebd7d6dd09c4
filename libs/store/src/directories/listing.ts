import { filters } from '@mobula/moray-client';
import type { Keyed, Metadata } from '../metadata/metadata.ts';
import type { Operation } from '../operation.ts';
import {
  DIRECTORY_GUARDS,
  type DirectoryEntry,
  ENTRIES,
  type Entry,
  type ObjectEntry,
} from './entries.ts';
import type { Path } from './path.ts';

const LISTED_FIELDS = [
  'name',
  'type',
  'mtime',
  'etag',
  'contentLength',
  'contentType',
  'contentMD5',
  'durability',
  'headers',
] as const;

export type ListedEntry =
  | Pick<DirectoryEntry, 'name' | 'type' | 'mtime'>
  | Pick<ObjectEntry, (typeof LISTED_FIELDS)[number]>;

export interface DirectoryQuery {
  sortBy: 'name' | 'mtime';
  descending: boolean;
  /** The name or time at which to start, itself included. */
  from: string | number | undefined;
  type: 'directory' | 'object' | undefined;
  limit: number;
}

export interface DirectoryPage {
  entries: ListedEntry[];
  /** All the directory's entries, whatever the query. */
  total: number;
}

export async function listDirectory(
  metadata: Metadata,
  { key }: Path,
  query: DirectoryQuery,
  operation: Operation,
): Promise<DirectoryPage> {
  const [entries, guard] = await Promise.all([
    query.limit === 0 ? [] : readEntries(metadata, key, query, operation),
    metadata.read(DIRECTORY_GUARDS.row(key), operation),
  ]);
  return { entries, total: guard?.value.entries ?? 0 };
}

async function readEntries(
  metadata: Metadata,
  key: string,
  { sortBy, descending, from, type, limit }: DirectoryQuery,
  operation: Operation,
): Promise<ListedEntry[]> {
  const page = { hashkey: key, limit, fields: [...LISTED_FIELDS] };
  // The usual query can be a scan, whose rows cost much less than a find's.
  if (sortBy === 'name' && !descending && type === undefined) {
    const range = { ...page, prefix: `${key}/`, childrenFrom: String(from ?? '') };
    const rows = (await metadata.scan(ENTRIES, range, operation)) as Keyed<Entry>[];
    return rows.map(({ value }) => value);
  }

  const terms: [string, ...string[]] = [filters.equals('dirname', key)];
  if (from !== undefined) terms.push((descending ? filters.atMost : filters.atLeast)(sortBy, from));
  if (type !== undefined) terms.push(filters.equals('type', type));
  const sort = { attribute: sortBy, order: descending ? 'DESC' : 'ASC' } as const;
  return metadata.find(ENTRIES, filters.and(...terms), { ...page, sort }, operation);
}
