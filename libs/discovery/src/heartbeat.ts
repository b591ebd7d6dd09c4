import { Agent, type IncomingMessage, request } from 'node:http';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { asError, bearer, type Logger } from '@mobula/runtime';
import type { MemberConfig } from './config.ts';
import {
  advertisedAddress,
  HEARTBEAT_INTERVAL_MS,
  type Registration,
  REGISTRY_PATH,
} from './registration.ts';

const REQUEST_TIMEOUT_MS = 1000;
/** Short, since everything starts at once and the binder may be a moment behind. */
const RETRY_INTERVAL_MS = 150;

/** Keeps an instance registered with one binder. Returns the way to stop and withdraw. */
export function startHeartbeat(
  registrar: string,
  config: MemberConfig,
  registration: Omit<Registration, 'address'>,
  log: Logger,
  onRegistered: () => void,
): () => Promise<void> {
  const url = new URL(REGISTRY_PATH + config.name, registrar);
  const agent = new Agent({ keepAlive: true });
  const stopping = new AbortController();

  async function send(method: string, target: URL, body?: object): Promise<void> {
    const headers = { authorization: bearer(config.secret), 'content-type': 'application/json' };
    const signal = AbortSignal.timeout(REQUEST_TIMEOUT_MS);
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      request(target, { method, headers, agent, signal }, resolve)
        .on('error', reject)
        .end(body && JSON.stringify(body));
    });
    const reason = await text(response);
    if (response.statusCode !== 204) throw new Error(`the binder refused: ${reason.trim()}`);
  }

  async function beat(): Promise<void> {
    const { signal } = stopping;
    let trouble: string | undefined;
    while (!signal.aborted) {
      try {
        await send('PUT', url, { ...registration, address: await advertisedAddress(config) });
        onRegistered();
        if (trouble !== undefined) log.info({ registrar }, 'registered');
        trouble = undefined;
      } catch (error) {
        const cause = asError(error).message;
        if (cause !== trouble) log.warn({ registrar, cause }, 'cannot register; still trying');
        trouble = cause;
      }
      const pauseMs = trouble === undefined ? HEARTBEAT_INTERVAL_MS : RETRY_INTERVAL_MS;
      await sleep(pauseMs, undefined, { signal }).catch(() => undefined);
    }
  }

  const beating = beat();
  return async () => {
    stopping.abort();
    // A beat that overtook the withdrawal would register the instance again.
    await beating;
    await send('DELETE', new URL(`?incarnation=${registration.incarnation}`, url)).catch(
      (err: unknown) => log.debug({ err, registrar }, 'cannot withdraw; the records will expire'),
    );
    agent.destroy();
  };
}
