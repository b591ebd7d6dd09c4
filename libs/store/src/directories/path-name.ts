import type { Found } from '@mobula/moray-client';
import { vnodeOf } from '@mobula/ring';
import { StoreError } from '../errors.ts';
import type { Metadata } from '../metadata/metadata.ts';
import type { Row, Step } from '../metadata/table.ts';
import {
  blobOwnerOf,
  type Owner,
  type PlainName,
  type Slot,
  type StoredObject,
} from '../objects/object.ts';
import { plainSlot } from '../objects/replace.ts';
import type { Operation } from '../operation.ts';
import { countEntries, ENTRIES, type Entry, type ObjectEntry, placeOf } from './entries.ts';
import { parentOf, readForWrite } from './parents.ts';
import type { Path } from './path.ts';

/** A path, as a place for an object. */
export class PathName implements PlainName {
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

  async inspect(operation: Operation): Promise<Slot> {
    const found = await readForWrite(this.metadata, this.path, operation);
    return plainSlot(this, found && this.asObject(found));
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
