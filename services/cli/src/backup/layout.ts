/** Where a backup's buckets go in a cluster whose shards may be other ones. */
import { type Bucket, type DumpedBucket, parseBucketRow } from '@mobula/moray-client';
import { NamedError } from '@mobula/runtime';
import type { Backup, Piece, SavedBucket } from './format.ts';
import { comesBackEmpty, isOwnTable } from './own-tables.ts';

/** One shard's rows of one bucket. */
export interface Source {
  bucket: string;
  pieces: Piece[];
  /** Where they all go. Without it, each goes to the owner of its vnode. */
  shard?: string;
  /** The indexed fields whose columns are kept, each with its place among a row's index columns. */
  fields: [name: string, place: number][];
  /** The shard had another definition of the bucket, so the rows must be indexed again. */
  isOutdated: boolean;
}

export interface Layout {
  /** By shard. */
  buckets: Map<string, DumpedBucket[]>;
  sources: Source[];
}

type Part = SavedBucket & { shard: string; parsed: Bucket };

export function layOut(backup: Backup, shards: readonly string[], without: string[]): Layout {
  const parts: Part[] = backup.shards.flatMap(({ name: shard, buckets }) =>
    buckets.map((saved) => ({ ...saved, shard, parsed: parseBucketRow(saved.definition) })),
  );
  for (const name of without) {
    if (isOwnTable(name)) throw refusal(`${name} is one of Mobula's own, and cannot be left out`);
    if (!parts.some(({ parsed }) => parsed.name === name)) {
      throw refusal(`the backup has no bucket ${name} to leave out`);
    }
  }

  const layout: Layout = { buckets: new Map(shards.map((shard) => [shard, []])), sources: [] };
  function define(shard: string, bucket: DumpedBucket): void {
    const { name } = bucket.definition;
    const defined = layout.buckets.get(shard) ?? [];
    if (defined.some(({ definition }) => definition.name.toLowerCase() === name.toLowerCase())) {
      throw noPlace(name, `several shards have a bucket ${name}, and they would meet on ${shard}`);
    }
    defined.push(bucket);
  }

  for (const part of parts.filter(({ parsed }) => !without.includes(parsed.name))) {
    const { name, options } = part.parsed;
    if (!options.routing) {
      const shard = shards.includes(part.shard) ? part.shard : (shards[0] ?? '');
      define(shard, merge([part]));
      layout.sources.push({ ...sourceOf(part, part.parsed), shard });
    } else if (part.shard === backup.shards[0]?.name) {
      // The first shard decides whether a routed bucket exists: the others may lag behind it.
      const all = parts.filter(({ parsed }) => parsed.name === name && parsed.options.routing);
      const bucket = merge(all);
      for (const shard of shards) define(shard, bucket);
      if (!comesBackEmpty(name)) layout.sources.push(...routedSources(all, bucket, shards));
    }
  }
  return layout;
}

function routedSources(parts: Part[], bucket: DumpedBucket, shards: readonly string[]): Source[] {
  const restored = parseBucketRow(bucket.definition);
  const { name, options } = restored;
  return parts
    .filter(({ pieces }) => pieces.length > 0)
    .map((part) => {
      const { shard } = part;
      if (options.routing !== 'shard') return sourceOf(part, restored);
      if (shards.includes(shard)) return { ...sourceOf(part, restored), shard };
      throw noPlace(name, `${name} has rows that belong to ${shard}, which this cluster lacks`);
    });
}

/**
 * While an update has not reached every shard, a bucket counts as having its old definition. A field
 * whose column is incomplete on any shard is left to be indexed again.
 */
function merge(parts: Part[]): DumpedBucket {
  const versionOf = ({ parsed }: Part) => parsed.options.version ?? 0;
  // Without versions to go by: only a shard that has rows can have refused an update.
  const isOlder = (one: Part, other: Part) =>
    (versionOf(one) - versionOf(other) || other.pieces.length - one.pieces.length) < 0;
  const oldest = parts.reduce((best, part) => (isOlder(part, best) ? part : best));
  const reindexing = { ...oldest.parsed.reindex_active };
  const listed = Object.values(reindexing).flat();
  const lacking = Object.keys(oldest.parsed.index).filter(
    (field) =>
      !listed.includes(field) &&
      parts.some(
        ({ parsed }) =>
          !isAlike(field, parsed, oldest.parsed) ||
          Object.values(parsed.reindex_active ?? {}).some((fields) => fields.includes(field)),
      ),
  );
  const version = versionOf(oldest);
  if (lacking.length > 0) reindexing[version] = [...(reindexing[version] ?? []), ...lacking];

  const orders = parts.flatMap(({ lastOrder }) => lastOrder ?? []);
  return {
    definition: {
      ...oldest.definition,
      mtime: (parts[0] ?? oldest).definition.mtime,
      ...(lacking.length > 0 && { reindex_active: JSON.stringify(reindexing) }),
    },
    lastId: Math.max(...parts.map(({ lastId }) => lastId)),
    lastOrder: orders.length > 0 ? Math.max(...orders) : null,
  };
}

function sourceOf({ parsed, pieces }: Part, restored: Bucket): Source {
  const fields = Object.keys(parsed.index)
    .map((field, place): [string, number] => [field, place])
    .filter(([field]) => isAlike(field, parsed, restored));
  const isOutdated =
    parsed.options.version !== restored.options.version ||
    fields.length < Object.keys(restored.index).length;
  return { bucket: parsed.name, pieces, fields, isOutdated };
}

function isAlike(field: string, one: Bucket, other: Bucket): boolean {
  return one.index[field]?.type === other.index[field]?.type;
}

function noPlace(bucket: string, problem: string): NamedError {
  return refusal(`${problem}; restore into the same shards, or give --without ${bucket}`);
}

function refusal(message: string): NamedError {
  return new NamedError('RestoreError', message);
}
