import type { Call } from '../call.ts';
import { requestedQuery, sendListing } from './listing.ts';
import { authorizedBucket } from './resources.ts';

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
  await call.store.buckets.create(authorizedBucket(call, 'putbucket'), call.exchange);
  call.exchange.reply(204);
}

export async function headBucket(call: Call): Promise<void> {
  const { exchange, store } = call;
  const { mtime } = await store.buckets.require(authorizedBucket(call, 'getbucket'), exchange);
  exchange.reply(200, { 'Last-Modified': new Date(mtime).toUTCString() });
}

export async function deleteBucket(call: Call): Promise<void> {
  await call.store.buckets.delete(authorizedBucket(call, 'deletebucket'), call.exchange);
  call.exchange.reply(204);
}

export async function listObjects(call: Call): Promise<void> {
  const { exchange, store } = call;
  const bucket = authorizedBucket(call, 'getbucket');
  const page = await store.buckets.listObjects(bucket, requestedQuery(call), exchange);
  sendListing(call, page, ({ etag, contentLength, contentType, contentMD5, mtime }) => ({
    type: 'bucketobject',
    etag,
    size: contentLength,
    contentType,
    contentMD5,
    mtime: new Date(mtime).toISOString(),
  }));
}
