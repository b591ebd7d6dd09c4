import { requestedContentType, requestedRoles, storedHeaders, validators } from '../attributes.ts';
import type { Call } from '../call.ts';
import { requireConditions } from '../conditions.ts';
import { echoOrigin } from '../cors.ts';
import { requireNoUpload } from '../upload.ts';
import { kindOfPut } from './kind-of-put.ts';
import { authorizeWrite, requestedPath } from './paths.ts';
import { headersForObjectAt } from './put-object.ts';

/** Replaces an entry's stored headers and role tags, and an object's content type if one is sent. */
export async function putMetadata(call: Call): Promise<void> {
  const { exchange, store } = call;
  const sent = exchange.request.headers;
  const path = requestedPath(call);
  requireNoUpload(call);
  const kind = kindOfPut(sent);

  const entry = await store.directories.update(
    path,
    async (current) => {
      const asDirectory = kind === 'directory' && current.type === 'directory';
      await authorizeWrite(call, asDirectory ? 'putdirectory' : 'putobject', path, current);
      const roles = requestedRoles(call);
      if (current.type === 'directory') return { headers: storedHeaders(sent), roles };

      requireConditions(exchange, current);
      const contentType = (kind === 'object' && requestedContentType(sent)) || current.contentType;
      return { headers: headersForObjectAt(path, sent), roles, contentType };
    },
    exchange,
  );
  exchange.reply(204, {
    ...(entry.type === 'object' && validators(entry)),
    ...echoOrigin(exchange),
  });
}
