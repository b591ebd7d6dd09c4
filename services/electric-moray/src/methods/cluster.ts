/** Calls about the router and its shards. */
import { parseArguments } from '@mobula/moray-client';
import { type MethodTable, requireMember } from '@mobula/rpc';
import type { Resharding } from '../resharding.ts';
import type { Router } from '../router.ts';
import { tokenOf } from '../tokens.ts';

/** The version of Moray's API, which clients check before they use online reindexing. */
const API_VERSION = 2;

export function clusterMethods(
  router: Router,
  resharding: Resharding,
  domain: string,
): MethodTable {
  return {
    /** Succeeds once the router has a ring; with `deep`, only if every shard's database answers. */
    ping(call) {
      const [options] = parseArguments('ping', call.args);
      return router.run(call, options, [], async (attempt) => {
        if (!options.deep) return;
        await Promise.all(attempt.ring.shards.map((shard) => attempt.call(shard, 'ping', [])));
      });
    },

    async version(call) {
      parseArguments('version', call.args);
      await call.send({ version: API_VERSION });
    },

    getTokens(call) {
      const [options] = parseArguments('getTokens', call.args);
      return router.run(call, options, [], async ({ ring }) => {
        await call.send(ring.shards.map((shard) => tokenOf(shard, domain)));
      });
    },

    async setShard(call) {
      requireMember(call);
      const [shard, isWanted] = parseArguments('setShard', call.args);
      await resharding.aim(call, shard, isWanted);
    },

    async reshardStep(call) {
      requireMember(call);
      parseArguments('reshardStep', call.args);
      await call.send(await resharding.step(call));
    },

    getRing(call) {
      const [options] = parseArguments('getRing', call.args);
      return router.run(call, options, [], async ({ ring }) => {
        await call.send({ ring });
      });
    },
  };
}
