import type { Express } from 'express';
import type { Serve } from '../call.ts';
import { allowOnly } from '../errors.ts';
import { createBucket, deleteBucket, headBucket, listBuckets, listObjects } from './buckets.ts';
import { deleteObject, getObject, putMetadata, putObject } from './objects.ts';

export function routeBuckets(app: Express, serve: Serve): void {
  app
    .route('/:login/buckets/:bucket/objects/:name')
    .get(serve('getbucketobject', getObject))
    .head(serve('headbucketobject', getObject))
    .put(serve('putbucketobject', putObject))
    .delete(serve('deletebucketobject', deleteObject))
    .all(allowOnly('GET, HEAD, PUT, DELETE'));
  app
    .route('/:login/buckets/:bucket/objects/:name/metadata')
    .put(serve('putbucketobjectmetadata', putMetadata))
    .all(allowOnly('PUT'));
  app
    .route('/:login/buckets/:bucket/objects')
    .head(allowOnly('GET'))
    .get(serve('listbucketobjects', listObjects))
    .all(allowOnly('GET'));
  app
    .route('/:login/buckets/:bucket')
    .head(serve('headbucket', headBucket))
    .put(serve('createbucket', createBucket))
    .delete(serve('deletebucket', deleteBucket))
    .all(allowOnly('HEAD, PUT, DELETE'));
  app
    .route('/:login/buckets')
    .options(
      serve('optionsbuckets', ({ exchange }) => exchange.reply(204, { Allow: 'OPTIONS, GET' })),
    )
    .head(allowOnly('OPTIONS, GET'))
    .get(serve('listbuckets', listBuckets))
    .all(allowOnly('OPTIONS, GET'));
}
