import { mapConcurrently } from './concurrently.ts';
import type { Extent } from './content.ts';
import type { NewBlob } from './new-blob.ts';
import type { StorageNode } from './storage-node.ts';

/**
 * Makes `blob` a second name for an extent's bytes. Each holder links its own copy, which takes the
 * same time at any size; for each that cannot, another node pulls one.
 */
export async function cloneExtent(
  blob: NewBlob,
  { blobId, size }: Extent,
  holders: StorageNode[],
): Promise<Extent> {
  const reachable = holders.filter((node) => node.isUp);
  await mapConcurrently(reachable, reachable.length, (node) =>
    blob.copyTo(node, (client) => client.link(blob, blobId, blob.requestId)),
  );
  await blob.fillFrom(holders, blobId, size);
  return blob.extent(size);
}
