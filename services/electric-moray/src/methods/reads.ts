/** Reads of many rows, from one shard or merged from all. */
import { HANDLED_OPTIONS, joinRuns, parseArguments } from '@mobula/moray-client';
import type { MethodTable } from '@mobula/rpc';
import type { Attempt } from '../attempt.ts';
import { type FindOnShard, mergeFinds } from '../merge/merge-finds.ts';
import { mergeScans, type ScanShard } from '../merge/merge-scans.ts';
import type { Router } from '../router.ts';

/** A run is one result, which may have 32 MiB. That leaves room for rows of 2 MiB. */
const ROWS_PER_RUN = 16;

export function readMethods(router: Router): MethodTable {
  return {
    scan(call) {
      const [bucket, range, options] = parseArguments('scan', call.args);
      return router.run(call, options, [bucket], async (attempt) => {
        const shards = attempt.shardsOfBucket(bucket).map((shard): ScanShard => {
          return (part) => attempt.call(shard, 'scan', [bucket, part]).then(joinRuns);
        });
        const page = await mergeScans(shards, range);
        for (let at = 0; at < page.length; at += ROWS_PER_RUN) {
          await attempt.send(page.slice(at, at + ROWS_PER_RUN));
        }
      });
    },

    findObjects(call) {
      const [bucket, filter, options] = parseArguments('findObjects', call.args);
      return router.run(call, options, [bucket], async (attempt) => {
        // Held back until the shards have accepted the call, which may else have to start over.
        let header = options.internalOpts?.sendHandledOptions
          ? { _handledOptions: HANDLED_OPTIONS.findObjects }
          : undefined;
        for await (const record of find(attempt, bucket, filter)) {
          if (header) await attempt.send(header);
          header = undefined;
          await attempt.send(record);
        }
        if (header) await attempt.send(header);
      });
    },
  };
}

function find(attempt: Attempt, bucket: string, filter: string): AsyncIterable<unknown> {
  const options = { ...attempt.options, internalOpts: undefined };
  const shards = attempt.shardsOfBucket(bucket);
  if (shards.length === 1 || options.sql_only) {
    return attempt.stream(shards[0], 'findObjects', [bucket, filter], options);
  }
  return mergeFinds(
    shards.map((shard): FindOnShard => {
      return (part) => attempt.stream(shard, 'findRows', [bucket, filter], part);
    }),
    options,
  );
}
