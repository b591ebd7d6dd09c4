import { type KeyHolder, parsePublicKey } from '@mobula/auth';
import type { Router } from 'express';
import * as z from 'zod';
import { allowOnly } from '../manta/errors.ts';
import type { AdminCall, ServeAdmin } from './call.ts';

const MAX_INITIAL_KEYS = 16;

/** The keys that an account or a user is created with. */
export const initialKeys = z.array(z.string()).max(MAX_INITIAL_KEYS).default([]);

const addition = z.strictObject({ key: z.string(), name: z.string().optional() });

const KEYS = '/accounts/:account{/users/:user}/keys';
const ACCESS_KEYS = '/accounts/:account{/users/:user}/access-keys';

export function routeKeys(router: Router, serve: ServeAdmin): void {
  router
    .route(KEYS)
    .get(serve('listkeys', (call) => call.management.listKeys(holderOf(call))))
    .post(serve('addkey', addKey))
    .all(allowOnly('GET, POST'));
  router.route(`${KEYS}/:key`).delete(serve('removekey', removeKey)).all(allowOnly('DELETE'));
  router
    .route(ACCESS_KEYS)
    .get(serve('listaccesskeys', (call) => call.management.listAccessKeys(holderOf(call))))
    .post(serve('createaccesskey', (call) => call.management.createAccessKey(holderOf(call))))
    .all(allowOnly('GET, POST'));
  router
    .route(`${ACCESS_KEYS}/:key`)
    .delete(
      serve('removeaccesskey', (call) =>
        call.management.removeAccessKey(holderOf(call), call.param('key')),
      ),
    )
    .all(allowOnly('DELETE'));
}

async function addKey(call: AdminCall) {
  const { key, name } = await call.body(addition);
  return call.management.addKey(holderOf(call), parsePublicKey(key), name);
}

function removeKey(call: AdminCall) {
  return call.management.removeKey(holderOf(call), call.param('key'));
}

function holderOf(call: AdminCall): KeyHolder {
  return { account: call.account, user: call.param('user') || undefined };
}
