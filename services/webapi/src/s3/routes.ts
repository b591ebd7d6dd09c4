/** S3 tells its operations apart by method, by depth, and by one query parameter. */
import { BucketName, isBucketName, isObjectName } from '@mobula/store';
import { HttpError } from '../http/errors.ts';
import { getBucketAcl, putBucketAcl } from './buckets/acl.ts';
import {
  createBucket,
  deleteBucket,
  getLocation,
  headBucket,
  listBuckets,
} from './buckets/buckets.ts';
import { corsSetting } from './buckets/cors.ts';
import { lifecycleSetting } from './buckets/lifecycle.ts';
import { listObjects, listObjectsV2, listVersions } from './buckets/listing.ts';
import { deletePolicy, getPolicy, getPolicyStatus, putPolicy } from './buckets/policy.ts';
import * as settings from './buckets/settings.ts';
import type { BucketHandler, ObjectHandler, Options, S3Call } from './call.ts';
import { notImplemented } from './errors.ts';
import { completeUpload } from './multipart/complete-upload.ts';
import { listParts, listUploads } from './multipart/listing.ts';
import { abortUpload, createUpload, uploadPart } from './multipart/uploads.ts';
import { getObjectAttributes } from './objects/get-attributes.ts';
import { getObject } from './objects/get-object.ts';
import { deleteObject, deleteObjects } from './objects/delete-object.ts';
import * as properties from './objects/properties.ts';
import { putObject } from './objects/put-object.ts';

/** By subresource, of which `''` stands for none, and then by method. */
type Routes<Handler> = Record<string, Partial<Record<string, Handler>>>;

const BUCKET_ROUTES: Routes<BucketHandler> = {
  '': { GET: listObjects, HEAD: headBucket, DELETE: deleteBucket },
  'list-type': { GET: listObjectsV2 },
  versions: { GET: listVersions },
  uploads: { GET: listUploads },
  delete: { POST: deleteObjects },
  location: { GET: getLocation },
  acl: { GET: getBucketAcl, PUT: putBucketAcl },
  policy: { GET: getPolicy, PUT: putPolicy, DELETE: deletePolicy },
  policyStatus: { GET: getPolicyStatus },
  cors: corsSetting,
  lifecycle: lifecycleSetting,
  tagging: settings.tagging,
  versioning: settings.versioning,
  'object-lock': settings.objectLock,
  ownershipControls: settings.ownershipControls,
  publicAccessBlock: settings.publicAccessBlock,
};

const OBJECT_ROUTES: Routes<ObjectHandler> = {
  '': { GET: getObject, HEAD: getObject, PUT: putObject, DELETE: deleteObject },
  uploads: { POST: createUpload },
  uploadId: { GET: listParts, PUT: uploadPart, POST: completeUpload, DELETE: abortUpload },
  attributes: { GET: getObjectAttributes },
  acl: properties.acl,
  tagging: properties.tagging,
  retention: properties.retention,
  'legal-hold': properties.legalHold,
};

/** The parameters that choose no operation, and that a write may carry. */
const PLAIN_PARAMETER =
  /^(x-id|x-amz-.*|versionId|partNumber|AWSAccessKeyId|Signature|Expires|content-(type|md5))$/i;
/** The parameters of reads that may be empty. Any other bare name is a subresource that we lack. */
const READ_PARAMETER =
  /^(prefix|delimiter|start-after|continuation-token|encoding-type|fetch-owner|max-.*|.*marker|response-.*)$/;

const UNSUPPORTED_OPTION =
  /^x-amz-((copy-source-)?server-side-encryption.*|website-redirect-location|write-offset-bytes|mfa|security-token|confirm-remove-self-bucket-access|rename-source)$/;

export function requireSupported(options: Options): void {
  for (const name of options.keys()) if (UNSUPPORTED_OPTION.test(name)) throw notImplemented(name);
  const storageClass = options.get('x-amz-storage-class') ?? 'STANDARD';
  if (storageClass !== 'STANDARD') throw notImplemented(`the storage class ${storageClass}`);
}

export async function dispatch(call: S3Call): Promise<void> {
  const { method, bucket: name, key } = call.target;
  const { notes } = call.exchange;
  const routes =
    name === undefined ? { '': {} } : key === undefined ? BUCKET_ROUTES : OBJECT_ROUTES;
  const subresource = subresourceOf(call, routes);
  notes.operation =
    `s3:${method} ${name === undefined ? 'service' : key === undefined ? 'bucket' : 'object'} ${subresource}`.trim();

  if (name === undefined) return required(method === 'GET' ? listBuckets : undefined, method)(call);
  if (key === undefined && subresource === '' && method === 'PUT') return createBucket(call, name);

  if (key !== undefined && subresource === '') readAhead(call, name, key);
  const bucket = await call.openBucket(name);
  notes.owner = bucket.owner.uuid;
  if (key === undefined)
    return required(BUCKET_ROUTES[subresource]?.[method], method)(call, bucket);
  return required(OBJECT_ROUTES[subresource]?.[method], method)(call, bucket, bucket.object(key));
}

/** Most requests are for an object in the caller's own bucket, so it is read along with that. */
function readAhead(
  { home, store, target, options, exchange }: S3Call,
  bucket: string,
  key: string,
): void {
  if (!home || !isBucketName(bucket) || !isObjectName(key) || options.has('x-amz-copy-source'))
    return;
  const name = store.bucketObjects.name(new BucketName(home, bucket), key);
  name.readAhead(target.method === 'GET' || target.method === 'HEAD' ? 'read' : 'write', exchange);
}

/** Taking an unknown subresource for none would make `PUT key?something` overwrite the object. */
function subresourceOf({ query, target }: S3Call, routes: object): string {
  const isRead = target.method === 'GET' || target.method === 'HEAD';
  let subresource = '';
  for (const [name, value] of query) {
    if (Object.hasOwn(routes, name) && subresource === '') subresource = name;
    else if (
      !PLAIN_PARAMETER.test(name) &&
      !(isRead && (value !== '' || READ_PARAMETER.test(name)))
    ) {
      throw notImplemented(`?${name}`);
    }
  }
  return subresource;
}

function required<Handler>(handler: Handler | undefined, method: string): Handler {
  if (handler) return handler;
  throw new HttpError(405, 'MethodNotAllowed', `${method} is not allowed on this resource`);
}
