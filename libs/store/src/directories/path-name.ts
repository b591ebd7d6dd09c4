import type { Found } from '@mobula/moray-client';
import { vnodeOf } from '@mobula/ring';
import { StoreError } from '../errors.ts';
import type { Metadata } from '../metadata/metadata.ts';
import type { Row, Step } from '../metadata/table.ts';
import { blobOwnerOf, type ObjectName, type Owner, type StoredObject } from '../objects/object.ts';
import type { Operation } from '../operation.ts';
import { countEntries, ENTRIES, type Entry, type ObjectEntry, placeOf } from './entries.ts';
import { parentOf, readForWrite } from './parents.ts';
import type { Path } from './path.ts';

/** A path, as a place for an object. */
export class PathName implements ObjectName {
  readonly owner: Owner;
  readonly row: Row<ObjectEntry>;
  readonly vnode: number;
  readonly blobOwner: string;
  private readonly parent: Path;

  constructor(
    private readonly metadata: Metadata,
    private readonly path: Path,
  ) {
    this.parent = parentOf(path);
    this.owner = path.owner;
    this.row = ENTRIES.row(path.key);
    this.vnode = vnodeOf(this.parent.key);
    this.blobOwner = blobOwnerOf(this.row);
  }

  async require(operation: Operation): Promise<Found<StoredObject>> {
    const found = await this.metadata.read(ENTRIES.row(this.path.key), operation);
    if (!found) throw notFound(this.path);
    return this.asObject(found);
  }

  async inspect(operation: Operation): Promise<Found<StoredObject> | undefined> {
    const found = await readForWrite(this.metadata, this.path, operation);
    return found && this.asObject(found);
  }

  record(object: StoredObject): ObjectEntry {
    return { type: 'object', ...placeOf(this.path), ...object };
  }

  guard(change: number): Step[] {
    return countEntries(this.parent, change);
  }

  private asObject({ value, etag }: Found<Entry>): Found<StoredObject> {
    if (value.type === 'object') return { value, etag };
    throw new StoreError('IsDirectory', `${this.path.toString()} is a directory`);
  }
}

export function notFound(path: Path): StoreError {
  return new StoreError('NoSuchPath', `${path.toString()} was not found`);
}
