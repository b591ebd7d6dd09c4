import { backgroundOperation, Blobs, type Operation, placementSchema, Store } from '@mobula/store';
import { type MetadataAccess, withMetadata } from './metadata-access.ts';
import type { RunningCluster } from './running-cluster.ts';

export interface StoreAccess extends MetadataAccess {
  cluster: RunningCluster;
  store: Store;
  blobs: Blobs;
  operation: Operation;
}

/** Runs `work` on the store itself, as a webapi or a keeper would. */
export function withStore<Result>(
  cluster: RunningCluster,
  work: (access: StoreAccess) => Promise<Result>,
): Promise<Result> {
  return withMetadata(cluster, async (access) => {
    const blobs = new Blobs({
      ...access,
      placement: placementSchema.parse(cluster.spec.placement),
    });
    try {
      const store = new Store(access.moray, blobs);
      return await work({ ...access, cluster, store, blobs, operation: backgroundOperation() });
    } finally {
      await blobs.close();
    }
  });
}
