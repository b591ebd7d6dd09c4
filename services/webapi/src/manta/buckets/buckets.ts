import { isoTime } from '../../http/time.ts';
import type { Call } from '../call.ts';
import { requestedQuery, sendListing } from './listing.ts';
import { openBucket, requestedBucket } from './resources.ts';

const LISTED = ['etag', 'contentLength', 'contentType', 'contentMD5', 'mtime'] as const;

export async function listBuckets(call: Call): Promise<void> {
  const { exchange, store, access, owner } = call;
  access.check('getdirectory', { path: `/${owner.login}/buckets`, roleTags: [] });
  const page = await store.buckets.list(owner, requestedQuery(call), exchange);
  sendListing(call, page, ({ mtime }) => ({
    type: 'bucket',
    mtime: new Date(mtime).toISOString(),
  }));
}

export async function createBucket(call: Call): Promise<void> {
  const name = requestedBucket(call);
  call.access.checkBucket({ action: 'CreateBucket', bucket: name.name, sharing: {} });
  await call.store.buckets.create(name, {}, { exclusive: false }, call.exchange);
  call.exchange.reply(204);
}

export async function headBucket(call: Call): Promise<void> {
  const bucket = await openBucket(call);
  bucket.authorize('ListBucket');
  call.exchange.reply(200, { 'Last-Modified': new Date(bucket.record.mtime).toUTCString() });
}

export async function deleteBucket(call: Call): Promise<void> {
  const bucket = await openBucket(call);
  bucket.authorize('DeleteBucket');
  await call.store.buckets.delete(bucket.name, call.exchange);
  call.exchange.reply(204);
}

export async function listObjects(call: Call): Promise<void> {
  const { exchange, store } = call;
  const bucket = await openBucket(call);
  bucket.authorize('ListBucket', {
    context: (key) => call.query.get(key.slice('s3:'.length)) ?? undefined,
  });
  const page = await store.buckets.listObjects(bucket.name, requestedQuery(call), LISTED, exchange);
  sendListing(call, page, ({ etag, contentLength, contentType, contentMD5, mtime }) => ({
    type: 'bucketobject',
    etag,
    size: contentLength,
    contentType,
    contentMD5,
    mtime: isoTime(mtime),
  }));
}
