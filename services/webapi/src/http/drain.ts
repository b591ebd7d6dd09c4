/*
 * A request that meets a closing connection fails, and a balancer cannot safely send a write again.
 * So a server leaves in steps:
 *
 *   1. It says that it is not ready, and goes on serving. Each reply now ends its connection.
 *   2. Once a balancer has had time to notice, it stops listening.
 *   3. The requests under way finish, or are cut off.
 */
import { drainHttpServer } from '@mobula/runtime';
import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Settings } from '../config.ts';
import { cutOffUpgrades } from './upgrade.ts';

export async function drain(
  servers: Server[],
  { drainDelayMs, drainTimeoutMs }: Settings,
): Promise<void> {
  for (const server of servers) {
    server.prependListener('request', makeLast).prependListener('checkContinue', makeLast);
  }
  await sleep(drainDelayMs);
  const cutOff = setTimeout(() => servers.forEach(cutOffUpgrades), drainTimeoutMs);
  await Promise.all(servers.map((server) => drainHttpServer(server, drainTimeoutMs)));
  clearTimeout(cutOff);
}

function makeLast(_request: IncomingMessage, response: ServerResponse): void {
  response.shouldKeepAlive = false;
}
