// The admin API. It shares the Manta port, under a path that no login can have.
import { type Express, Router } from 'express';
import type { Backend } from '../backend.ts';
import { resourceNotFound } from '../manta/errors.ts';
import { routeAccounts } from './accounts.ts';
import { servingAdmin } from './call.ts';
import { routeCluster } from './cluster.ts';
import { routeKeys } from './keys.ts';
import { routePolicies } from './policies.ts';
import { routeRoles } from './roles.ts';
import { routeSignIn } from './sign-in.ts';
import { routeTraces } from './traces.ts';
import { routeUsers } from './users.ts';

export function routeAdmin(app: Express, backend: Backend): void {
  const router = Router({ caseSensitive: true });
  const serve = servingAdmin(backend);
  routeAccounts(router, serve);
  routeUsers(router, serve);
  routeKeys(router, serve);
  routeRoles(router, serve);
  routePolicies(router, serve);
  routeCluster(router, serve);
  routeTraces(router, serve);
  routeSignIn(router, backend);
  router.use((request) => {
    throw resourceNotFound(request.baseUrl + request.path);
  });
  app.use('/_admin', router);
}
