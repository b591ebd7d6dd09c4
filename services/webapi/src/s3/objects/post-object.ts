/** An upload from a browser's form. Its credentials and options are fields, and not headers. */
import type { StoredObject } from '@mobula/store';
import { defaultCopies } from '../../config.ts';
import { admitCaller } from '../../http/caller.ts';
import { encodePath } from '../../http/target.ts';
import { ChecksumChecker, MAX_UPLOAD_BYTES } from '../body/body.ts';
import { type OpenBucket, S3Call } from '../call.ts';
import { badInput, invalidArgument } from '../errors.ts';
import { requireSupported } from '../routes.ts';
import { checkTags, MAX_OBJECT_TAGS, taggingSchema } from '../tags.ts';
import { parseXml } from '../xml.ts';
import { authorizePut, requestedAttributes } from './attributes.ts';
import { etagOf, writtenHeaders } from './describe.ts';
import { readForm } from './post-form.ts';
import { enforcePolicy, type SizeRange } from './post-policy.ts';

export async function postObject(outer: S3Call): Promise<void> {
  const { backend, exchange, target, store, auth } = outer;
  exchange.notes.operation = 's3:POST bucket';
  const { fields, filename = '', file } = await readForm(outer);
  const key = fields.get('key')?.replaceAll('${filename}', () => filename);
  if (!key) throw invalidArgument('the form needs a field named key, before its file');

  const caller = await auth.s3.authenticateForm(fields);
  await admitCaller(backend, exchange, caller);
  const policy = fields.get('policy');
  const named = new Map([...fields, ['key', key], ['bucket', target.bucket ?? '']]);
  const sizes = policy ? enforcePolicy(policy, named) : { min: 0, max: Infinity };

  const options = new Map(
    [...fields].map(([name, value]) => [
      name === 'acl' ? 'x-amz-acl' : name,
      Buffer.from(value).toString('latin1'),
    ]),
  );
  requireSupported(options);
  const call = new S3Call(backend, exchange, target, options, outer.body, caller);
  const bucket = await call.openBucket(target.bucket ?? '');
  const attributes = await requestedAttributes(call, bucket, key);
  const tagging = fields.get('tagging');
  if (tagging)
    attributes.tags = checkTags(
      parseXml(Buffer.from(tagging), 'Tagging', taggingSchema),
      MAX_OBJECT_TAGS,
    );

  const checker = new ChecksumChecker(options);
  const upload = {
    body: () => checker.check(atLeast(sizes, file)),
    size: undefined,
    maxSize: Math.min(sizes.max, MAX_UPLOAD_BYTES),
    copies: defaultCopies(call.settings),
    md5: fields.get('content-md5'),
    checksum: () => checker.computed,
  };
  const admit = (current: StoredObject | undefined) => {
    authorizePut(bucket, key, attributes, current);
    return attributes;
  };
  acknowledge(
    call,
    bucket,
    key,
    await store.objects.put(bucket.object(key), upload, admit, exchange),
    fields,
  );
}

async function* atLeast({ min }: SizeRange, file: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let size = 0;
  for await (const chunk of file) {
    size += chunk.length;
    yield chunk;
  }
  if (size < min)
    throw badInput('EntityTooSmall', `the form's policy requires at least ${min} bytes`);
}

function acknowledge(
  call: S3Call,
  bucket: OpenBucket,
  key: string,
  object: StoredObject,
  fields: Map<string, string>,
): void {
  const { exchange, target } = call;
  const [name, etag] = [bucket.name.name, `"${etagOf(object)}"`];
  const headers = writtenHeaders(key, object, bucket);

  const redirect = fields.get('success_action_redirect') ?? fields.get('redirect') ?? '';
  if (URL.canParse(redirect)) {
    const url = new URL(redirect);
    for (const [parameter, value] of Object.entries({ bucket: name, key, etag }))
      url.searchParams.append(parameter, value);
    return exchange.reply(303, { ...headers, Location: url.href });
  }

  const origin = `${exchange.request.protocol}://${target.headers.get('host') ?? ''}`;
  const Location = `${origin}${target.path.replace(/\/$/, '')}/${encodePath(key)}`;
  const status = fields.get('success_action_status');
  if (status !== '201')
    return exchange.reply(status === '200' ? 200 : 204, { ...headers, Location });
  call.replyXml(
    'PostResponse',
    { Location, Bucket: name, Key: key, ETag: etag },
    { ...headers, Location },
    201,
  );
}
