/** The calls that @mobula/moray-client's dumps.ts describes. */
import { Ring } from '@mobula/ring';
import { type Call, type MethodTable, requireMember } from '@mobula/rpc';
import { parseConfig } from '@mobula/runtime';
import * as z from 'zod';
import { dump } from '../backups/dump.ts';
import { pauseWrites } from '../backups/pause.ts';
import { Restoration } from '../backups/restoration.ts';
import type { Shard } from '../shard.ts';

const text = z.string();
const bucketSchema = z.object({
  definition: z.object({
    ...{ name: text, index: text, pre: text, post: text, options: text, mtime: text },
    reindex_active: text.nullish(),
  }),
  lastId: z.int().min(1),
  lastOrder: z.int().nullable(),
});
const startSchema = z.object({
  run: text,
  backup: text,
  ring: z.unknown().transform((ring) => Ring.parse(ring).toJSON()),
  buckets: z.array(bucketSchema),
});
const rowsSchema = z.array(z.array(text.nullable()));

export function backupMethods(parts: Shard, shard: string): MethodTable {
  const { database } = parts;

  /** These go past the catalog, which refuses to work on a shard that a restore has closed. */
  function restoring<Args>(
    schema: z.ZodType<Args>,
    work: (restoration: Restoration, args: Args, call: Call) => Promise<void>,
  ) {
    return (call: Call) => {
      requireMember(call);
      const args = parseConfig(schema, call.args, "the call's arguments");
      return database.general.use((it) => work(new Restoration(it, shard), args, call), 0);
    };
  }

  return {
    pauseWrites(call) {
      requireMember(call);
      return database.general.use((connection) => pauseWrites(connection, call));
    },

    dumpShard(call) {
      requireMember(call);
      return dump(parts, call);
    },

    inspectShard: restoring(z.tuple([]), async (it, _args, call) => call.send(await it.inspect())),
    beginRestore: restoring(z.tuple([startSchema]), (it, args) => it.begin(...args)),
    restoreRows: restoring(z.tuple([text, text, z.array(text), rowsSchema]), (it, args) =>
      it.load(...args),
    ),
    extendRow: restoring(z.tuple([text, text, text, text]), (it, args) => it.extend(...args)),
    sealRestore: restoring(z.tuple([text, z.record(text, z.int())]), (it, args) =>
      it.seal(...args),
    ),
    finishRestore: restoring(z.tuple([text]), (it, args) => it.finish(...args)),
  };
}
