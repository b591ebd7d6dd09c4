import { randomUUID } from 'node:crypto';
import type { Extent } from '../blobs/content.ts';
import { type Step, Table } from '../metadata/table.ts';
import type { ObjectName } from './object.ts';

/** Copies that a commit stopped naming. They stay readable until they are collected. */
export interface Garbage {
  blobOwner: string;
  extents: Extent[];
  /** Epoch milliseconds. */
  queuedAt: number;
}

/**
 * Keyed by `<time>/<uuid>/<vnode>`, so that a scan meets the oldest first. What waits for a node to
 * come back has `waiting/<node>` in place of the time.
 */
export const GARBAGE = new Table<Garbage>('manta_fastdelete_queue', 'vnode');

/** The steps that queue copies, for the commit that lets go of them. */
export function queueBlobs(
  { blobOwner, vnode }: Pick<ObjectName, 'blobOwner' | 'vnode'>,
  { extents }: { extents: Extent[] },
  place?: string,
): Step[] {
  if (extents.length === 0) return [];
  const now = new Date();
  const row = GARBAGE.row(`${place ?? now.toISOString()}/${randomUUID()}/${vnode}`);
  return [row.put({ blobOwner, extents, queuedAt: now.getTime() }, null)];
}
