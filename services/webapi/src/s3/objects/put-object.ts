import type { Admit, BucketObjectName, ObjectAttributes } from '@mobula/store';
import { defaultCopies } from '../../config.ts';
import type { OpenBucket, S3Call } from '../call.ts';
import { invalidArgument } from '../errors.ts';
import { authorizePut, requestedAttributes } from './attributes.ts';
import { requireConditions } from './conditions.ts';
import { copyObject } from './copy-object.ts';
import { writtenHeaders } from './describe.ts';

export async function putObject(
  call: S3Call,
  bucket: OpenBucket,
  name: BucketObjectName,
): Promise<void> {
  const { exchange, store, options, query } = call;
  if (query.has('partNumber') || query.has('versionId')) {
    throw invalidArgument('a PUT takes no versionId, and a partNumber only with an uploadId');
  }
  const ranged = ['content-range', 'x-amz-copy-source-range'].find((name) => options.has(name));
  if (ranged) throw invalidArgument(`a PUT writes a whole object, so it takes no ${ranged}`);
  const attributes = await requestedAttributes(call, bucket, name.name);
  const admitWith =
    (final: ObjectAttributes): Admit =>
    (current) => {
      authorizePut(bucket, name.name, final, current);
      requireConditions(options, name, current);
      return final;
    };
  if (options.has('x-amz-copy-source'))
    return copyObject(call, bucket, name, attributes, admitWith);

  const upload = call.body.asUpload(defaultCopies(call.settings));
  const object = await store.objects.put(name, upload, admitWith(attributes), exchange);
  exchange.reply(200, writtenHeaders(name.name, object, bucket));
}
