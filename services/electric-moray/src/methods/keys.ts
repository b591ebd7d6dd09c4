/** Calls on keys. Each goes to one shard as it came. */
import {
  type Method,
  parseArguments,
  type Placement,
  type WireOptions,
} from '@mobula/moray-client';
import { vnodeOfKey } from '@mobula/ring';
import type { Call, MethodTable } from '@mobula/rpc';
import { crossShard, isByFilter, vnodeOfBatch } from '../placement.ts';
import type { Router } from '../router.ts';
import { tokenOf } from '../tokens.ts';
import { lookup } from './lookup.ts';

export function keyMethods(router: Router, domain: string): MethodTable {
  function forward(call: Call, method: Method, bucket: string, key: string, options: WireOptions) {
    return router.run(call, options, [bucket], async (attempt) => {
      const routing = attempt.routingOf(bucket);
      const vnode = vnodeOfKey(routing, bucket, key);
      const shard = attempt.shardOfKeys(vnode);
      const results = (await attempt.forward(shard, method, vnode)) as { _node?: Placement }[];

      // A bucket that lives whole on one shard answers exactly as a plain Moray does.
      const answer = results.at(-1);
      const placed = method === 'getObject' || method === 'putObject';
      if (answer && placed && vnode !== null && routing !== 'whole') {
        answer._node = { pnode: tokenOf(shard, domain), vnode, data: 1 };
      }
      for (const result of results) await call.send(result);
    });
  }

  const onKey = (method: 'getObject' | 'delObject') => (call: Call) => {
    const [bucket, key, options] = parseArguments(method, call.args);
    return forward(call, method, bucket, key, options);
  };

  return {
    lookup: (call) => lookup(router, call),
    getObject: onKey('getObject'),
    delObject: onKey('delObject'),

    putObject(call) {
      const [bucket, key, , options] = parseArguments('putObject', call.args);
      return forward(call, 'putObject', bucket, key, options);
    },

    batch(call) {
      const [requests, options] = parseArguments('batch', call.args);
      const buckets = requests.map(({ bucket }) => bucket);
      return router.run(call, options, buckets, async (attempt) => {
        if (requests.length === 0) return call.send({ etags: [] });
        const vnode = vnodeOfBatch(requests, attempt.routingOf, options.hashkey);
        const shard = attempt.shardOfKeys(vnode);
        const confined = options.token !== undefined && requests.some(isByFilter);
        if (confined && attempt.chosenShard() !== shard) {
          throw crossShard(
            `this batch belongs on ${shard}, but its "token" confines its filters to another ` +
              'shard; leave out the token',
          );
        }
        const [result] = await attempt.forward(shard, 'batch', vnode);
        return call.send(result);
      });
    },
  };
}
