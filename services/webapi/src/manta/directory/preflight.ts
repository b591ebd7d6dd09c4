import type { Call } from '../call.ts';
import { preflightHeaders } from '../cors.ts';
import { parsePath } from './paths.ts';

/** Browsers send no credentials with a preflight, so a missing entry looks like one with no rules. */
export async function preflight(call: Call): Promise<void> {
  const { exchange, store } = call;
  const path = parsePath(call.owner, call.param('path'));
  const forPut = exchange.header('access-control-request-method') === 'PUT';
  const entry = await store.directories.find((forPut && path.parent) || path, exchange);
  exchange.reply(200, preflightHeaders(exchange, entry?.headers ?? {}));
}
