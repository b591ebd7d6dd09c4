import type { BucketObjectName, ByteRange, StoredObject } from '@mobula/store';
import { HttpError } from '../../http/errors.ts';
import { listsEtag } from '../../http/etags.ts';
import { contentRange, parseRange } from '../../http/range.ts';
import { checksumHeaders, headerFor } from '../body/checksums.ts';
import type { OpenBucket, S3Call } from '../call.ts';
import { badInput, invalidRequest } from '../errors.ts';
import { requireHeaderSafe } from './attributes.ts';
import { isUnchanged } from './conditions.ts';
import {
  etagOf,
  expirationHeader,
  PLAIN_HEADERS,
  storedHeaders,
  versionHeader,
} from './describe.ts';
import { READ, readObject, requestedVersionId } from './version.ts';

/** GET and HEAD. */
export async function getObject(
  call: S3Call,
  bucket: OpenBucket,
  name: BucketObjectName,
): Promise<void> {
  const { exchange, store, options } = call;
  const id = requestedVersionId(call);
  const object = await readObject(call, bucket, name, id, READ);
  const validators = {
    ETag: `"${etagOf(object)}"`,
    'Last-Modified': new Date(object.mtime).toUTCString(),
    ...versionHeader(object, bucket),
  };
  if (isUnchanged(options, object)) return exchange.reply(304, validators);

  const size = object.contentLength;
  const part = requestedPart(call, object);
  const range = part?.range ?? requestedRange(call, object, validators['Last-Modified']);
  const wantsChecksum = options.get('x-amz-checksum-mode')?.toUpperCase() === 'ENABLED';
  const headers = {
    ...storedHeaders(name.name, object, bucket),
    ...overrides(call),
    ...validators,
    ...(id === undefined && expirationHeader(name.name, object, bucket)),
    ...(wantsChecksum && (part?.checksum ?? (!range && checksumHeaders(object.checksum)))),
    ...(part && object.parts && { 'x-amz-mp-parts-count': object.parts.length }),
    ...(range && { 'Content-Range': contentRange(range, size) }),
    'Accept-Ranges': 'bytes',
  };

  const status = range ? 206 : 200;
  const { start, end } = range ?? { start: 0, end: size };
  if (call.target.method === 'HEAD' || size === 0)
    return exchange.replyToHead(status, headers, end - start);
  await exchange.send(
    status,
    headers,
    end - start,
    await store.objects.read(object, { start, end }, exchange),
  );
}

function requestedPart(call: S3Call, { parts, checksum, contentLength }: StoredObject) {
  if (!call.query.has('partNumber')) return undefined;
  if (call.options.has('range')) throw invalidRequest('ask for a range or a part, not both');
  const all = parts ?? [{ size: contentLength, checksum: checksum?.value }];
  const index = call.count('partNumber', 0) - 1;
  const part = all[index];
  if (!part) throw badInput('InvalidPart', `the object has parts 1 to ${all.length}`);

  const start = all.slice(0, index).reduce((sum, { size }) => sum + size, 0);
  const ofPart = checksum && part.checksum && { [headerFor(checksum.algorithm)]: part.checksum };
  if (part.size === 0 && contentLength > 0)
    throw new HttpError(416, 'InvalidPartNumber', 'that part is empty');
  return {
    range: part.size > 0 ? { start, end: start + part.size } : undefined,
    checksum: { ...checksumHeaders(checksum), ...ofPart },
  };
}

function requestedRange(
  { options }: S3Call,
  object: StoredObject,
  lastModified: string,
): ByteRange | undefined {
  const wanted = options.get('if-range');
  if (wanted !== undefined && wanted !== lastModified && !listsEtag(wanted, etagOf(object)))
    return undefined;

  const size = object.contentLength;
  const range = parseRange(options.get('range'), size);
  // S3 answers a request for several ranges with the whole object.
  if (range !== 'unsatisfiable') return range === 'several' ? undefined : range;
  const headers = { 'Content-Range': `bytes */${size}` };
  throw new HttpError(
    416,
    'InvalidRange',
    `the range lies outside the object's ${size} bytes`,
    headers,
  );
}

function overrides({ query, caller }: S3Call): Record<string, string> {
  const headers: Record<string, string> = {};
  for (const name of ['content-type', ...PLAIN_HEADERS]) {
    const value = query.get(`response-${name}`);
    if (value === undefined) continue;
    if (!caller.account)
      throw invalidRequest('only a signed request may override the headers of its reply');
    headers[name] = requireHeaderSafe(name, Buffer.from(value).toString('latin1'));
  }
  return headers;
}
