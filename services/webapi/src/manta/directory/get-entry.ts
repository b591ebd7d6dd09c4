import { HttpError } from '../../http/errors.ts';
import { roleTagHeader } from '../attributes.ts';
import type { Call } from '../call.ts';
import { applyCors } from '../cors.ts';
import { sendObject } from '../download.ts';
import { requestedQuery, sendListing } from './listing.ts';
import { authorize, requestedPath } from './paths.ts';

/** GET or HEAD: an object, or a page of a directory. */
export async function getEntry(call: Call): Promise<void> {
  const { exchange, store, access } = call;
  const path = requestedPath(call);
  const entry = await store.directories.require(path, exchange);

  if (entry.type === 'object') {
    authorize(access, 'getobject', path, entry);
    requireAcceptable(call, entry.contentType);
    return sendObject(call, entry);
  }

  authorize(access, 'getdirectory', path, entry);
  const page = await store.directories.list(path, requestedQuery(call), exchange);
  sendListing(call, page, {
    ...applyCors(exchange, entry.headers),
    ...roleTagHeader(call, entry),
    'Last-Modified': new Date(entry.mtime).toUTCString(),
  });
}

function requireAcceptable({ exchange }: Call, contentType: string): void {
  const accept = exchange.header('accept');
  if (!accept || accept.endsWith('*/*') || exchange.request.accepts(contentType)) return;
  throw new HttpError(406, 'NotAcceptable', `the object is ${contentType}, which Accept excludes`);
}
