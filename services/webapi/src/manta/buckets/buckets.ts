import type { Call } from '../call.ts';
import { requestedQuery, sendListing } from './listing.ts';
import { RequestedBucket } from './resources.ts';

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
  const bucket = new RequestedBucket(call);
  bucket.authorize('CreateBucket', {});
  await call.store.buckets.create(bucket.name, {}, { exclusive: false }, call.exchange);
  call.exchange.reply(204);
}

export async function headBucket(call: Call): Promise<void> {
  const bucket = new RequestedBucket(call);
  const record = await bucket.read();
  bucket.authorize('ListBucket', record);
  call.exchange.reply(200, { 'Last-Modified': new Date(record.mtime).toUTCString() });
}

export async function deleteBucket(call: Call): Promise<void> {
  const bucket = new RequestedBucket(call);
  bucket.authorize('DeleteBucket', await bucket.read());
  await call.store.buckets.delete(bucket.name, call.exchange);
  call.exchange.reply(204);
}

export async function listObjects(call: Call): Promise<void> {
  const { exchange, store } = call;
  const bucket = new RequestedBucket(call);
  bucket.authorize('ListBucket', await bucket.read());
  const page = await store.buckets.listObjects(bucket.name, requestedQuery(call), exchange);
  sendListing(call, page, ({ etag, contentLength, contentType, contentMD5, mtime }) => ({
    type: 'bucketobject',
    etag,
    size: contentLength,
    contentType,
    contentMD5,
    mtime: new Date(mtime).toISOString(),
  }));
}
