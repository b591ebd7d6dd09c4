import { Auth } from '@mobula/auth';
import { vnodeOf } from '@mobula/ring';
import { asError, NamedError } from '@mobula/runtime';
import {
  BucketName,
  ENTRIES,
  type Extent,
  mapConcurrently,
  noSuchObject,
  type Owner,
  Path,
} from '@mobula/store';
import type { RunningCluster } from './running-cluster.ts';
import { type StoreAccess, withStore } from './store-access.ts';

const MAX_EXTENTS_IN_FLIGHT = 32;

interface Copy {
  instance: string;
  /** Null for a packed blob, and when the node could not say. */
  file: string | null;
  error?: string;
}

export interface Location {
  shard: string;
  vnode: number;
  /** Where `mobula moray getobject` finds the record. */
  record: { bucket: string; key: string };
  extents: { blobId: string; size: number; copies: Copy[] }[];
  /** Of the nodes that hold copies. */
  datacenters: Record<string, string>;
}

type Found = Pick<Location, 'vnode' | 'record'> & { extents: Extent[] };

export function locate(cluster: RunningCluster, path: string): Promise<Location> {
  return withStore(cluster, async (access) => {
    const { blobs, moray } = access;
    const { vnode, record, extents } = await find(access, path);
    const findCopy = (blobId: string, instance: string): Promise<Copy> =>
      blobs.locate(instance, blobId).then(
        (file) => ({ instance, file }),
        (error: unknown) => ({ instance, file: null, error: asError(error).message }),
      );

    const located = await mapConcurrently(
      extents,
      MAX_EXTENTS_IN_FLIGHT,
      async ({ blobId, size, nodes }) => {
        return {
          blobId,
          size,
          copies: await Promise.all(nodes.map((node) => findCopy(blobId, node))),
        };
      },
    );
    // The table may be on a shard that is down.
    await blobs.ready().catch(() => undefined);
    const holders = blobs.nodes.listed.filter(({ id }) =>
      extents.some(({ nodes }) => nodes.includes(id)),
    );
    return {
      ...{ shard: (await moray.getRing()).ownerOf(vnode), vnode, record, extents: located },
      datacenters: Object.fromEntries(holders.map(({ id, datacenter }) => [id, datacenter])),
    };
  });
}

async function find(access: StoreAccess, path: string): Promise<Found> {
  const { store, operation } = access;
  const [, s3Bucket, s3Key] = /^s3:\/\/([^/]+)\/(.+)$/s.exec(path) ?? [];
  if (s3Bucket && s3Key) {
    const [claim] = (await store.buckets.findGlobal(s3Bucket, operation)) ?? [];
    if (!claim) throw new NamedError('PathError', `there is no bucket ${s3Bucket}`);
    const owner = await findOwner(access, claim.ownerLogin);
    return findInBucket(access, new BucketName(owner, s3Bucket), s3Key);
  }

  const [, login, rest] = /^\/([^/]+)\/(.+)$/s.exec(path) ?? [];
  if (!login || !rest) {
    throw new NamedError('PathError', `${path} is not of the form /login/path or s3://bucket/key`);
  }
  const owner = await findOwner(access, login);
  const [, bucket, key] = /^buckets\/([^/]+)\/objects\/(.+)$/s.exec(rest) ?? [];
  if (bucket && key) return findInBucket(access, new BucketName(owner, bucket), key);

  const place = Path.parse(owner, rest);
  const entry = await store.directories.require(place, operation);
  return {
    vnode: vnodeOf((place.parent ?? place).key),
    record: { bucket: ENTRIES.name, key: place.key },
    extents: entry.type === 'object' ? entry.content.extents : [],
  };
}

async function findOwner(access: StoreAccess, login: string): Promise<Owner> {
  const owner = await new Auth(access).findAccount(login);
  if (owner) return owner;
  throw new NamedError('PathError', `there is no account ${login}`);
}

async function findInBucket(
  { store, operation }: StoreAccess,
  bucket: BucketName,
  key: string,
): Promise<Found> {
  const name = store.bucketObjects.name(bucket, key);
  const object = await store.bucketObjects.current(name, operation);
  if (!object) throw noSuchObject(name);
  const record = { bucket: name.row.bucket, key: name.row.key };
  return { vnode: name.vnode, record, extents: object.content.extents };
}
