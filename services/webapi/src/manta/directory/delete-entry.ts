import type { Call } from '../call.ts';
import { requireConditions } from '../conditions.ts';
import { authorize, requestedPath } from './paths.ts';

export async function deleteEntry(call: Call): Promise<void> {
  const { exchange, store, access } = call;
  const path = requestedPath(call);

  await store.directories.delete(
    path,
    (current) => {
      authorize(
        access,
        current.type === 'object' ? 'deleteobject' : 'deletedirectory',
        path,
        current,
      );
      if (current.type === 'object') requireConditions(exchange, current);
    },
    exchange,
  );
  exchange.reply(204);
}
