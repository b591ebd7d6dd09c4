import {
  hasStatus,
  type HeaderValues,
  jsonLines,
  request,
  type Transfer,
  upload,
  withQuery,
} from '../api/http.ts';
import { href } from '../shell/router.ts';
import { type Entry, type Listing, type ListQuery, PAGE_SIZE, type Space } from './space.ts';

type Listed = Omit<Entry, 'key' | 'kind'> & { type: string };

/** An account's tree, through Manta's Directory API. Keys are such as `stor/notes/a.txt`. */
export class DirectorySpace implements Space {
  readonly root: string;
  readonly needsFolders = true;

  constructor(readonly account: string) {
    this.root = `/${account}/`;
  }

  href(folder: string, open?: string): string {
    return href(['files', this.account], { path: folder, open });
  }

  target(key: string): string {
    const segments = [this.account, ...key.split('/').filter(Boolean)];
    // A browser would resolve these, and so send the request to another path.
    if (segments.includes('.') || segments.includes('..')) {
      throw new Error('a path may not hold "." or ".."');
    }
    return `/manta/${segments.map(encodeURIComponent).join('/')}`;
  }

  async list(folder: string, { startsWith = '', cursor }: ListQuery): Promise<Listing> {
    // The top level leaves out the name that is its marker, and is too short to need one.
    const start = folder === '' || startsWith === '' ? undefined : startsWith;
    // A page starts at its marker, so the one entry too many is where the next starts.
    const query = { limit: PAGE_SIZE + 1, marker: cursor ?? start };
    const response = await request('GET', withQuery(this.target(folder), query));
    if (!response.headers.has('result-set-size')) {
      await response.body?.cancel();
      throw new Error(`${this.root}${folder.slice(0, -1)} is an object, not a folder`);
    }
    const entries = (await jsonLines<Listed>(response))
      .filter(({ name }) => name.startsWith(startsWith))
      .map(({ type, ...entry }): Entry =>
        type === 'directory'
          ? { ...entry, kind: 'folder', key: `${folder}${entry.name}/` }
          : { ...entry, kind: 'object', key: folder + entry.name },
      );
    const total = startsWith ? undefined : Number(response.headers.get('result-set-size'));
    return { entries: entries.slice(0, PAGE_SIZE), next: entries[PAGE_SIZE]?.name, total };
  }

  /** A PUT would reset a directory's metadata and role tags, and would replace an object. */
  async makeFolder(folder: string, stop?: AbortSignal): Promise<void> {
    const target = this.target(folder);
    const found = await request('HEAD', target).catch((error: unknown) => {
      if (!hasStatus(error, 404)) throw error;
    });
    if (found?.headers.has('result-set-size')) return;
    if (found) throw new Error(`there is an object at ${this.root}${folder.slice(0, -1)}`);
    stop?.throwIfAborted();
    const headers = { 'Content-Type': 'application/json; type=directory', 'If-None-Match': '*' };
    await request('PUT', target, { headers });
  }

  /** The condition spares an object that has taken the name. */
  async removeFolder(folder: string): Promise<void> {
    await request('DELETE', this.target(folder), { headers: { 'If-Match': '""' } });
  }

  async put(key: string, file: File, condition: HeaderValues, transfer: Transfer): Promise<void> {
    // Given an extension for a type, the server looks it up.
    const type = file.type || (/\.(\w+)$/.exec(key)?.[1] ?? 'application/octet-stream');
    await upload(this.target(key), file, { ...condition, 'Content-Type': type }, transfer);
  }
}
