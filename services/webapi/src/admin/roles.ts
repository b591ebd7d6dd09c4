// Members and policies change one at a time. Were a role replaced whole, a client that had read it
// earlier would bring back a member whom someone else had just removed.
import type { Member } from '@mobula/auth';
import type { Router } from 'express';
import * as z from 'zod';
import { allowOnly } from '../manta/errors.ts';
import type { AdminCall, ServeAdmin } from './call.ts';

const MAX_INITIAL_MEMBERS = 100;

const membership = z.strictObject({ default: z.boolean().default(false) });
const member = membership.extend({ type: z.enum(['user', 'account']), login: z.string() });
const creation = z.strictObject({
  name: z.string(),
  members: z.array(member).max(MAX_INITIAL_MEMBERS).default([]),
  policies: z.array(z.string()).default([]),
});

const ROLE = '/accounts/:account/roles/:role';

export function routeRoles(router: Router, serve: ServeAdmin): void {
  router
    .route('/accounts/:account/roles')
    .get(serve('listroles', (call) => call.management.listRoles(call.account)))
    .post(serve('createrole', createRole))
    .all(allowOnly('GET, POST'));
  router.route(ROLE).delete(serve('deleterole', deleteRole)).all(allowOnly('DELETE'));
  for (const type of ['user', 'account'] as const) {
    router
      .route(`${ROLE}/${type}s/:login`)
      .put(serve('putmember', (call) => putMember(call, type)))
      .delete(serve('removemember', (call) => removeMember(call, type)))
      .all(allowOnly('PUT, DELETE'));
  }
  router
    .route(`${ROLE}/policies/:policy`)
    .put(serve('attachpolicy', attachPolicy))
    .delete(serve('detachpolicy', detachPolicy))
    .all(allowOnly('PUT, DELETE'));
}

async function createRole(call: AdminCall) {
  return call.management.createRole(call.account, await call.body(creation));
}

function deleteRole(call: AdminCall) {
  return call.management.deleteRole(call.account, call.param('role'));
}

async function putMember(call: AdminCall, type: Member['type']) {
  const wanted = { type, login: call.param('login'), ...(await call.body(membership)) };
  return call.management.putMember(call.account, call.param('role'), wanted);
}

function removeMember(call: AdminCall, type: Member['type']) {
  const who = { type, login: call.param('login') };
  return call.management.removeMember(call.account, call.param('role'), who);
}

function attachPolicy(call: AdminCall) {
  return call.management.attachPolicy(call.account, call.param('role'), call.param('policy'));
}

function detachPolicy(call: AdminCall) {
  return call.management.detachPolicy(call.account, call.param('role'), call.param('policy'));
}
