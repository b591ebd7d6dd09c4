import { acceptsRing, parseArguments, type StoredRing } from '@mobula/moray-client';
import { Ring } from '@mobula/ring';
import type { Call, MethodTable } from '@mobula/rpc';
import { NamedError } from '@mobula/runtime';
import type { Shard } from '../shard.ts';
import { lockRing } from '../writes/locks.ts';

/** The version of Moray's interface. */
const API_VERSION = 2;

export function clusterMethods({ database, catalog }: Shard): MethodTable {
  async function storedRing(): Promise<StoredRing> {
    const { shard, ring } = await catalog.current();
    return { shard, ring: ring?.toJSON() ?? null };
  }

  return {
    async ping(call) {
      const [options] = parseArguments('ping', call.args);
      if (options.deep) (await catalog.current()).checkRoute(options);
    },

    async version(call) {
      parseArguments('version', call.args);
      await call.send({ version: API_VERSION });
    },

    getTokens(call) {
      parseArguments('getTokens', call.args);
      throw new NamedError('Error', 'Operation not supported: only the router has tokens');
    },

    async getRing(call) {
      requireMember(call);
      parseArguments('getRing', call.args);
      await call.send(await storedRing());
    },

    async putRing(call) {
      requireMember(call);
      const offered = Ring.parse(parseArguments('putRing', call.args)[0]);
      // This refuses a database that belongs to another shard.
      await catalog.current();
      await database.general.use(async (connection) => {
        const read = { text: 'SELECT ring FROM moray_internal.shard' };
        const [, [[stored] = []] = []] = await connection.begin([lockRing(), read]);
        if (!acceptsRing(stored ? Ring.parse(JSON.parse(stored)) : undefined, offered)) return;
        const text = 'UPDATE moray_internal.shard SET ring = $1, stamp = DEFAULT';
        await connection.commit([{ text, values: [JSON.stringify(offered)] }]);
      });
      await call.send(await storedRing());
    },
  };
}

/** Fast has no authentication, so the calls that only a router should make are not served on it. */
export function requireMember(call: Call): void {
  if (call.overFast) throw new NamedError('FastError', 'this method is served over gRPC only');
}
