/**
 * Where a key lives. Every stored row was placed by these functions, so their results can never
 * change.
 */
import { crc32 } from 'node:zlib';
import { NamedError } from '@mobula/runtime';

const VNODE_BITS = 10;
export const VNODE_COUNT = 2 ** VNODE_BITS;

/** 2^32 divided by the golden ratio. A CRC is linear; multiplying by this scatters similar keys. */
const SCATTER = 0x9e3779b1;

export const ROUTINGS = ['key', 'parent', 'upload', 'vnode', 'shard', 'whole'] as const;

/**
 * How a bucket's keys spread over the shards.
 *
 * - `key`: by the whole key.
 * - `parent`: by the key up to its last slash, so `a/b` shares a vnode with `a` under `key`.
 * - `upload`: as `parent`, for what follows the key's first colon. Manta's `manta_uploads` does so.
 * - `vnode`: the key ends in `/<n>`, and lives in vnode n.
 * - `shard`: each shard has rows of its own, which no vnode owns and resharding does not move. A
 *   call reaches the shard of its `hashkey`, or of the other keys in its batch.
 * - `whole`: every key lives in one vnode, chosen by the bucket's name.
 */
export type Routing = (typeof ROUTINGS)[number];

/** The vnode of a routing key, from a hash of its UTF-8 bytes. */
export function vnodeOf(routingKey: string): number {
  return Math.imul(crc32(routingKey), SCATTER) >>> (32 - VNODE_BITS);
}

/** The text that is hashed to place `key`. As a `hashkey`, it names the key's shard. */
export function routingKey(
  routing: Exclude<Routing, 'vnode' | 'shard'>,
  bucket: string,
  key: string,
): string {
  switch (routing) {
    case 'key':
      return key;
    case 'parent':
      return parentOf(key);
    case 'upload':
      return parentOf(key.slice(key.indexOf(':') + 1));
    case 'whole':
      return bucket;
  }
}

/** The vnode in which `key` lives; null if its bucket's rows belong to shards instead. */
export function vnodeOfKey(routing: Routing, bucket: string, key: string): number | null {
  if (routing === 'shard') return null;
  if (routing === 'vnode') return namedVnode(bucket, key);
  return vnodeOf(routingKey(routing, bucket, key));
}

/** One bit for each vnode, in the order of PostgreSQL's `get_bit`. */
export function maskOf(vnodes: readonly number[]): Buffer {
  const mask = Buffer.alloc(VNODE_COUNT / 8);
  for (const vnode of vnodes)
    mask.writeUInt8(mask.readUInt8(vnode >> 3) | (1 << (vnode & 7)), vnode >> 3);
  return mask;
}

function parentOf(key: string): string {
  const slash = key.lastIndexOf('/');
  return slash === -1 ? key : key.slice(0, Math.max(slash, 1));
}

function namedVnode(bucket: string, key: string): number {
  const vnode = Number(/\/(\d+)$/.exec(key)?.[1]);
  if (vnode < VNODE_COUNT) return vnode;
  throw new NamedError(
    'InvalidArgumentError',
    `bucket ${bucket} is routed by vnode, so its keys must end in a slash and a number below ` +
      `${VNODE_COUNT}; ${JSON.stringify(key)} does not`,
    { bucket, key },
  );
}
