import {
  type Account,
  AuthError,
  type Caller,
  type Management,
  ManagementError,
  type ManagementErrorCode,
} from '@mobula/auth';
import type { RequestHandler } from 'express';
import type * as z from 'zod';
import type { Backend } from '../backend.ts';
import { HttpError } from '../http/errors.ts';
import type { Exchange } from '../http/exchange.ts';
import { exchangeOf } from '../http/intake.ts';
import { authenticate } from '../manta/call.ts';
import { readJson, replyJson } from '../manta/json.ts';

const MAX_BODY_BYTES = 128 * 1024;

const STATUSES: Record<ManagementErrorCode, number> = {
  InvalidArgument: 400,
  ResourceNotFound: 404,
  AlreadyExists: 409,
  ConcurrentRequest: 409,
  InUse: 409,
  LimitExceeded: 409,
};

/** A request from someone who may manage the account that its route calls `:account`. */
export class AdminCall {
  readonly management: Management;

  constructor(
    readonly backend: Backend,
    readonly exchange: Exchange,
    readonly caller: Account,
  ) {
    this.management = backend.auth.management;
  }

  get account(): string {
    return this.param('account');
  }

  /** Empty if the route has no such part. */
  param(name: string): string {
    return String(this.exchange.request.params[name] ?? '');
  }

  body<Schema extends z.ZodType>(schema: Schema): Promise<z.output<Schema>> {
    return readJson(this.exchange, {
      schema,
      maxBytes: MAX_BODY_BYTES,
      idleMs: this.backend.settings.uploadIdleMs,
      misfit: (problems) => new HttpError(400, 'InvalidArgument', problems),
    });
  }

  requireOperator(deed: string): void {
    if (this.caller.operator) return;
    throw new AuthError('AuthorizationFailed', `only an operator may ${deed}`);
  }
}

/** Resolves to the reply's JSON, or to nothing for a 204. */
type AdminHandler = (call: AdminCall) => Promise<unknown>;

/** Makes route handlers. `operation` names the route in the audit log. */
export type ServeAdmin = (operation: string, handler: AdminHandler) => RequestHandler;

export function servingAdmin(backend: Backend): ServeAdmin {
  return (operation, handler) => async (request, response) => {
    const exchange = exchangeOf(response);
    exchange.notes.operation = operation;
    const caller = requireAccountKey(await authenticate(backend, exchange));
    const call = new AdminCall(backend, exchange, caller);
    if (call.account === '') call.requireOperator('do this');
    if (call.account !== caller.login) call.requireOperator('manage accounts other than its own');

    const result = await handler(call).catch((error: unknown) => {
      if (!(error instanceof ManagementError)) throw error;
      throw new HttpError(STATUSES[error.code], error.code, error.message);
    });
    if (result === undefined) exchange.reply(204);
    else replyJson(exchange, request.method === 'POST' ? 201 : 200, result);
  };
}

/** Whoever can add a key has the account for good, which is more than a token or a link lends. */
function requireAccountKey({ account, user, credential }: Caller): Account {
  const holdsKey = credential?.kind === 'signature' || credential?.kind === 'session';
  if (account && !user && holdsKey) return account;
  throw new AuthError(
    'AuthorizationFailed',
    "the admin API needs a request signed with an account's own key, " +
      "not a subuser's key, a token or a signed URL",
  );
}
