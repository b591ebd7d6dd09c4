import type { Router } from 'express';
import * as z from 'zod';
import { allowOnly } from '../manta/errors.ts';
import type { AdminCall, ServeAdmin } from './call.ts';

const policy = z.strictObject({ rules: z.array(z.string()).min(1) });

export function routePolicies(router: Router, serve: ServeAdmin): void {
  router
    .route('/accounts/:account/policies')
    .get(serve('listpolicies', (call) => call.management.listPolicies(call.account)))
    .all(allowOnly('GET'));
  router
    .route('/accounts/:account/policies/:policy')
    .put(serve('putpolicy', putPolicy))
    .delete(serve('deletepolicy', deletePolicy))
    .all(allowOnly('PUT, DELETE'));
}

async function putPolicy(call: AdminCall) {
  const { rules } = await call.body(policy);
  return call.management.putPolicy(call.account, { name: call.param('policy'), rules });
}

function deletePolicy(call: AdminCall) {
  return call.management.deletePolicy(call.account, call.param('policy'));
}
