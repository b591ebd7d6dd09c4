import {
  type Admit,
  isMarker,
  noSuchObject,
  type ObjectAttributes,
  requireUnlocked,
  type StoredObject,
  StoreError,
  type Version,
} from '@mobula/store';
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
import { openBucket, requestedObject } from './resources.ts';

export async function putObject(call: Call): Promise<void> {
  const { exchange, store, settings } = call;
  requestedObject(call).readAhead('write', exchange);
  const bucket = await openBucket(call);
  const name = requestedObject(call, bucket.name);
  const upload = requestedBody(call, parseCopies(exchange.header('durability-level'), settings));
  const attributes = requestedAttributes(call);

  const object = await store.objects.put(
    name,
    upload,
    (current) => {
      bucket.authorize('PutObject', { key: name.name, overwrite: current !== undefined });
      requireConditions(exchange, current);
      return attributes;
    },
    exchange,
  );
  acknowledgeUpload(call, object);
}

export async function getObject(call: Call): Promise<void> {
  const { exchange, store } = call;
  const name = requestedObject(call);
  const [bucket, object] = await Promise.all([
    openBucket(call),
    store.bucketObjects.current(name, exchange),
  ]);
  bucket.authorize('GetObject', { key: name.name, object });
  if (!object) throw noSuchObject(name);
  await sendObject(call, object);
}

/** In a bucket with versioning this adds a delete marker, and the versions stay. */
export async function deleteObject(call: Call): Promise<void> {
  const { exchange, store } = call;
  const bucket = await openBucket(call);
  const name = requestedObject(call, bucket.name);
  bucket.authorize('DeleteObject', { key: name.name });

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
  const bucket = await openBucket(call);
  const name = requestedObject(call, bucket.name);
  bucket.authorize('PutObject', { key: name.name, overwrite: true });
  requireNoUpload(call);
  const attributes = requestedAttributes(call);

  function revise(current: Version | undefined): StoredObject {
    if (!current || isMarker(current)) throw noSuchObject(name);
    requireConditions(exchange, current);
    // Manta has no way to send this again, and without it the bytes would be misread.
    const { 'content-encoding': encoding } = current.headers;
    const headers = { ...attributes.headers, ...(encoding && { 'content-encoding': encoding }) };
    return { ...current, ...attributes, headers, mtime: Date.now() };
  }

  /** Versioning may have begun since the bucket was read. */
  function reviseInPlace(current: Version | undefined): StoredObject {
    const revised = revise(current);
    requireUnlocked(revised);
    return revised;
  }

  /** The older version keeps its metadata, and the new one links to its bytes. */
  async function addVersion(): Promise<StoredObject> {
    const source = revise(await store.bucketObjects.current(name, exchange));
    const admit: Admit = (current) => {
      const { etag, contentType, headers, roles, tags } = revise(current);
      if (etag === source.etag) return { contentType, headers, roles, tags };
      throw new StoreError('Contended', 'the object was replaced meanwhile; try again');
    };
    return store.objects.link(name, source, admit, exchange);
  }

  const object = await (bucket.record.versioning
    ? addVersion()
    : store.bucketObjects.update(name, undefined, reviseInPlace, exchange));
  const metadata = Object.entries(object.headers).filter(([name]) => name.startsWith('m-'));
  const durability = { 'Durability-Level': object.durability };
  exchange.reply(204, { ...Object.fromEntries(metadata), ...validators(object), ...durability });
}

function requestedAttributes({ exchange }: Call): ObjectAttributes {
  const sent = exchange.request.headers;
  const contentType = requestedContentType(sent) ?? DEFAULT_CONTENT_TYPE;
  return { headers: storedObjectHeaders(sent), roles: [], contentType };
}
