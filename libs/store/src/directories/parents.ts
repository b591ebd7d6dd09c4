import type { Found } from '@mobula/moray-client';
import { StoreError } from '../errors.ts';
import { openGuard } from '../metadata/guard.ts';
import type { Metadata } from '../metadata/metadata.ts';
import type { Operation } from '../operation.ts';
import { DIRECTORY_GUARDS, ENTRIES, type Entry } from './entries.ts';
import type { Path } from './path.ts';

const MAX_DIRECTORY_ENTRIES = 1_000_000;

export function parentOf(path: Path): Path {
  const { parent } = path;
  if (parent) return parent;
  const message = `${path.toString()} is a top-level directory, which cannot be replaced or removed`;
  throw new StoreError('TopLevelDirectory', message);
}

/** Reads the entry at `path`. If there is none, makes sure that its parent can take one. */
export async function readForWrite(
  metadata: Metadata,
  path: Path,
  operation: Operation,
): Promise<Found<Entry> | undefined> {
  const parent = parentOf(path);
  const [entry, guard] = await Promise.all([
    metadata.read(ENTRIES.row(path.key), operation),
    metadata.read(DIRECTORY_GUARDS.row(parent.key), operation),
  ]);
  if (entry) return entry;

  if ((guard?.value.entries ?? 0) >= MAX_DIRECTORY_ENTRIES) {
    const message = `${parent.toString()} already has ${MAX_DIRECTORY_ENTRIES} entries, the limit`;
    throw new StoreError('DirectoryFull', message);
  }
  if (parent.parent && guard?.value.state !== 'open') await open(metadata, parent, operation);
  return undefined;
}

async function open(metadata: Metadata, directory: Path, operation: Operation): Promise<void> {
  const row = ENTRIES.row(directory.key);
  const entry = await metadata.read(row, operation);
  if (entry?.value.type === 'object') {
    throw new StoreError('ParentNotDirectory', `${directory.toString()} is not a directory`);
  }

  const touch = row.add({ touches: 1 }, { match: { type: 'directory' } });
  if (entry && (await openGuard(metadata, DIRECTORY_GUARDS.row(directory.key), touch, operation))) {
    return;
  }
  throw new StoreError('NoSuchDirectory', `${directory.toString()} does not exist`);
}
