import { Auth } from '@mobula/auth';
import { vnodeOf } from '@mobula/ring';
import { asError, NamedError } from '@mobula/runtime';
import {
  BucketName,
  type Extent,
  noSuchObject,
  type Operation,
  type Owner,
  Path,
  type Store,
} from '@mobula/store';
import type { RunningCluster } from './running-cluster.ts';
import { withStore } from './store-access.ts';

interface Copy {
  instance: string;
  /** Null for a packed blob, and when the node could not say. */
  file: string | null;
  error?: string;
}

export interface Location {
  shard: string;
  extents: { blobId: string; size: number; copies: Copy[] }[];
}

export function locate(cluster: RunningCluster, path: string): Promise<Location> {
  const [, login, rest] = /^\/([^/]+)\/(.+)$/s.exec(path) ?? [];
  if (!login || !rest) throw new NamedError('PathError', `${path} is not of the form /login/path`);

  return withStore(cluster, async (access) => {
    const { store, blobs, operation } = access;
    const owner = await new Auth(access).findAccount(login);
    if (!owner) throw new NamedError('PathError', `there is no account ${login}`);

    const findCopy = (blobId: string, instance: string): Promise<Copy> =>
      blobs.locate(instance, blobId).then(
        (file) => ({ instance, file }),
        (error: unknown) => ({ instance, file: null, error: asError(error).message }),
      );
    const { vnode, extents } = await readEntry(store, owner, rest, operation);
    const location: Location = {
      shard: (await access.moray.getRing()).ownerOf(vnode),
      extents: [],
    };
    for (const { blobId, size, nodes } of extents) {
      const copies = await Promise.all(nodes.map((node) => findCopy(blobId, node)));
      location.extents.push({ blobId, size, copies });
    }
    return location;
  });
}

async function readEntry(
  store: Store,
  owner: Owner,
  text: string,
  operation: Operation,
): Promise<{ vnode: number; extents: Extent[] }> {
  const [, bucket, key] = /^buckets\/([^/]+)\/objects\/(.+)$/s.exec(text) ?? [];
  if (bucket && key) {
    const name = store.bucketObjects.name(new BucketName(owner, bucket), key);
    const object = await store.bucketObjects.current(name, operation);
    if (!object) throw noSuchObject(name);
    return { vnode: name.vnode, extents: object.content.extents };
  }
  const path = Path.parse(owner, text);
  const entry = await store.directories.require(path, operation);
  const vnode = vnodeOf((path.parent ?? path).key);
  return { vnode, extents: entry.type === 'object' ? entry.content.extents : [] };
}
