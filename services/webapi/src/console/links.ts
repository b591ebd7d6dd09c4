/*
 * A link lets whoever holds it GET one target, with whatever rights its maker has at that moment.
 * People share them, and the pages use short-lived ones where a browser can send no header: for
 * downloads and images. Only those still reach into a blocked account, as their operator does.
 */
import { AuthError } from '@mobula/auth';
import type { Request, RequestHandler } from 'express';
import * as z from 'zod';
import type { Backend } from '../backend.ts';
import { admitCaller } from '../http/caller.ts';
import { splitTarget } from '../http/target.ts';
import { replyJson } from '../manta/json.ts';
import { type Apis, forward, routeTo } from './forward.ts';
import { identify, readRequest, requireSecure, serve } from './session.ts';

const MAX_LIFETIME_SECONDS = 7 * 86_400;
const MAX_OWN_USE_SECONDS = 300;
const MAX_TARGET_LENGTH = 8192;

/** The last segment is only for the browser to name its file by. */
export const LINK_ROUTE = /^\/shared\/[^/]*$/;

const wish = z
  .strictObject({
    target: z
      .string()
      .max(MAX_TARGET_LENGTH)
      .regex(/^[!-~]+$/, 'it must be percent-encoded')
      .refine(routeTo, 'it must begin with /manta/ or /s3/'),
    lifetimeSeconds: z.int().min(1).max(MAX_LIFETIME_SECONDS),
    isForOwnUse: z.boolean().optional(),
  })
  .refine(
    ({ isForOwnUse, lifetimeSeconds }) => !isForOwnUse || lifetimeSeconds <= MAX_OWN_USE_SECONDS,
    {
      path: ['lifetimeSeconds'],
      error: `it must be at most ${MAX_OWN_USE_SECONDS} with isForOwnUse`,
    },
  );

export function createLink(backend: Backend): RequestHandler {
  return serve(backend, 'createlink', async ({ auth }, exchange) => {
    const caller = await identify(backend, exchange.request);
    await admitCaller(backend, exchange, caller);
    const { lifetimeSeconds, ...terms } = await readRequest(backend, exchange, wish);
    replyJson(exchange, 201, auth.sessions.issueLink(caller, terms, lifetimeSeconds * 1000));
  });
}

/** Passes on what is not a good link. */
export function followLink(backend: Backend, apis: Apis): RequestHandler {
  return (request, response, next) => {
    const link = openLink(backend, request);
    const route = link instanceof AuthError ? undefined : routeTo(link.target);
    if (link instanceof AuthError || !route) return next();

    forward(apis, route, request, response, () => {
      requireSecure(backend.settings, request);
      return link.lender();
    });
  };
}

/** In plain words, since whoever follows a link may know nothing of this store. */
export function explainBadLink(backend: Backend): RequestHandler {
  return serve(backend, 'followlink', (_backend, exchange) => {
    const link = openLink(backend, exchange.request);
    const reason = link instanceof AuthError ? link.message : 'this link leads nowhere';
    const text = `Sorry: ${reason}. Ask whoever sent it for a new one.\n`;
    exchange.reply(403, { 'Content-Type': 'text/plain; charset=utf-8' }, Buffer.from(text));
  });
}

function openLink({ auth }: Backend, request: Request) {
  const signature = new URLSearchParams(splitTarget(request.url).query).get('signature');
  try {
    return auth.sessions.openLink(signature ?? '');
  } catch (error) {
    if (error instanceof AuthError) return error;
    throw error;
  }
}
