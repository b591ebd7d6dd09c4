import { AuthError } from '@mobula/auth';
import type { Router } from 'express';
import type { Backend } from '../backend.ts';
import { exchangeOf } from '../http/intake.ts';
import { authenticate } from '../manta/call.ts';
import { allowOnly } from '../manta/errors.ts';
import { replyJson } from '../manta/json.ts';

/** Trades a signature for a code that signs its signer in to the console, once. */
export function routeSignIn(router: Router, backend: Backend): void {
  router
    .route('/accounts/:account/sign-in-codes')
    .post(async ({ params }, response) => {
      const exchange = exchangeOf(response);
      exchange.notes.operation = 'createsignincode';
      const caller = await authenticate(backend, exchange);
      // A session that could make codes would never have to end.
      if (caller.account?.login !== params.account || caller.credential?.kind !== 'signature') {
        const message = `a sign-in code needs a request signed with a key of ${params.account}`;
        throw new AuthError('AuthorizationFailed', message);
      }
      replyJson(exchange, 201, await backend.auth.sessions.issueCode(caller));
    })
    .all(allowOnly('POST'));
}
