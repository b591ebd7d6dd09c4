import type { MethodTable } from '@mobula/rpc';
import { requireMember } from '../methods/cluster.ts';

export function failoverMethods(patroni: string[]): MethodTable {
  return {
    /** Tells `mobula shard` where Patroni is. It needs no database, and the URLs hold passwords. */
    async getPatroni(call) {
      requireMember(call);
      await call.send({ urls: patroni });
    },
  };
}
