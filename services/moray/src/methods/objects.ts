import {
  type BatchRequest,
  HANDLED_OPTIONS,
  type LookupAnswer,
  lookupFailure,
  parseArguments,
  type WireOptions,
} from '@mobula/moray-client';
import { type Call, type MethodTable, requireMember } from '@mobula/rpc';
import { isNamed, NamedError } from '@mobula/runtime';
import type { View } from '../buckets/catalog.ts';
import { etagOf, jsonOf, objectNotFound, recordOf } from '../buckets/records.ts';
import type { Row } from '../postgres/connection.ts';
import { patiently } from '../postgres/patience.ts';
import { Find } from '../reads/find.ts';
import { scanRow, scanStatement } from '../reads/scan.ts';
import type { Shard } from '../shard.ts';
import { reindex } from '../writes/reindex.ts';

export function objectMethods({ database, catalog, lookups, writer }: Shard): MethodTable {
  function planned<Result>(
    call: Call,
    options: WireOptions,
    work: (view: View) => Promise<Result>,
  ) {
    const attempt = () => catalog.run(work, options.noBucketCache);
    return patiently(attempt, { caller: call, timeoutMs: options.timeout });
  }

  async function writeOne(call: Call, request: BatchRequest, options: WireOptions) {
    const [outcome] = await writer.write([request], options, call);
    return { count: outcome?.count, etag: outcome?.etag };
  }

  function runFind(call: Call, find: Find, merging: boolean, timeoutMs: number | undefined) {
    const resultOf = (row: Row) => (merging ? find.mergeRow(row) : find.record(row));
    const pool = find.followsIndex ? database.ordered : database.general;
    return pool.stream(find.statement(merging), (rows) => sendAll(call, rows, resultOf), timeoutMs);
  }

  return {
    async lookup(call) {
      const [name, pairs, options] = parseArguments('lookup', call.args);
      async function answers(keys: string[], first: number): Promise<LookupAnswer[]> {
        try {
          const [bucket, rows] = await lookups.find(name, keys, options);
          return rows.map((row, i) =>
            row ? [first + i, etagOf(row), jsonOf(bucket, row)] : [first + i],
          );
        } catch (error) {
          // These may be one key's fault.
          if (!isNamed(error, 'InvalidArgumentError', 'WrongShardError')) throw error;
          if (keys.length === 1) return [lookupFailure(first, error)];
          return (await Promise.all(keys.map((key, i) => answers([key], i)))).flat();
        }
      }
      for (const answer of await answers(
        pairs.map(([key]) => key),
        0,
      ))
        await call.send(answer);
    },

    async getObject(call) {
      const [name, key, options] = parseArguments('getObject', call.args);
      const [bucket, [row]] = await lookups.find(name, [key], options);
      if (!row) throw objectNotFound(name, key);
      await confirmOptions(call, options, HANDLED_OPTIONS.getObject);
      await call.send({ ...recordOf(bucket, row), _count: null });
    },

    async findObjects(call) {
      const [name, filter, options] = parseArguments('findObjects', call.args);
      await confirmOptions(call, options, HANDLED_OPTIONS.findObjects);
      await planned(call, options, (view) => {
        const find = new Find(view, name, filter, options);
        if (!options.sql_only) return runFind(call, find, false, options.timeout);
        const { text: query, values } = find.statement(false);
        const args = values?.map((value) =>
          Buffer.isBuffer(value) ? `\\x${value.toString('hex')}` : value,
        );
        return call.send({ count: query, query, args });
      });
    },

    async findRows(call) {
      requireMember(call);
      const [name, filter, options] = parseArguments('findRows', call.args);
      await planned(call, options, (view) =>
        runFind(call, new Find(view, name, filter, options), true, options.timeout),
      );
    },

    async scan(call) {
      const [name, range, options] = parseArguments('scan', call.args);
      await planned(call, options, (view) => {
        const bucket = view.bucket(name, options);
        const consume = (rows: Row[]) => call.send(rows.map((row) => scanRow(bucket, range, row)));
        return database.ordered.stream(
          scanStatement(view, bucket, range),
          consume,
          options.timeout,
        );
      });
    },

    async putObject(call) {
      const [bucket, key, value, options] = parseArguments('putObject', call.args);
      await call.send(await writeOne(call, { bucket, key, value, options }, options));
    },

    async delObject(call) {
      const [bucket, key, options] = parseArguments('delObject', call.args);
      await call.send(await writeOne(call, { operation: 'delete', bucket, key, options }, options));
    },

    async updateObjects(call) {
      const [bucket, fields, filter, options] = parseArguments('updateObjects', call.args);
      await call.send(
        await writeOne(call, { operation: 'update', bucket, fields, filter }, options),
      );
    },

    async deleteMany(call) {
      const [bucket, filter, options] = parseArguments('deleteMany', call.args);
      await call.send(await writeOne(call, { operation: 'deleteMany', bucket, filter }, options));
    },

    async batch(call) {
      const [requests, options] = parseArguments('batch', call.args);
      const { etag } = options;
      // The batch's own etag overrides each put's, as in Moray.
      const override = (request: BatchRequest): BatchRequest =>
        request.operation === undefined || request.operation === 'put'
          ? { ...request, options: { ...request.options, etag } }
          : request;
      const steps = etag === undefined ? requests : requests.map(override);
      await call.send({ etags: await writer.write(steps, options, call) });
    },

    async reindexObjects(call) {
      const [name, count, options] = parseArguments('reindexObjects', call.args);
      if (count === 0) throw new NamedError('InvalidArgumentError', 'the count must be at least 1');
      const work = (view: View) =>
        database.general.use(
          (connection) => reindex(connection, view, name, count, options),
          options.timeout,
        );
      await call.send(await planned(call, options, work));
    },
  };
}

/** The stock client refuses results that rest on an option which the server has not confirmed. */
async function confirmOptions(call: Call, options: WireOptions, handled: string[]): Promise<void> {
  if (options.internalOpts?.sendHandledOptions) await call.send({ _handledOptions: handled });
}

async function sendAll(
  call: Call,
  rows: Row[],
  resultOf: (row: Row) => object | null,
): Promise<void> {
  for (const row of rows) {
    const result = resultOf(row);
    if (result) await call.send(result);
  }
}
