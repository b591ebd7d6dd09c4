import {
  type BucketObjectName,
  type Checksum,
  type Completion,
  isStoreError,
  joinParts,
  MAX_PARTS,
  MIN_PART_BYTES,
  type MultipartUpload,
  newPayload,
  type Part,
  type Payload,
  type StoredObject,
  StoreError,
} from '@mobula/store';
import { createHash } from 'node:crypto';
import * as z from 'zod';
import {
  CHECKSUM_ALGORITHMS,
  checksumElements,
  composite,
  concatenateCrcs,
  declaredChecksum,
  typeOf,
} from '../body/checksums.ts';
import type { OpenBucket, S3Call } from '../call.ts';
import { badInput, invalidRequest, malformedXml } from '../errors.ts';
import { authorizePut } from '../objects/attributes.ts';
import { requireConditions } from '../objects/conditions.ts';
import { etagOf, writtenHeaders } from '../objects/describe.ts';
import { element, integer, many, parseXml } from '../xml.ts';
import { readableKey, requestedName } from './uploads.ts';

const MAX_BODY_BYTES = 4 * 1024 * 1024;

const checksumShape = Object.fromEntries(
  CHECKSUM_ALGORITHMS.map((name) => [`Checksum${name}`, z.string().optional()]),
);
const partSchema = element({ ...checksumShape, PartNumber: integer, ETag: z.string() }).transform(
  ({ PartNumber: number, ETag, ...checksums }) => ({
    number,
    etag: ETag.replaceAll('"', '').trim(),
    checksums,
  }),
);

type Listed = z.output<typeof partSchema>;

export async function completeUpload(
  call: S3Call,
  bucket: OpenBucket,
  target: BucketObjectName,
): Promise<void> {
  const { store, exchange, options } = call;
  const key = target.name;
  const name = requestedName(call, target);
  const listed = await readList(call);
  const multipartEtag = etagOfParts(listed);

  async function commit(): Promise<StoredObject | undefined> {
    const { attributes, asRequested } = await store.uploads.require(name, exchange);
    const completion: Completion = {
      partsSummary: multipartEtag,
      choose: (_upload, uploaded) => chooseParts(listed, uploaded),
      admit(current) {
        authorizePut(bucket, key, attributes, current, asRequested);
        requireConditions(options, target, current);
        return { contentType: '', ...attributes };
      },
      assemble: async (upload, parts) => ({
        ...(await assemble(call, upload, parts)),
        multipartEtag,
        uploadId: name.id,
      }),
    };
    const { object } = await store.uploads.commit(name, completion, exchange);
    await store.uploads.forget(name, exchange);
    return object;
  }

  /** A client that missed the reply asks again, and by then only the object remembers the upload. */
  async function earlierResult(): Promise<StoredObject> {
    authorizePut(bucket, key, {});
    const current = await store.bucketObjects.current(target, exchange);
    if (current?.uploadId === name.id && current.multipartEtag === multipartEtag) return current;
    throw new StoreError('NoSuchUpload', `upload ${name.id} was not found`);
  }

  const committed = await commit().catch((error: unknown) => {
    if (!isStoreError(error, 'NoSuchUpload')) throw error;
  });
  const object = committed ?? (await earlierResult());
  const { checksum } = object;
  const result = {
    Location: `${exchange.request.protocol}://${options.get('host') ?? ''}${call.target.path}`,
    Bucket: bucket.name.name,
    Key: readableKey(key),
    ETag: `"${multipartEtag}"`,
    ...checksumElements(checksum),
    ChecksumType: checksum && typeOf(checksum),
  };
  call.replyXml('CompleteMultipartUploadResult', result, writtenHeaders(key, object, bucket));
}

async function readList({ body }: S3Call): Promise<Listed[]> {
  // Here a checksum header is about the object.
  const document = await body.readAll(MAX_BODY_BYTES, false);
  const { Part: listed } = parseXml(
    document,
    'CompleteMultipartUpload',
    element({ Part: many(partSchema) }),
  );
  if (listed.length === 0 || listed.length > MAX_PARTS)
    throw malformedXml(`list 1 to ${MAX_PARTS} parts`);
  if (listed.every(({ number }, i) => number > (listed[i - 1]?.number ?? 0))) return listed;
  throw badInput('InvalidPartOrder', 'list each part once, in ascending order');
}

function chooseParts(listed: Listed[], uploaded: Part[]): Part[] {
  const byNumber = new Map(uploaded.map((part) => [part.number, part]));
  const parts = listed.map(({ number, etag, checksums }) => {
    const part = byNumber.get(number);
    const known = checksumElements(part?.checksum);
    const agrees = Object.entries(checksums).every(
      ([name, value]) => value === undefined || known[name] === value,
    );
    if (part && etagOf(part) === etag && agrees) return part;
    throw new StoreError(
      'InvalidParts',
      `part ${number} is missing, or has another ETag or checksum`,
    );
  });
  const small = parts.slice(0, -1).find(({ contentLength }) => contentLength < MIN_PART_BYTES);
  if (!small) return parts;
  throw badInput(
    'EntityTooSmall',
    `part ${small.number} has under ${MIN_PART_BYTES} bytes, and is not the last`,
  );
}

async function assemble(
  { options }: S3Call,
  upload: MultipartUpload,
  chosen: Part[],
): Promise<Payload> {
  const content = joinParts(chosen);
  const declaredSize = options.get('x-amz-mp-object-size');
  if (declaredSize !== undefined && Number(declaredSize) !== content.size) {
    throw invalidRequest(`the parts add up to ${content.size} bytes, not ${declaredSize}`);
  }

  const checksum = await checksumOf(upload, chosen);
  const type = options.get('x-amz-checksum-type');
  if (type !== undefined && checksum && type !== typeOf(checksum)) {
    throw invalidRequest(`this upload was begun with the checksum type ${typeOf(checksum)}`);
  }
  const declared = declaredChecksum(options);
  const bare = ({ algorithm, value }: Checksum) => `${algorithm} ${value.replace(/-\d+$/, '')}`;
  if (declared && (!checksum || bare(declared) !== bare(checksum))) {
    throw new StoreError(
      'BadDigest',
      `the object's checksum is ${checksum ? bare(checksum) : 'none'}, not ${bare(declared)}`,
    );
  }
  const parts = chosen.map(({ number, contentLength: size, checksum: own }) => ({
    number,
    size,
    checksum: checksum && own?.value,
  }));
  return { ...newPayload(content, undefined, upload.copies), parts, checksum };
}

async function checksumOf(
  { checksum: plan }: MultipartUpload,
  chosen: Part[],
): Promise<Checksum | undefined> {
  if (!plan) return undefined;
  const { algorithm, ofParts } = plan;
  const parts = chosen.map(({ contentLength: size, checksum }) => ({
    size,
    checksum: checksum?.value ?? '',
  }));
  const value = ofParts
    ? await composite(
        algorithm,
        parts.map(({ checksum }) => checksum),
      )
    : concatenateCrcs(algorithm, parts);
  return { algorithm, value };
}

function etagOfParts(listed: Listed[]): string {
  const md5 = createHash('md5');
  for (const { etag } of listed) md5.update(Buffer.from(etag, 'hex'));
  return `${md5.digest('hex')}-${listed.length}`;
}
