import { type Container, type Guard, OPEN } from '../metadata/guard.ts';
import { type Step, Table } from '../metadata/table.ts';
import type { Attributes, StoredObject } from '../objects/object.ts';
import type { Path } from './path.ts';

interface Placed {
  owner: string;
  /** The parent's key. */
  dirname: string;
  name: string;
}

export interface DirectoryEntry extends Placed, Attributes, Container {
  type: 'directory';
  /** Tells this directory from an earlier one at the same path. */
  id: string;
  mtime: number;
}

export interface ObjectEntry extends Placed, StoredObject {
  type: 'object';
}

export type Entry = DirectoryEntry | ObjectEntry;

/** Keyed by path and routed by parent, so a directory's entries share a vnode. */
export const ENTRIES = new Table<Entry>('manta', 'parent', {
  index: {
    dirname: { type: 'string' },
    name: { type: 'string' },
    type: { type: 'string' },
    mtime: { type: 'number' },
  },
  sqlIndexes: [
    ['dirname', 'name'],
    ['dirname', 'mtime'],
  ],
});

/** Keyed by the directory's path, which puts each guard in its entries' vnode. */
export const DIRECTORY_GUARDS = new Table<Guard>('manta_directory_counts', 'key');

export function placeOf({ owner, key, name }: Path): Placed {
  return { owner: owner.uuid, dirname: key.slice(0, key.lastIndexOf('/')), name };
}

/** The steps that change the number of a directory's entries, and require it to exist. */
export function countEntries(directory: Path, change: number): Step[] {
  if (change === 0) return [];
  // Nothing can remove a top-level directory, so its guard needs no careful opening.
  const initial = directory.parent ? undefined : { ...OPEN, id: directory.top };
  return [DIRECTORY_GUARDS.row(directory.key).add({ entries: change }, { match: OPEN, initial })];
}
