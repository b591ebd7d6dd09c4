import { BUCKET_OBJECTS, BUCKETS } from './buckets/bucket.ts';
import { ENTRIES } from './directories/entries.ts';
import type { Operation } from './operation.ts';

/** The shards where an operation looked up its entry, and the directory or bucket that holds it. */
export function shardsUsed({ metadataCalls: calls = [], writtenKey }: Operation): {
  entry: string | undefined;
  parent: string | undefined;
} {
  const entry = calls.find(({ table, key }) =>
    writtenKey === undefined
      ? key !== undefined && (table === ENTRIES.name || table === BUCKET_OBJECTS.name)
      : key === writtenKey,
  );
  const directory = entry?.key?.slice(0, entry.key.lastIndexOf('/'));
  const parent = calls.find(
    ({ table, key }) => table === BUCKETS.name || (table === ENTRIES.name && key === directory),
  );
  return { entry: entry?.shard, parent: parent?.shard };
}
