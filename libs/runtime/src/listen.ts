import { once } from 'node:events';
import type { Server as HttpServer } from 'node:http';
import { type AddressInfo, isIPv6, type Server } from 'node:net';
import { asError, hasCode, NamedError } from './errors.ts';

/** How long requests under way may take to finish once a server is closing. */
export const DRAIN_TIMEOUT_MS = 10_000;
const DRAIN_POLL_MS = 25;

/** `host:port`, with brackets around an IPv6 address. */
export function formatAddress(host: string, port: number): string {
  return isIPv6(host) ? `[${host}]:${port}` : `${host}:${port}`;
}

/** Explains why a socket could not be bound. */
export function listenError(cause: unknown, host: string, port: number): NamedError {
  const reason = hasCode(cause, 'EADDRINUSE')
    ? `port ${port} is already in use; stop what is using it, or choose another port`
    : asError(cause).message;
  const message = `cannot listen on ${formatAddress(host, port)}: ${reason}`;
  return new NamedError('ListenError', message, { host, port }, { cause });
}

/** Starts listening, and returns the port that was bound. */
export async function listen(server: Server, host: string, port: number): Promise<number> {
  try {
    await once(server.listen({ host, port }), 'listening');
  } catch (error) {
    throw listenError(error, host, port);
  }
  return (server.address() as AddressInfo).port;
}

/** Stops accepting connections, lets the requests under way finish, and cuts off any that linger. */
export async function drainHttpServer(
  server: HttpServer,
  timeoutMs = DRAIN_TIMEOUT_MS,
): Promise<void> {
  // Node closes only the connections that are idle right now; the others become so later.
  const sweep = setInterval(() => server.closeIdleConnections(), DRAIN_POLL_MS);
  const cutOff = setTimeout(() => server.closeAllConnections(), timeoutMs);
  await new Promise((resolve) => server.close(resolve));
  clearInterval(sweep);
  clearTimeout(cutOff);
}
