import { isRequestId } from '@mobula/operations';
import { isNamed } from '@mobula/runtime';
import { StoreError } from '@mobula/store';
import type { Router } from 'express';
import { HttpError } from '../http/errors.ts';
import type { ServeAdmin } from './call.ts';

/** Each has every instance search its log. */
const MAX_TRACES_IN_FLIGHT = 4;

export function routeTraces(router: Router, serve: ServeAdmin): void {
  let inFlight = 0;

  router.get(
    '/traces/:id',
    serve('gettrace', async (call) => {
      call.requireOperator('trace requests');
      const id = call.param('id');
      if (!isRequestId(id)) throw new HttpError(400, 'InvalidArgument', 'a request id is a UUID');
      if (inFlight === MAX_TRACES_IN_FLIGHT)
        throw new StoreError('Overloaded', `${MAX_TRACES_IN_FLIGHT} traces are under way`);

      inFlight++;
      try {
        return await call.backend.oversight.trace(id);
      } catch (error) {
        if (!isNamed(error, 'NoSuchRequestError')) throw error;
        throw new HttpError(404, 'ResourceNotFound', error.message);
      } finally {
        inFlight--;
      }
    }),
  );
}
