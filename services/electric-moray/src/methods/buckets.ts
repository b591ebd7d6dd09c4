/** A routed bucket's definition is on every shard, wherever its objects are. */
import { type BucketRow, parseArguments, parseBucketRow } from '@mobula/moray-client';
import type { MethodTable } from '@mobula/rpc';
import { changeBucket, readSettledBucket } from '../bucket-changes.ts';
import { askAvailable, someAnswers } from '../fan-out.ts';
import { routingOf, withRouting } from '../placement.ts';
import { bucketNotFound, type Router } from '../router.ts';

export function bucketMethods(router: Router): MethodTable {
  return {
    createBucket(call) {
      const [name, config, options] = parseArguments('createBucket', call.args);
      return router.run(call, options, [], (attempt) =>
        changeBucket(attempt, name, () => ({
          action: 'create',
          config: withRouting(name, config),
        })),
      );
    },

    updateBucket(call) {
      const [name, config, options] = parseArguments('updateBucket', call.args);
      return router.run(call, options, [], (attempt) =>
        changeBucket(attempt, name, ({ bucket }) => {
          const routing = routingOf(bucket);
          if (!routing) throw bucketNotFound(name);
          const { no_reindex = false } = options;
          return { action: 'update', config: withRouting(name, config, routing), no_reindex };
        }),
      );
    },

    delBucket(call) {
      const [name, options] = parseArguments('delBucket', call.args);
      return router.run(call, options, [], (attempt) =>
        changeBucket(attempt, name, ({ bucket, change }) => {
          if (!routingOf(bucket) && change?.action !== 'delete') throw bucketNotFound(name);
          return { action: 'delete' };
        }),
      );
    },

    getBucket(call) {
      const [options, name] = parseArguments('getBucket', call.args);
      return router.run(call, options, [], async (attempt) => {
        const [row, ...copies] = await readSettledBucket(attempt, name);
        if (!row) throw bucketNotFound(name);
        await attempt.send(withReindexingOf(copies, row));
      });
    },

    listBuckets(call) {
      const [options] = parseArguments('listBuckets', call.args);
      return router.run(call, options, [], async (attempt) => {
        const [rows, ...others] = someAnswers(
          await askAvailable(attempt.ring.shards, (shard) =>
            attempt.call<BucketRow>(shard, 'listBuckets', []),
          ),
        );
        const byName = others.map((list) => new Map(list.map((row) => [row.name, row])));
        for (const row of rows.filter(routingOf)) {
          const copies = byName.flatMap((shard) => shard.get(row.name) ?? []).filter(routingOf);
          // As in getBucket, an update shows only once every shard has it.
          const oldest = copies.reduce((a, b) => (versionOf(b) < versionOf(a) ? b : a), row);
          await attempt.send(withReindexingOf([row, ...copies], oldest));
        }
      });
    },
  };
}

/** An index is ready only when it is ready on every shard. */
function withReindexingOf(copies: BucketRow[], row: BucketRow): BucketRow {
  if (!copies.some(isReindexing)) return row;
  const active = [row, ...copies]
    .flatMap(reindexingOf)
    .filter(([version]) => Number(version) <= versionOf(row));
  return { ...row, reindex_active: JSON.stringify(Object.fromEntries(active)) };
}

function versionOf(row: BucketRow): number {
  return parseBucketRow(row).options.version ?? 0;
}

function isReindexing(row: BucketRow): boolean {
  return reindexingOf(row).length > 0;
}

function reindexingOf(row: BucketRow): [version: string, fields: string[]][] {
  return Object.entries(parseBucketRow(row).reindex_active ?? {});
}
