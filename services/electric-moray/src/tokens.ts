import type { Ring } from '@mobula/ring';
import { NamedError } from '@mobula/runtime';

/** A shard's name in the form of Electric-Moray's. It is a name only: the port is always Moray's. */
export function tokenOf(shard: string, domain: string): string {
  return `tcp://${shard}.moray.${domain}:2020`;
}

/** Takes a shard's plain name too. */
export function shardOfToken(token: string, ring: Ring): string {
  const name = /^tcp:\/\/([^.]+)\.moray\./.exec(token)?.[1] ?? token;
  if (ring.shards.includes(name)) return name;
  throw new NamedError(
    'InvalidArgumentError',
    `token ${JSON.stringify(token)} names no shard; use one that getTokens returns`,
  );
}
