import type { Found } from '@mobula/moray-client';
import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { StoreError } from '../errors.ts';
import type { Metadata } from '../metadata/metadata.ts';
import type { Step } from '../metadata/table.ts';
import type { Attributes, ObjectAttributes, PlainName } from '../objects/object.ts';
import { releaseObject, removeObject } from '../objects/replace.ts';
import type { Operation } from '../operation.ts';
import {
  countEntries,
  DIRECTORY_GUARDS,
  type DirectoryEntry,
  ENTRIES,
  type Entry,
  placeOf,
} from './entries.ts';
import { type DirectoryPage, type DirectoryQuery, listDirectory } from './listing.ts';
import { parentOf, readForWrite } from './parents.ts';
import { notFound, PathName } from './path-name.ts';
import type { Path } from './path.ts';

/** The accounts' trees. A top-level directory always exists, and is stored only once changed. */
export class Directories {
  constructor(private readonly metadata: Metadata) {}

  /** The path as a place for an object. */
  name(path: Path): PlainName {
    return new PathName(this.metadata, path);
  }

  async find(path: Path, operation: Operation): Promise<Entry | undefined> {
    const found = await this.metadata.read(ENTRIES.row(path.key), operation);
    return entryAt(path, found);
  }

  async require(path: Path, operation: Operation): Promise<Entry> {
    const entry = await this.find(path, operation);
    if (!entry) throw notFound(path);
    return entry;
  }

  list(path: Path, query: DirectoryQuery, operation: Operation): Promise<DirectoryPage> {
    return listDirectory(this.metadata, path, query, operation);
  }

  /**
   * Makes `path` a directory, or gives the one that is there new attributes. An object that is
   * there is replaced. `admit` throws to refuse, or returns the attributes.
   */
  make(
    path: Path,
    admit: (current: Entry | undefined) => Promise<Attributes> | Attributes,
    operation: Operation,
  ): Promise<void> {
    const row = ENTRIES.row(path.key);
    return this.metadata.change(row, operation, async () => {
      const found = path.parent
        ? await readForWrite(this.metadata, path, operation)
        : await this.metadata.read(row, operation);
      const current = entryAt(path, found);
      const { headers, roles } = await admit(current);
      const put = (entry: DirectoryEntry) =>
        row.put({ ...entry, headers, roles, mtime: Date.now() }, found?.etag ?? null);

      let steps: Step[];
      if (current?.type === 'directory') {
        const same = isDeepStrictEqual([current.headers, current.roles], [headers, roles]);
        steps = same ? [] : [put(current)];
      } else if (current) {
        steps = [put(newDirectory(path)), ...releaseObject(this.name(path), current)];
      } else {
        steps = [put(newDirectory(path)), ...countEntries(parentOf(path), 1)];
      }
      return { steps, result: undefined };
    });
  }

  /** Replaces the attributes of an entry of either type. `admit` throws to refuse, or returns them. */
  update(
    path: Path,
    admit: (current: Entry) => Promise<Attributes | ObjectAttributes>,
    operation: Operation,
  ): Promise<Entry> {
    const row = ENTRIES.row(path.key);
    return this.metadata.change(row, operation, async () => {
      const found = await this.metadata.read(row, operation);
      const current = entryAt(path, found);
      if (!current) throw notFound(path);
      const updated = { ...current, ...(await admit(current)), mtime: Date.now() };
      return { steps: [row.put(updated, found?.etag ?? null)], result: updated };
    });
  }

  /** Deletes an object or an empty directory. `admit` throws to refuse. */
  delete(path: Path, admit: (current: Entry) => void, operation: Operation): Promise<void> {
    const name = this.name(path);
    const row = ENTRIES.row(path.key);
    return this.metadata.change(row, operation, async () => {
      const found = await this.metadata.read(row, operation);
      if (!found) throw notFound(path);
      const { value, etag } = found;
      admit(value);
      const steps =
        value.type === 'object'
          ? removeObject(name, { value, etag })
          : await this.removeDirectory(path, found, operation);
      return { steps, result: undefined };
    });
  }

  /** Takes step 2 of the removal in guard.ts, and returns step 3. */
  private async removeDirectory(
    path: Path,
    { etag }: Found<Entry>,
    operation: Operation,
  ): Promise<Step[]> {
    const row = DIRECTORY_GUARDS.row(path.key);
    await this.metadata.change(row, operation, async () => {
      const guard = await this.metadata.read(row, operation);
      if (guard?.value.entries) {
        throw new StoreError('DirectoryNotEmpty', `${path.toString()} is not empty`);
      }
      return { steps: guard ? [row.delete(guard.etag)] : [], result: undefined };
    });
    return [ENTRIES.row(path.key).delete(etag), ...countEntries(parentOf(path), -1)];
  }
}

function newDirectory(path: Path): DirectoryEntry {
  return {
    type: 'directory',
    ...placeOf(path),
    id: randomUUID(),
    headers: {},
    roles: [],
    mtime: 0,
  };
}

function entryAt(path: Path, found: Found<Entry> | undefined): Entry | undefined {
  if (found || path.parent) return found?.value;
  return { ...newDirectory(path), mtime: path.owner.createdAt };
}
