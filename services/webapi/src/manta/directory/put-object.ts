import type { Path } from '@mobula/store';
import type { IncomingHttpHeaders } from 'node:http';
import {
  DEFAULT_CONTENT_TYPE,
  requestedContentType,
  requestedRoles,
  storedObjectHeaders,
} from '../attributes.ts';
import type { Call } from '../call.ts';
import { conditionsOfWrite } from '../conditions.ts';
import { openToAllOrigins } from '../cors.ts';
import { acknowledgeUpload, parseCopies, requestedBody } from '../upload.ts';
import { authorizeWrite, requestedPath } from './paths.ts';

export async function putObject(call: Call): Promise<void> {
  const { exchange, store, settings } = call;
  const path = requestedPath(call);
  const level = exchange.header('durability-level') ?? exchange.header('x-durability-level');
  const upload = requestedBody(call, parseCopies(level, settings));
  const headers = headersForObjectAt(path, exchange.request.headers);
  const contentType = requestedContentType(exchange.request.headers);
  const checkConditions = conditionsOfWrite(exchange);

  const object = await store.objects.put(
    store.directories.name(path),
    upload,
    async (current) => {
      await authorizeWrite(call, 'putobject', path, current);
      checkConditions(current);
      return {
        headers,
        roles: requestedRoles(call),
        contentType: contentType ?? current?.contentType ?? DEFAULT_CONTENT_TYPE,
      };
    },
    exchange,
  );
  acknowledgeUpload(call, object);
}

export function headersForObjectAt(path: Path, sent: IncomingHttpHeaders): Record<string, string> {
  const headers = storedObjectHeaders(sent);
  return path.top === 'public' ? openToAllOrigins(headers) : headers;
}
