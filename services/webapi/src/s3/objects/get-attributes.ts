import type { BucketObjectName, StoredObject } from '@mobula/store';
import { checksumElements, typeOf } from '../body/checksums.ts';
import type { OpenBucket, S3Call } from '../call.ts';
import { invalidArgument } from '../errors.ts';
import type { Xml } from '../xml.ts';
import { etagOf, versionHeader } from './describe.ts';
import { READ, readObject, requestedVersionId } from './version.ts';

const MAX_PARTS_PER_PAGE = 1000;

export async function getObjectAttributes(
  call: S3Call,
  bucket: OpenBucket,
  name: BucketObjectName,
): Promise<void> {
  const object = await readObject(call, bucket, name, requestedVersionId(call), READ);
  const { checksum } = object;
  const all: Record<string, Xml> = {
    ETag: etagOf(object),
    Checksum: checksum && {
      ...checksumElements({ ...checksum, value: checksum.value.replace(/-\d+$/, '') }),
      ChecksumType: typeOf(checksum),
    },
    ObjectParts: describeParts(call, object),
    StorageClass: 'STANDARD',
    ObjectSize: object.contentLength,
  };

  const wanted = (call.options.get('x-amz-object-attributes') ?? '')
    .split(',')
    .map((item) => item.trim());
  if (!wanted.every((item) => Object.hasOwn(all, item))) {
    throw invalidArgument(
      `x-amz-object-attributes must list some of ${Object.keys(all).join(', ')}`,
    );
  }
  const headers = {
    'Last-Modified': new Date(object.mtime).toUTCString(),
    ...versionHeader(object, bucket),
  };
  call.replyXml(
    'GetObjectAttributesResponse',
    Object.fromEntries(wanted.map((item) => [item, all[item]])),
    headers,
  );
}

function describeParts({ options }: S3Call, { parts, checksum }: StoredObject): Xml {
  if (!parts) return undefined;
  const marker = Number(options.get('x-amz-part-number-marker') ?? 0);
  const limit = Math.min(Number(options.get('x-amz-max-parts') ?? Infinity), MAX_PARTS_PER_PAGE);
  if (!(marker >= 0 && limit >= 0))
    throw invalidArgument('the part marker and limit must be numbers');

  const rest = parts.filter(({ number }) => number > marker);
  const page = rest.slice(0, limit);
  return {
    PartsCount: parts.length,
    PartNumberMarker: marker,
    NextPartNumberMarker: page.at(-1)?.number,
    MaxParts: limit,
    IsTruncated: page.length < rest.length,
    Part: page.map(({ number, size, checksum: value }) => ({
      PartNumber: number,
      Size: size,
      ...checksumElements(checksum && value ? { ...checksum, value } : undefined),
    })),
  };
}
