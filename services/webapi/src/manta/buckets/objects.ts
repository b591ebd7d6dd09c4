import { isMarker, noSuchObject, type ObjectAttributes, requireUnlocked } from '@mobula/store';
import {
  DEFAULT_CONTENT_TYPE,
  requestedContentType,
  storedObjectHeaders,
  validators,
} from '../attributes.ts';
import type { Call } from '../call.ts';
import { requireConditions } from '../conditions.ts';
import { sendObject } from '../download.ts';
import { acknowledgeUpload, parseCopies, requestedBody, requireNoUpload } from '../upload.ts';
import { RequestedBucket } from './resources.ts';

export async function putObject(call: Call): Promise<void> {
  const { exchange, store, settings } = call;
  const bucket = new RequestedBucket(call);
  const name = bucket.object;
  const upload = requestedBody(call, parseCopies(exchange.header('durability-level'), settings));
  const attributes = requestedAttributes(call);
  const record = await bucket.read();

  const object = await store.objects.put(
    name,
    upload,
    (current) => {
      bucket.authorize('PutObject', record, { key: name.name, overwrite: current !== undefined });
      requireConditions(exchange, current);
      return attributes;
    },
    exchange,
  );
  acknowledgeUpload(call, object);
}

export async function getObject(call: Call): Promise<void> {
  const { exchange, store } = call;
  const bucket = new RequestedBucket(call);
  const name = bucket.object;
  const [record, object] = await Promise.all([
    bucket.read(),
    store.bucketObjects.current(name, exchange),
  ]);
  bucket.authorize('GetObject', record, { key: name.name, object });
  if (!object) throw noSuchObject(name);
  await sendObject(call, object);
}

/** In a bucket with versioning this adds a delete marker, and the versions stay. */
export async function deleteObject(call: Call): Promise<void> {
  const { exchange, store } = call;
  const bucket = new RequestedBucket(call);
  const name = bucket.object;
  bucket.authorize('DeleteObject', await bucket.read(), { key: name.name });

  await store.bucketObjects.delete(
    name,
    {
      admit(current) {
        if (!current || isMarker(current)) throw noSuchObject(name);
        requireConditions(exchange, current);
      },
    },
    exchange,
  );
  exchange.reply(204);
}

export async function putMetadata(call: Call): Promise<void> {
  const { exchange, store } = call;
  const bucket = new RequestedBucket(call);
  const name = bucket.object;
  bucket.authorize('PutObject', await bucket.read(), { key: name.name, overwrite: true });
  requireNoUpload(call);
  const attributes = requestedAttributes(call);

  const object = await store.bucketObjects.update(
    name,
    undefined,
    (current) => {
      if (!current || isMarker(current)) throw noSuchObject(name);
      requireConditions(exchange, current);
      requireUnlocked(current);
      // Manta has no way to send this again, and without it the bytes would be misread.
      const { 'content-encoding': encoding } = current.headers;
      const headers = { ...attributes.headers, ...(encoding && { 'content-encoding': encoding }) };
      return { ...current, ...attributes, headers, mtime: Date.now() };
    },
    exchange,
  );
  const metadata = Object.entries(object.headers).filter(([name]) => name.startsWith('m-'));
  const durability = { 'Durability-Level': object.durability };
  exchange.reply(204, { ...Object.fromEntries(metadata), ...validators(object), ...durability });
}

function requestedAttributes({ exchange }: Call): ObjectAttributes {
  const sent = exchange.request.headers;
  const contentType = requestedContentType(sent) ?? DEFAULT_CONTENT_TYPE;
  return { headers: storedObjectHeaders(sent), roles: [], contentType };
}
