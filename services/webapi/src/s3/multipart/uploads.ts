import {
  type BucketObjectName,
  type ByteRange,
  MAX_PARTS,
  type MultipartUpload,
  noSuchUpload,
  type StoredObject,
  type UploadName,
  type UploadPlan,
} from '@mobula/store';
import { defaultCopies } from '../../config.ts';
import { encodePath } from '../../http/target.ts';
import { checksumHeaders, isCrc, parseAlgorithm } from '../body/checksums.ts';
import type { OpenBucket, Options, S3Call } from '../call.ts';
import { badInput, invalidArgument, invalidRequest } from '../errors.ts';
import { authorizePut, requestedAttributes } from '../objects/attributes.ts';
import { preconditionFailed } from '../objects/conditions.ts';
import { readSource, replyCopied, uploadFrom } from '../objects/copy-object.ts';
import { etagOf } from '../objects/describe.ts';

/** The options that only an upload's first request carries, and that a policy may ask for. */
const LASTING_OPTION = /^x-amz-(acl|grant-.*|storage-class|object-lock-.*)$/;

export async function createUpload(
  call: S3Call,
  bucket: OpenBucket,
  name: BucketObjectName,
): Promise<void> {
  const { store, exchange, options, settings } = call;
  const attributes = await requestedAttributes(call, bucket, name.name);
  authorizePut(bucket, name.name, attributes);
  const checksum = requestedChecksum(options);
  const asRequested = Object.fromEntries(
    [...options].flatMap(([option, value]) =>
      LASTING_OPTION.test(option) ? [[`s3:${option}`, value]] : [],
    ),
  );
  const plan = { copies: defaultCopies(settings), attributes, checksum, asRequested };
  const { id } = await store.bucketUploads.begin(name, plan, exchange);

  const headers = checksum && {
    'x-amz-checksum-algorithm': checksum.algorithm,
    'x-amz-checksum-type': typeOfPlan(checksum),
  };
  call.replyXml(
    'InitiateMultipartUploadResult',
    { Bucket: bucket.name.name, Key: readableKey(name.name), UploadId: id },
    headers,
  );
}

export async function uploadPart(
  call: S3Call,
  bucket: OpenBucket,
  target: BucketObjectName,
): Promise<void> {
  const { store, exchange, options } = call;
  const [name, upload] = await requestedUpload(call, target).catch((error: unknown) => {
    authorizePut(bucket, target.name, {});
    throw error;
  });
  authorizePut(bucket, target.name, upload.attributes, undefined, upload.asRequested);
  const number = call.count('partNumber', 0);
  if (number < 1 || number > MAX_PARTS)
    throw invalidArgument(`partNumber runs from 1 to ${MAX_PARTS}`);

  const part = store.uploads.part(name, upload, number);
  const admit = () => ({ headers: {}, roles: [], contentType: '' });
  const algorithm = upload.checksum?.algorithm;
  if (!options.has('x-amz-copy-source')) {
    const stored = await store.objects.put(
      part,
      call.body.asUpload(upload.copies, algorithm),
      admit,
      exchange,
    );
    return exchange.reply(200, {
      ETag: `"${etagOf(stored)}"`,
      ...checksumHeaders(stored.checksum),
    });
  }
  const source = await readSource(call);
  const bytes = uploadFrom(
    call,
    source.object,
    sourceRange(options, source.object),
    upload.copies,
    algorithm,
  );
  replyCopied(
    call,
    'CopyPartResult',
    source,
    await store.objects.put(part, bytes, admit, exchange),
  );
}

export async function abortUpload(
  call: S3Call,
  bucket: OpenBucket,
  target: BucketObjectName,
): Promise<void> {
  const { store, exchange } = call;
  bucket.authorize('AbortMultipartUpload', { key: target.name, overwrite: false });
  const name = requestedName(call, target);
  const initiated = call.options.get('x-amz-if-match-initiated-time');
  if (initiated !== undefined) {
    const { createdAt } = await store.uploads.require(name, exchange);
    if (Date.parse(initiated) !== createdAt - (createdAt % 1000)) throw preconditionFailed();
  }
  await store.uploads.abort(name, exchange);
  await store.uploads.forget(name, exchange);
  exchange.reply(204);
}

/** These replies have no `encoding-type`, and XML cannot hold every character that a key can. */
export function readableKey(key: string): string {
  return /[\p{Cc}\ufffe\uffff]/u.test(key) ? encodePath(key) : key;
}

export function requestedName({ store, query }: S3Call, target: BucketObjectName): UploadName {
  return store.bucketUploads.name(target, query.get('uploadId') ?? '');
}

export async function requestedUpload(
  call: S3Call,
  target: BucketObjectName,
): Promise<[UploadName, MultipartUpload]> {
  const name = requestedName(call, target);
  const upload = await call.store.uploads.require(name, call.exchange);
  if (upload.state !== 'open') throw noSuchUpload(name.id);
  return [name, upload];
}

export function typeOfPlan({ ofParts }: NonNullable<UploadPlan['checksum']>): string {
  return ofParts ? 'COMPOSITE' : 'FULL_OBJECT';
}

function requestedChecksum(options: Options): UploadPlan['checksum'] {
  const [named, type] = [
    options.get('x-amz-checksum-algorithm'),
    options.get('x-amz-checksum-type'),
  ];
  if (named === undefined && type === undefined) return undefined;
  const algorithm = parseAlgorithm(named ?? 'nothing');
  const ofParts =
    (type ?? (algorithm === 'CRC64NVME' ? 'FULL_OBJECT' : 'COMPOSITE')) === 'COMPOSITE';
  if (ofParts || ((type ?? 'FULL_OBJECT') === 'FULL_OBJECT' && isCrc(algorithm)))
    return { algorithm, ofParts };
  throw invalidRequest(`${algorithm} cannot have the checksum type ${type ?? ''}`);
}

function sourceRange(options: Options, { contentLength }: StoredObject): ByteRange {
  const text = options.get('x-amz-copy-source-range');
  if (text === undefined) return { start: 0, end: contentLength };
  const [first = NaN, last = NaN] = /^bytes=(\d+)-(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (!(first <= last)) throw invalidArgument('x-amz-copy-source-range must be bytes=FIRST-LAST');
  if (last >= contentLength)
    throw badInput('InvalidRange', `the source has only ${contentLength} bytes`);
  return { start: first, end: last + 1 };
}
