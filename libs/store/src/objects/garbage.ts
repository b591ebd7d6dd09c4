import { randomUUID } from 'node:crypto';
import type { Content, Extent } from '../blobs/content.ts';
import { type Step, Table } from '../metadata/table.ts';
import type { ObjectName } from './object.ts';

/** Blobs that a commit stopped naming. They stay readable until they are collected. */
interface Garbage {
  blobOwner: string;
  extents: Extent[];
  /** Epoch milliseconds. */
  queuedAt: number;
}

/** Keyed by time, so that a scan meets the oldest first. */
export const GARBAGE = new Table<Garbage>('manta_fastdelete_queue', 'vnode');

/** The steps that queue blobs, for the commit that lets go of them. */
export function queueBlobs({ blobOwner, vnode }: ObjectName, { extents }: Content): Step[] {
  if (extents.length === 0) return [];
  const now = new Date();
  const row = GARBAGE.row(`${now.toISOString()}/${randomUUID()}/${vnode}`);
  return [row.put({ blobOwner, extents, queuedAt: now.getTime() }, null)];
}
