// What a client may store with an entry, from request headers to reply headers.
import type { Attributes, StoredObject } from '@mobula/store';
import contentDisposition from 'content-disposition';
import { lookup } from 'mime-types';
import type { IncomingHttpHeaders, OutgoingHttpHeaders } from 'node:http';
import { checkMetadataSize } from '../http/metadata.ts';
import type { Call } from './call.ts';
import { CORS_HEADERS } from './cors.ts';
import { badRequest } from './errors.ts';

export const DEFAULT_CONTENT_TYPE = 'application/octet-stream';

const STORED_HEADERS = new Set(['cache-control', 'surrogate-key', ...CORS_HEADERS]);

/** The request's headers that are kept with a directory. */
export function storedHeaders(headers: IncomingHttpHeaders): Record<string, string> {
  const stored: Record<string, string> = {};
  for (const [name, value] of Object.entries(headers)) {
    if (typeof value === 'string' && (name.startsWith('m-') || STORED_HEADERS.has(name)))
      stored[name] = value;
  }
  checkMetadataSize(stored);
  return stored;
}

/** The request's headers that are kept with an object. */
export function storedObjectHeaders(headers: IncomingHttpHeaders): Record<string, string> {
  const disposition = headers['content-disposition'];
  if (disposition === undefined) return storedHeaders(headers);
  try {
    contentDisposition.parse(disposition);
  } catch {
    throw badRequest(`Content-Disposition ${JSON.stringify(disposition)} is malformed`);
  }
  return { ...storedHeaders(headers), 'content-disposition': disposition };
}

/** A value without a slash is taken for a file extension. */
export function requestedContentType(headers: IncomingHttpHeaders): string | undefined {
  const type = headers['content-type'];
  if (!type) return undefined;
  return type.includes('/') ? type : lookup(type) || DEFAULT_CONTENT_TYPE;
}

/** The roles to tag a write with. Whoever holds a signed URL gets only those that it names. */
export function requestedRoles({ access, query, exchange, viaSignedUrl }: Call): string[] {
  const names = viaSignedUrl ? query.get('role-tag') : exchange.header('role-tag');
  return access.tagsForWrite(splitList(names ?? ''));
}

export function splitList(list: string): string[] {
  return list
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean);
}

export function roleTagHeader({ access }: Call, { roles }: Attributes): OutgoingHttpHeaders {
  const names = access.tagNames(roles);
  return names.length === 0 ? {} : { 'role-tag': names.join(', ') };
}

/** The headers by which a client recognises one version of an object. */
export function validators({ etag, mtime }: StoredObject): OutgoingHttpHeaders {
  return { Etag: etag, 'Last-Modified': new Date(mtime).toUTCString() };
}
