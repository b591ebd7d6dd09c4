import type {
  Admit,
  BucketObjectName,
  ByteRange,
  ChecksumAlgorithm,
  ObjectAttributes,
  StoredObject,
  Upload,
} from '@mobula/store';
import { defaultCopies } from '../../config.ts';
import { escapeTarget, splitTarget } from '../../http/target.ts';
import { ChecksumChecker, MAX_UPLOAD_BYTES } from '../body/body.ts';
import { checksumElements, parseAlgorithm } from '../body/checksums.ts';
import type { OpenBucket, S3Call } from '../call.ts';
import { invalidArgument, invalidRequest } from '../errors.ts';
import { decode } from '../request.ts';
import { isUnchanged, preconditionFailed } from './conditions.ts';
import { etagOf, expirationHeader, versionHeader } from './describe.ts';
import { parseVersionId, READ, readObject } from './version.ts';

interface Source {
  name: BucketObjectName;
  bucket: OpenBucket;
  versionId: string | undefined;
  object: StoredObject;
}

/** The bytes are linked, not copied, unless they have to be read for another kind of checksum. */
export async function copyObject(
  call: S3Call,
  bucket: OpenBucket,
  name: BucketObjectName,
  requested: ObjectAttributes,
  admitWith: (attributes: ObjectAttributes) => Admit,
): Promise<void> {
  const { exchange, store, options } = call;
  const source = await readSource(call);
  const { headers, contentType } = isReplaced(call, 'metadata') ? requested : source.object;
  const { tags } = isReplaced(call, 'tagging') ? requested : source.object;
  if (tags?.length && tags === source.object.tags) {
    const action = source.versionId === undefined ? 'GetObjectTagging' : 'GetObjectVersionTagging';
    source.bucket.authorize(action, {
      key: source.name.name,
      versionId: source.versionId,
      object: source.object,
    });
  }
  const named = options.get('x-amz-checksum-algorithm');
  const algorithm = named === undefined ? undefined : parseAlgorithm(named);

  const isOntoItself = source.name.row.key === name.row.key && source.versionId === undefined;
  if (
    isOntoItself &&
    !isReplaced(call, 'metadata') &&
    !algorithm &&
    !options.has('x-amz-storage-class')
  ) {
    throw invalidRequest(
      'a copy of an object onto itself must change something, such as its metadata',
    );
  }
  const admit: Admit = (current) => {
    // Otherwise a change of metadata could bring back bytes that another writer had just replaced.
    if (isOntoItself && current?.etag !== source.object.etag) throw preconditionFailed();
    return admitWith({ ...requested, headers, contentType, tags })(current);
  };

  const whole = { start: 0, end: source.object.contentLength };
  const object = await (algorithm && algorithm !== source.object.checksum?.algorithm
    ? store.objects.put(
        name,
        uploadFrom(call, source.object, whole, defaultCopies(call.settings), algorithm),
        admit,
        exchange,
      )
    : store.objects.link(name, source.object, admit, exchange));
  replyCopied(call, 'CopyObjectResult', source, object, {
    ...versionHeader(object, bucket),
    ...expirationHeader(name.name, object, bucket),
  });
}

export async function readSource(call: S3Call): Promise<Source> {
  const { path, query } = splitTarget(escapeTarget(call.options.get('x-amz-copy-source') ?? ''));
  const [, bucketName, key] = /^\/?([^/]+)\/(.+)$/s.exec(decode(path)) ?? [];
  if (!bucketName || !key)
    throw invalidArgument('x-amz-copy-source must be BUCKET/KEY, URL-encoded');

  const versionId = parseVersionId(new URLSearchParams(query).get('versionId') ?? undefined);
  const bucket = await call.openBucket(bucketName, 'x-amz-source-expected-bucket-owner');
  const name = bucket.object(key);
  const object = await readObject(call, bucket, name, versionId, READ);
  if (isUnchanged(call.options, object, 'x-amz-copy-source-')) throw preconditionFailed();
  return { name, bucket, versionId, object };
}

/** Some of a stored object's bytes, as the body of another. */
export function uploadFrom(
  { store, exchange }: S3Call,
  source: StoredObject,
  range: ByteRange,
  copies: number,
  algorithm: ChecksumAlgorithm | undefined,
): Upload {
  const size = range.end - range.start;
  if (size > MAX_UPLOAD_BYTES)
    throw invalidRequest(`copy at most ${MAX_UPLOAD_BYTES} bytes at a time`);
  // The connection is silent while the bytes move, but it is not idle.
  exchange.request.socket.setTimeout(0);

  async function* read(): AsyncGenerator<Buffer> {
    const bytes = await store.objects.read(source, range, exchange);
    if (Buffer.isBuffer(bytes)) yield bytes;
    else {
      exchange.response.once('close', () => bytes.destroy());
      yield* bytes as AsyncIterable<Buffer>;
    }
  }
  const checker = new ChecksumChecker(new Map(), algorithm);
  return {
    body: () => checker.check(read()),
    size,
    maxSize: size,
    copies,
    md5: undefined,
    checksum: () => checker.computed,
  };
}

export function replyCopied(
  call: S3Call,
  root: string,
  source: Source,
  copy: StoredObject,
  headers = {},
): void {
  const sourceVersion = versionHeader(source.object, source.bucket)['x-amz-version-id'];
  const result = {
    LastModified: new Date(copy.mtime).toISOString(),
    ETag: `"${etagOf(copy)}"`,
    ...checksumElements(copy.checksum),
  };
  call.replyXml(root, result, {
    ...headers,
    ...(sourceVersion && { 'x-amz-copy-source-version-id': sourceVersion }),
  });
}

function isReplaced({ options }: S3Call, what: 'metadata' | 'tagging'): boolean {
  const directive = options.get(`x-amz-${what}-directive`) ?? 'COPY';
  if (directive === 'COPY' || directive === 'REPLACE') return directive === 'REPLACE';
  throw invalidArgument(`x-amz-${what}-directive must be COPY or REPLACE`);
}
