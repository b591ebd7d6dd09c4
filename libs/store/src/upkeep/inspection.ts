import { isMakoError, MAX_VERIFY_BYTES } from '@mobula/mako-client';
import type { Extent } from '../blobs/content.ts';
import { DAMAGE_ERRORS } from '../blobs/failure.ts';
import type { StorageNode } from '../blobs/storage-node.ts';

export type CopyState = 'good' | 'missing' | 'corrupt' | 'unreachable';

/** Waits until a node may be made to read or write this many more bytes. */
export type Throttle = (node: string, bytes: number) => Promise<void> | void;

export function isDamaged(state: CopyState): boolean {
  return state === 'missing' || state === 'corrupt';
}

/** Whether a copy is there, and of the right size. */
export function findCopy(node: StorageNode, { blobId, size }: Extent): Promise<CopyState> {
  if (!node.isUp) return Promise.resolve('unreachable');
  return node
    .use((client) => client.stat(blobId))
    .then((found) => (found.size === size ? 'good' : 'corrupt'), stateAfter);
}

/** Has the node read back every block of a copy. */
export async function verifyCopy(
  node: StorageNode,
  extent: Extent,
  throttle?: Throttle,
): Promise<CopyState> {
  let state = await findCopy(node, extent);
  for (let start = 0; state === 'good' && start < extent.size; start += MAX_VERIFY_BYTES) {
    const end = Math.min(extent.size, start + MAX_VERIFY_BYTES);
    await throttle?.(node.id, end - start);
    state = await node
      .use((client) => client.verify(extent.blobId, start, end))
      .then(() => 'good', stateAfter);
  }
  return state;
}

function stateAfter(error: unknown): CopyState {
  if (isMakoError(error, 'BlobNotFoundError')) return 'missing';
  return isMakoError(error, ...DAMAGE_ERRORS) ? 'corrupt' : 'unreachable';
}
