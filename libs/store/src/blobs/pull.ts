import {
  isMakoError,
  type MakoClient,
  MAX_SOURCES,
  type Pull,
  type Stored,
  type Target,
} from '@mobula/mako-client';
import { unreadable } from './failure.ts';
import type { StorageNode } from './storage-node.ts';

/** Has a node fetch a blob from `holders`. A `StoreError` says that they are at fault, and not it. */
export async function pull(
  client: MakoClient,
  target: Target,
  blob: Omit<Pull, 'sources'>,
  holders: StorageNode[],
  requestId: string,
): Promise<Stored> {
  const blame = (error?: unknown) =>
    unreadable(
      blob.from,
      holders.map((node) => ({ node, error: node.isUp ? error : undefined })),
    );
  const sources = holders.flatMap(({ address }) => address ?? []).slice(0, MAX_SOURCES);
  if (sources.length === 0) throw blame();
  return client.pull(target, { ...blob, sources }, requestId).catch((error: unknown) => {
    throw isMakoError(error, 'SourceFailedError') ? blame(error) : error;
  });
}
