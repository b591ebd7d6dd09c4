import { requestedRoles, storedHeaders } from '../attributes.ts';
import type { Call } from '../call.ts';
import { requireConditions } from '../conditions.ts';
import { echoOrigin } from '../cors.ts';
import { authorizeWrite, requestedPath } from './paths.ts';

export async function putDirectory(call: Call): Promise<void> {
  const { exchange, store } = call;
  const path = requestedPath(call);
  const headers = storedHeaders(exchange.request.headers);

  await store.directories.make(
    path,
    async (current) => {
      await authorizeWrite(call, 'putdirectory', path, current);
      if (current?.type === 'object') {
        // This destroys the object, so it takes the same right, and meets the same conditions.
        await authorizeWrite(call, 'putobject', path, current);
        requireConditions(exchange, current);
      }
      return { headers, roles: requestedRoles(call) };
    },
    exchange,
  );
  exchange.reply(204, echoOrigin(exchange));
}
