import { ManagementError, parsePublicKey } from '@mobula/auth';
import type { Router } from 'express';
import * as z from 'zod';
import { splitTarget } from '../http/target.ts';
import { allowOnly } from '../manta/errors.ts';
import { MAX_PAGE_SIZE, nameParameter, requestedLimit } from '../manta/paging.ts';
import type { AdminCall, ServeAdmin } from './call.ts';
import { initialKeys } from './keys.ts';

const limit = z.int().min(0).nullable().optional();
const changes = z.strictObject({
  operator: z.boolean().optional(),
  blocked: z.boolean().optional(),
  quota: z.strictObject({ bytes: limit, objects: limit }).optional(),
});
const creation = changes.extend({ login: z.string(), keys: initialKeys });

export function routeAccounts(router: Router, serve: ServeAdmin): void {
  router
    .route('/accounts')
    .get(serve('listaccounts', listAccounts))
    .post(serve('createaccount', createAccount))
    .all(allowOnly('GET, POST'));
  router
    .route('/accounts/:account')
    .get(serve('getaccount', (call) => call.management.getAccount(call.account)))
    .patch(serve('updateaccount', updateAccount))
    .all(allowOnly('GET, PATCH'));
  router.route('/accounts/:account/usage').get(serve('getusage', getUsage)).all(allowOnly('GET'));
}

function listAccounts({ management, exchange }: AdminCall) {
  const query = new URLSearchParams(splitTarget(exchange.request.url).query);
  return management.listAccounts({
    after: nameParameter(query, 'marker'),
    limit: requestedLimit(query, MAX_PAGE_SIZE),
  });
}

async function createAccount(call: AdminCall) {
  const { login, keys, ...settings } = await call.body(creation);
  return call.management.createAccount(login, keys.map(parsePublicKey), settings);
}

async function updateAccount(call: AdminCall) {
  call.requireOperator("change an account's settings");
  const wanted = await call.body(changes);
  if (call.account === call.caller.login && (wanted.blocked || wanted.operator === false)) {
    const message = 'an operator cannot block or demote itself; have another operator do it';
    throw new ManagementError('InUse', message);
  }
  return call.management.updateAccount(call.account, wanted);
}

async function getUsage({ management, account, backend, exchange }: AdminCall) {
  const { uuid } = await management.getAccount(account);
  return backend.store.accounting.usageOf(uuid, exchange);
}
