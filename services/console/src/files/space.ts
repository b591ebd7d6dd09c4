import { type HeaderValues, request, type Transfer } from '../api/http.ts';

export const PAGE_SIZE = 100;

export interface Entry {
  /** From the top of its space. A folder's ends in a slash. */
  key: string;
  /** Within the folder that was listed. */
  name: string;
  /** `deleted` is a name that has only older versions. */
  kind: 'folder' | 'object' | 'deleted';
  size?: number;
  mtime?: string;
  etag?: string;
}

export interface ListQuery {
  startsWith?: string;
  cursor?: string;
  withDeleted?: boolean;
}

export interface Listing {
  entries: Entry[];
  next: string | undefined;
  /** The folder's size, where that is known. */
  total?: number;
}

/** An account's directories, or one bucket: a tree of names, whichever API stands behind it. */
export interface Space {
  /** What goes before a key to name it in full, such as `/alice/` or `s3://photos/`. */
  readonly root: string;
  readonly account: string;
  /** The route to a folder, perhaps with an object open. */
  href(folder: string, open?: string): string;
  target(key: string, versionId?: string): string;
  list(folder: string, query: ListQuery): Promise<Listing>;
  /** Leaves one that exists as it is. */
  makeFolder(folder: string, stop?: AbortSignal): Promise<void>;
  /** Of one that has been emptied. */
  removeFolder(folder: string): Promise<void>;
  /** Whether an object needs its folder to exist first. */
  readonly needsFolders: boolean;
  put(key: string, file: File, condition: HeaderValues, transfer: Transfer): Promise<void>;
}

/** The folder that holds an object. */
export function folderOf(key: string): string {
  return key.slice(0, key.lastIndexOf('/') + 1);
}

export function baseName(key: string): string {
  return key.slice(folderOf(key).length) || key;
}

export function foldersFirst(entries: Entry[]): Entry[] {
  return entries.toSorted((a, b) => Number(b.kind === 'folder') - Number(a.kind === 'folder'));
}

/** Everything under a folder, each subfolder after its contents. */
export async function* walk(space: Space, folder: string): AsyncGenerator<Entry> {
  let cursor: string | undefined;
  do {
    const { entries, next } = await space.list(folder, { cursor });
    for (const entry of entries) {
      if (entry.kind === 'folder') yield* walk(space, entry.key);
      yield entry;
    }
    cursor = next;
  } while (cursor !== undefined);
}

export interface Description {
  size: number;
  etag: string | undefined;
  type: string;
  /** Under the names that the API gave them. */
  headers: Map<string, string>;
}

export async function describe(space: Space, key: string, versionId?: string) {
  const headers = new Map<string, string>();
  for (const [name, value] of (await request('HEAD', space.target(key, versionId))).headers) {
    // The console's port puts its own in place of these, and passes on the originals as Stored-NAME.
    if (/^(content-(type|disposition)|cache-control)$/.test(name)) continue;
    headers.set(name.replace(/^stored-/, ''), asUtf8(value));
  }
  const description: Description = {
    size: Number(headers.get('content-length')),
    etag: headers.get('etag'),
    type: headers.get('content-type') ?? '',
    headers,
  };
  return description;
}

/** A browser gives each byte of a header as one character. */
function asUtf8(value: string): string {
  return new TextDecoder().decode(Uint8Array.from(value, (byte) => byte.charCodeAt(0)));
}
