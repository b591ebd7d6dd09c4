import { acceptsRing, parseArguments, type StoredRing } from '@mobula/moray-client';
import { Ring } from '@mobula/ring';
import { type MethodTable, requireMember } from '@mobula/rpc';
import { isNamed, NamedError } from '@mobula/runtime';
import { isDeepStrictEqual } from 'node:util';
import type { Incoming } from '../moves/incoming.ts';
import { BE_BRIEF, saveState, withMoveLock } from '../moves/move-state.ts';
import type { Connection } from '../postgres/connection.ts';
import { patiently } from '../postgres/patience.ts';
import type { Statement } from '../postgres/sql-text.ts';
import type { Shard } from '../shard.ts';
import { lockRing } from '../writes/locks.ts';

/** The version of Moray's interface. */
const API_VERSION = 2;

export function clusterMethods(parts: Shard, incoming: Incoming): MethodTable {
  const { database, catalog } = parts;

  async function storedRing(): Promise<StoredRing> {
    const { shard, ring } = await catalog.current();
    return { shard, ring: ring?.toJSON() ?? null };
  }

  /** Waits for the writes under way, which were planned on the old ring. */
  function store(shard: string, offered: Ring): Promise<void> {
    const attempt = async (connection: Connection) => {
      const read = { text: 'SELECT ring FROM moray_internal.shard' };
      const [, , [[stored] = []] = []] = await connection.begin([BE_BRIEF, lockRing(), read]);
      if (!acceptsRing(shard, stored ? Ring.parse(JSON.parse(stored)) : undefined, offered)) return;
      await connection.commit([saveRing(offered)]);
    };
    return patiently(() => database.general.use(attempt));
  }

  async function takeOver(ring: Ring, offered: Ring): Promise<void> {
    if (!isDeepStrictEqual(offered.toJSON(), ring.afterMove().toJSON())) {
      throw new NamedError(
        'InvalidArgumentError',
        'a shard gains vnodes only by the move that it was expecting',
      );
    }
    await incoming.finish(ring.version);
    await withMoveLock(parts, ring.version, (connection) =>
      connection.pipeline([BE_BRIEF, lockRing(), saveRing(offered), saveState(null)]),
    );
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
      const { shard, ring } = await catalog.current();
      if (acceptsRing(shard, ring, offered)) {
        const gains =
          ring?.version && offered.vnodesOf(shard).some((vnode) => ring.ownerOf(vnode) !== shard);
        const adopt = gains ? takeOver(ring, offered) : store(shard, offered);
        // Another caller may have got there first.
        await adopt.catch((error: unknown) => {
          if (!isNamed(error, 'WrongShardError')) throw error;
        });
      }
      await call.send(await storedRing());
    },
  };
}

function saveRing(ring: Ring): Statement {
  return {
    text: 'UPDATE moray_internal.shard SET ring = $1, stamp = DEFAULT',
    values: [JSON.stringify(ring)],
  };
}
