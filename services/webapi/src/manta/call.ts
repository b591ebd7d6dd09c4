import { type Access, type Account, type Auth, AuthError, type Caller } from '@mobula/auth';
import type { Jobs, Runners } from '@mobula/jobs';
import type { Store } from '@mobula/store';
import type { RequestHandler } from 'express';
import type { Backend } from '../backend.ts';
import type { Settings } from '../config.ts';
import { accessTo, admitCaller } from '../http/caller.ts';
import { HttpError } from '../http/errors.ts';
import type { Exchange } from '../http/exchange.ts';
import { exchangeOf } from '../http/intake.ts';
import { splitTarget } from '../http/target.ts';
import { vouchers } from '../http/vouched.ts';

/** A request whose caller is known, aimed at the account that its route calls `:login`. */
export class Call {
  readonly store: Store;
  readonly auth: Auth;
  readonly jobs: Jobs;
  readonly runners: Runners;
  readonly settings: Settings;
  readonly query: URLSearchParams;

  constructor(
    backend: Backend,
    readonly exchange: Exchange,
    readonly caller: Caller,
    readonly owner: Account,
    /** What the caller may do in the owner's account. */
    readonly access: Access,
  ) {
    ({ store: this.store, auth: this.auth, settings: this.settings } = backend);
    ({ jobs: this.jobs, runners: this.runners } = backend);
    this.query = new URLSearchParams(splitTarget(exchange.request.url).query);
  }

  get method(): string {
    return this.exchange.request.method;
  }

  /** If so, the signer vouches only for the method, path and query: a stranger sent the rest. */
  get viaSignedUrl(): boolean {
    return this.caller.credential?.kind === 'url';
  }

  /** A decoded part of the route. A wildcard's segments come joined by slashes. */
  param(name: string): string {
    const value = this.exchange.request.params[name] ?? '';
    return Array.isArray(value) ? value.join('/') : value;
  }

  /** What the caller may do in another account. */
  accessTo(account: Account): Promise<Access> {
    return accessTo(this, this.exchange, this.caller, account);
  }
}

export type Handler = (call: Call) => Promise<void> | void;

/** Makes route handlers. `operation` names the route in the audit log. */
export type Serve = (operation: string, handler: Handler) => RequestHandler;

export function serving(backend: Backend): Serve {
  return (operation, handler) => async (request, response) => {
    const exchange = exchangeOf(response);
    exchange.notes.operation = operation;
    const caller = await authenticate(backend, exchange);

    const login = String(request.params.login);
    const owner = await backend.auth.findAccount(login);
    if (!owner) throw new AuthError('AccountDoesNotExist', `account ${login} does not exist`);
    exchange.notes.owner = owner.uuid;

    const access = await accessTo(backend, exchange, caller, owner);
    await handler(new Call(backend, exchange, caller, owner, access));
  };
}

export async function authenticate(backend: Backend, exchange: Exchange): Promise<Caller> {
  backend.requireReady();
  const caller = await (vouchers.get(exchange.request)?.identify() ??
    readCaller(backend, exchange));
  await admitCaller(backend, exchange, caller);
  return caller;
}

function readCaller(backend: Backend, exchange: Exchange): Promise<Caller> {
  const { request } = exchange;
  if (backend.settings.tls?.required && !request.secure) requireHarmlessInTheClear(exchange);

  // A signed URL names the host as the client saw it, which only a trusted proxy may report.
  const forwarded = 'x-forwarded-host' in request.headers;
  const headers = forwarded ? { ...request.headers, host: request.host } : request.headers;
  return backend.auth.authenticate({ method: request.method, url: request.originalUrl, headers });
}

/** A signed URL is good for one path and a short time; a signed header is good for anything. */
function requireHarmlessInTheClear({ request }: Exchange): void {
  // The local CLI manages accounts this way. What a proxy passes on has a forwarding header.
  const { remoteAddress, localAddress } = request.socket;
  const isLocal = remoteAddress === localAddress && !('x-forwarded-for' in request.headers);
  if (isLocal && request.baseUrl === '/_admin') return;
  // Only a runner has such a token, and it speaks plain HTTP like every member of the cluster.
  if (request.headers.authorization?.startsWith('Job ')) return;

  const { path, query } = splitTarget(request.url);
  const publicRead = /^(GET|HEAD|OPTIONS)$/.test(request.method) && path.split('/')[2] === 'public';
  const signedUrl = new URLSearchParams(query).has('signature');
  if (request.headers.authorization === undefined && (publicRead || signedUrl)) return;
  throw new HttpError(403, 'SecureTransportRequired', 'this server requires HTTPS');
}
