import { AuthError, type Caller } from '@mobula/auth';
import type { Express, Request, RequestHandler } from 'express';
import * as z from 'zod';
import type { Backend } from '../backend.ts';
import type { Settings } from '../config.ts';
import { admitCaller } from '../http/caller.ts';
import { HttpError } from '../http/errors.ts';
import type { Exchange } from '../http/exchange.ts';
import { exchangeOf } from '../http/intake.ts';
import { allowOnly } from '../manta/errors.ts';
import { readJson, replyJson } from '../manta/json.ts';

const MAX_BODY_BYTES = 16 * 1024;

const credentials = z.union(
  [
    z.strictObject({ code: z.string() }),
    z.strictObject({ accessKeyId: z.string(), secret: z.string() }),
  ],
  'give a code, or an accessKeyId and its secret',
);

export function routeSession(app: Express, backend: Backend): void {
  app
    .route('/api/session')
    .post(serve(backend, 'signin', signIn))
    .get(serve(backend, 'getsession', describeSession))
    .delete(serve(backend, 'signout', signOut))
    .all(allowOnly('GET, POST, DELETE'));
}

/** Makes a route's handler. `operation` names the route in the audit log. */
export function serve(
  backend: Backend,
  operation: string,
  handler: (backend: Backend, exchange: Exchange) => Promise<void> | void,
): RequestHandler {
  return (_request, response) => {
    const exchange = exchangeOf(response);
    exchange.notes.operation = `console:${operation}`;
    backend.requireReady();
    return handler(backend, exchange);
  };
}

/** Whose session a request carries. */
export async function identify({ auth, settings }: Backend, request: Request): Promise<Caller> {
  requireSecure(settings, request);
  return auth.sessions.resume(secretIn(request)).catch(asUnauthorized);
}

export function requireSecure({ tls }: Settings, request: Request): void {
  if (!tls?.required || request.secure) return;
  throw new HttpError(403, 'SecureTransportRequired', 'this server requires HTTPS');
}

export function readRequest<Schema extends z.ZodType>(
  { settings }: Backend,
  exchange: Exchange,
  schema: Schema,
): Promise<z.output<Schema>> {
  return readJson(exchange, {
    schema,
    maxBytes: MAX_BODY_BYTES,
    idleMs: settings.uploadIdleMs,
    misfit: (problems) => new HttpError(400, 'InvalidArgument', problems),
  });
}

async function signIn(backend: Backend, exchange: Exchange): Promise<void> {
  const { sessions } = backend.auth;
  const offered = await readRequest(backend, exchange, credentials);
  const starting =
    'code' in offered
      ? sessions.startWithCode(offered.code)
      : sessions.startWithAccessKey(offered.accessKeyId, offered.secret);
  const pass = await starting.catch(asUnauthorized);
  await admitCaller(backend, exchange, await sessions.resume(pass.secret));
  replyJson(exchange, 201, pass);
}

async function describeSession(backend: Backend, exchange: Exchange): Promise<void> {
  const caller = await identify(backend, exchange.request);
  await admitCaller(backend, exchange, caller);
  replyJson(exchange, 200, {
    account: caller.account?.login,
    user: caller.user?.login,
    operator: exchange.isOperator,
    key: caller.credential?.keyId.fingerprint,
  });
}

async function signOut({ auth }: Backend, exchange: Exchange): Promise<void> {
  await auth.sessions.end(secretIn(exchange.request));
  exchange.reply(204);
}

function secretIn({ headers }: Request): string {
  return /^Bearer (.*)$/.exec(headers.authorization ?? '')?.[1] ?? '';
}

/** No API answers 401, so the pages can tell a lost session from a refused request. */
function asUnauthorized(error: unknown): never {
  if (!(error instanceof AuthError)) throw error;
  throw new HttpError(401, 'NotSignedIn', error.message, { 'WWW-Authenticate': 'Bearer' });
}
