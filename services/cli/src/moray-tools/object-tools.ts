import { inspect } from 'node:util';
import type { FindOptions } from '@mobula/moray-client';
import type { Command } from 'commander';
import { print } from '../output.ts';
import { addTool, emit, integer, parseJsonObject, withMoray } from './tool.ts';

interface Flags {
  value?: string;
  etag?: string;
  compact?: boolean;
  limit?: number;
  offset?: number;
  count?: boolean;
  requireIndexes?: boolean;
  sqlOnly?: boolean;
  json?: boolean;
}

const LIMIT_HELP = 'take at most this many objects (default: 1000)';
const OFFSET_HELP = 'skip this many objects first';

/** A server takes a limit of 0 for its default, and nobody who types 0 wants 1000 objects changed. */
const writeLimit = integer(1);

export function addObjectTools(parent: Command): void {
  addTool(parent, 'putobject <bucket> <key>', 'create or replace an object')
    .option('-d, --value <json>', "the object's value (default: {})")
    .option('-e, --etag <etag>', 'only if the object has this etag now')
    .action((bucket: string, key: string, flags: Flags, command: Command) => {
      const value = valueOf(flags);
      return withMoray(command, (moray) =>
        moray.putObject(bucket, key, value, { etag: flags.etag }),
      );
    });

  addTool(parent, 'getobject <bucket> <key>', 'print an object')
    .option('-H, --compact', 'print it on one line')
    .option('-s', 'accepted for older scripts; every read is fresh')
    .action((bucket: string, key: string, { compact }: Flags, command: Command) =>
      withMoray(command, async (moray) => emit(await moray.getObject(bucket, key), compact)),
    );

  addTool(parent, 'delobject <bucket> <key>', 'delete an object').action(
    (bucket: string, key: string, _flags: Flags, command: Command) =>
      withMoray(command, (moray) => moray.delObject(bucket, key)),
  );

  addFindObjects(parent);

  addTool(parent, 'delmany <bucket> <filter>', 'delete the objects that match a filter')
    .option('-l, --limit <n>', LIMIT_HELP, writeLimit)
    .option('-o, --offset <n>', OFFSET_HELP, integer(0))
    .option('--json', 'print JSON')
    .action((bucket: string, filter: string, { limit, offset, json }: Flags, command: Command) =>
      withMoray(command, async (moray) => {
        const { count } = await moray.deleteMany(bucket, filter, { limit, offset });
        if (json) await emit({ count });
        else print(`${count} records deleted`);
      }),
    );

  addTool(parent, 'updatemany <bucket> <filter>', 'set fields of the objects that match a filter')
    .option('-d, --value <json>', 'the indexed fields to set')
    .option('-l, --limit <n>', LIMIT_HELP, writeLimit)
    .option('--json', 'print JSON')
    .action((bucket: string, filter: string, flags: Flags, command: Command) => {
      const fields = valueOf(flags);
      return withMoray(command, async (moray) => {
        const result = await moray.updateObjects(bucket, fields, filter, { limit: flags.limit });
        if (flags.json) await emit(result);
        else print(inspect(result));
      });
    });
}

function addFindObjects(parent: Command): void {
  // -a and -d set one thing, and the last one given wins.
  let sort: FindOptions['sort'];
  const sortBy = (order: 'ASC' | 'DESC') => (attribute: string) => (sort = { attribute, order });

  addTool(parent, 'findobjects <bucket> <filter>', 'print the objects that match an LDAP filter')
    .option('-a, --ascending <field>', 'sort by an indexed field', sortBy('ASC'))
    .option('-d, --descending <field>', 'sort by an indexed field, largest first', sortBy('DESC'))
    .option('-l, --limit <n>', LIMIT_HELP, integer(0))
    .option('-o, --offset <n>', OFFSET_HELP, integer(0))
    .option('-H, --compact', 'print each on one line')
    .option('-i, --require-indexes', 'fail if the filter names a field with no usable index')
    .option('-n, --no-count', 'leave out _count, and the query that it costs')
    .option('-s, --sql-only', 'print the SQL instead of running it')
    .action((bucket: string, filter: string, flags: Flags, command: Command) => {
      const { limit, offset, requireIndexes, count, sqlOnly, compact } = flags;
      const options = { sort, limit, offset, requireIndexes, no_count: !count, sql_only: sqlOnly };
      return withMoray(command, async (moray) => {
        for await (const record of moray.streamObjects(bucket, filter, options)) {
          await emit(record, compact);
        }
      });
    });
}

function valueOf({ value = '{}' }: Flags): Record<string, unknown> {
  return parseJsonObject(value, 'the value of -d');
}
