import { type BucketConfig, parseArguments, type WireOptions } from '@mobula/moray-client';
import { type MethodTable, requireMember } from '@mobula/rpc';
import { NamedError } from '@mobula/runtime';
import { bucketNotFound } from '../buckets/catalog.ts';
import { checkBucketName, isMalformedName, parseBucketConfig } from '../buckets/config.ts';
import { Definition, readState } from '../buckets/definitions.ts';
import { patiently } from '../postgres/patience.ts';
import { isStorable } from '../postgres/sql-text.ts';
import type { Shard } from '../shard.ts';

export function bucketMethods({ database, catalog, triggers }: Shard): MethodTable {
  async function currentRows(options: WireOptions) {
    const view = await catalog.current();
    view.checkRoute(options);
    return view.rows;
  }

  /** Resolves to the bucket's state after the edit. */
  async function edit(name: string, options: WireOptions, work: (it: Definition) => Promise<void>) {
    checkBucketName(name);
    const attempt = () =>
      catalog.run((view) => {
        view.checkRoute(options);
        // Building an index takes as long as the table needs.
        return database.general.use(async (connection) => {
          await work(await Definition.lock(connection, name, options.route?.version));
          const [[state] = []] = await connection.rows(readState(name));
          await connection.commit();
          return JSON.parse(String(state)) as object;
        }, options.timeout ?? 0);
      }, true);
    return patiently(attempt);
  }

  function checkConfig(config: BucketConfig): void {
    triggers.compile(parseBucketConfig(config));
  }

  return {
    async getBucket(call) {
      const [options, name] = parseArguments('getBucket', call.args);
      const row = (await currentRows(options)).get(name);
      if (!row) throw bucketNotFound(name);
      await call.send(row);
    },

    async listBuckets(call) {
      const [options] = parseArguments('listBuckets', call.args);
      for (const row of (await currentRows(options)).values()) await call.send(row);
    },

    async createBucket(call) {
      const [name, config, options] = parseArguments('createBucket', call.args);
      checkConfig(config);
      if (config.options?.routing) throw useTheRouter(name);
      await edit(name, options, (definition) => definition.create(config));
    },

    async updateBucket(call) {
      const [name, config, options] = parseArguments('updateBucket', call.args);
      checkConfig(config);
      await edit(name, options, (definition) => own(definition).update(config, options.no_reindex));
    },

    async delBucket(call) {
      const [name, options] = parseArguments('delBucket', call.args);
      if (isMalformedName(name)) throw bucketNotFound(name);
      await edit(name, options, (definition) => own(definition).delete());
    },

    async getBucketState(call) {
      requireMember(call);
      const [name, options] = parseArguments('getBucketState', call.args);
      if (!isStorable(name)) throw bucketNotFound(name);
      const [[state] = []] = await catalog.run((view) => {
        view.checkRoute(options);
        return database.catalog.rows(readState(name));
      }, true);
      await call.send(JSON.parse(String(state)));
    },

    async changeBucket(call) {
      requireMember(call);
      const [name, change, options] = parseArguments('changeBucket', call.args);
      if ('config' in change) checkConfig(change.config);
      await call.send(await edit(name, options, (definition) => definition.apply(change)));
    },
  };
}

/** Changed on one shard alone, a routed bucket would differ from shard to shard. */
function own(definition: Definition): Definition {
  const { current } = definition;
  if (current?.routing) throw useTheRouter(current.name);
  return definition;
}

function useTheRouter(name: string): NamedError {
  const message = `${name} is a routed bucket, so it is defined on every shard; use the router`;
  return new NamedError('InvalidBucketConfigError', message);
}
