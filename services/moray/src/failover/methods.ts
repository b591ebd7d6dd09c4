import { type MethodTable, requireMember } from '@mobula/rpc';

export function failoverMethods(patroni: string[]): MethodTable {
  return {
    /** Tells `mobula shard` where Patroni is. It needs no database, and the URLs hold passwords. */
    async getPatroni(call) {
      requireMember(call);
      await call.send({ urls: patroni });
    },
  };
}
