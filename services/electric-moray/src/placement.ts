/** Which routing a bucket gets, and which vnode a call belongs to. */
import {
  type BatchRequest,
  type BucketConfig,
  type BucketRow,
  parseBucketRow,
} from '@mobula/moray-client';
import { type Routing, ROUTINGS, vnodeOf, vnodeOfKey } from '@mobula/ring';
import { NamedError } from '@mobula/runtime';
import * as z from 'zod';

/** The buckets that Electric-Moray knows by name. Manta relies on their keys being together. */
const MANTA_ROUTINGS = new Map<string, Routing>([
  ['manta', 'parent'],
  ['testmanta', 'parent'],
  ['manta_uploads', 'upload'],
]);

/** Only the parts of a config that decide its routing. The first shard validates the rest. */
const routedConfigSchema = z.object({
  index: z.record(z.string(), z.object({ unique: z.boolean().optional() })).catch({}),
  options: z.record(z.string(), z.unknown()).default({}),
});

/** Undefined for a bucket that was created directly on its shard, which the router leaves alone. */
export function routingOf(row: BucketRow | null): Routing | undefined {
  return row ? parseBucketRow(row).options.routing : undefined;
}

/** `config` with its routing filled in. `fixed` is the routing of a bucket that already exists. */
export function withRouting(bucket: string, config: BucketConfig, fixed?: Routing): BucketConfig {
  const refuse = (reason: string) => new NamedError('InvalidBucketConfigError', reason, { bucket });
  const parsed = routedConfigSchema.safeParse(config);
  if (!parsed.success) throw refuse('bucket.options should be object');
  const { index, options } = parsed.data;

  const unique = Object.keys(index).find((field) => index[field]?.unique);
  const ordered = options.guaranteeOrder ? 'guaranteeOrder' : undefined;
  const promise = unique ? `a unique index on ${unique}` : ordered;
  const usual = promise ? 'whole' : (MANTA_ROUTINGS.get(bucket) ?? 'key');
  const asked = options.routing ?? fixed ?? usual;
  const routing = ROUTINGS.find((known) => known === asked);

  if (!routing) {
    const choices = ROUTINGS.join(', ');
    throw refuse(`bucket.options.routing is ${JSON.stringify(asked)}; use one of ${choices}`);
  }
  if (fixed && routing !== fixed) {
    throw refuse(
      `bucket ${bucket} is routed by "${fixed}", which cannot change to "${routing}" because its ` +
        'objects are already placed; create a new bucket and copy them',
    );
  }
  if (promise && routing !== 'whole') {
    throw refuse(
      `bucket ${bucket} is spread over the shards by "${routing}", but ${promise} holds only ` +
        'within one shard; create a new bucket that has it from the start and no other routing',
    );
  }
  return { ...config, options: { ...config.options, routing } };
}

/**
 * The one vnode that a batch touches, or null if no step names one. Sharing a shard is not enough:
 * that is luck, which the next resharding would end.
 */
export function vnodeOfBatch(
  requests: BatchRequest[],
  routingOfBucket: (bucket: string) => Routing,
  hashkey: string | undefined,
): number | null {
  let first: { vnode: number; step: BatchRequest } | undefined;
  for (const step of requests) {
    const vnode = vnodeOfStep(step, routingOfBucket(step.bucket), hashkey);
    if (vnode === null) continue;
    first ??= { vnode, step };
    if (vnode === first.vnode) continue;
    throw crossShard(
      `a batch is atomic only within one vnode, but ${describe(first.step)} is in vnode ` +
        `${first.vnode} and ${describe(step)} in vnode ${vnode}; split the batch, or keep ` +
        'its keys together with the bucket option "routing"',
    );
  }
  return first?.vnode ?? null;
}

export function crossShard(reason: string): NamedError {
  return new NamedError('CrossShardError', reason);
}

function vnodeOfStep(step: BatchRequest, routing: Routing, hashkey?: string): number | null {
  if (!isByFilter(step)) return vnodeOfKey(routing, step.bucket, step.key);
  if (routing === 'whole') return vnodeOf(step.bucket);
  if (routing === 'shard') return null;
  if (hashkey !== undefined) return vnodeOf(hashkey);
  throw crossShard(
    `${describe(step)} can match on every shard, so it cannot be part of an atomic batch; ` +
      'make it a call of its own, or confine the batch to one shard with "hashkey"',
  );
}

export function isByFilter(step: BatchRequest): step is Extract<BatchRequest, { filter: string }> {
  return step.operation === 'update' || step.operation === 'deleteMany';
}

function describe(step: BatchRequest): string {
  const what = isByFilter(step) ? `filter ${step.filter}` : `key ${JSON.stringify(step.key)}`;
  return `${what} of bucket ${step.bucket}`;
}
