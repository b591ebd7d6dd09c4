import { parsePublicKey } from '@mobula/auth';
import type { Router } from 'express';
import * as z from 'zod';
import { allowOnly } from '../manta/errors.ts';
import type { AdminCall, ServeAdmin } from './call.ts';
import { initialKeys } from './keys.ts';

const creation = z.strictObject({ login: z.string(), keys: initialKeys });

export function routeUsers(router: Router, serve: ServeAdmin): void {
  router
    .route('/accounts/:account/users')
    .get(serve('listusers', (call) => call.management.listUsers(call.account)))
    .post(serve('createuser', createUser))
    .all(allowOnly('GET, POST'));
  router
    .route('/accounts/:account/users/:user')
    .delete(serve('deleteuser', deleteUser))
    .all(allowOnly('DELETE'));
}

async function createUser(call: AdminCall) {
  const { login, keys } = await call.body(creation);
  return call.management.createUser(call.account, login, keys.map(parsePublicKey));
}

function deleteUser(call: AdminCall) {
  return call.management.deleteUser(call.account, call.param('user'));
}
