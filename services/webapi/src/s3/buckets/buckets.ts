import { type BucketSettings, BucketName, isStoreError } from '@mobula/store';
import * as z from 'zod';
import { accessTo } from '../../http/caller.ts';
import { isOnlyFor, renderIdentity, requestedAcl } from '../acls.ts';
import type { OpenBucket, S3Call } from '../call.ts';
import { badInput, invalidArgument, notImplemented } from '../errors.ts';
import { element, parseXml } from '../xml.ts';
import { OWNERSHIPS } from './settings.ts';

const MAX_BUCKETS_PER_PAGE = 9999;
const MAX_CONFIGURATION_BYTES = 64 * 1024;
/** The region that S3 leaves unnamed, and in which creating one's own bucket again succeeds. */
const FIRST_REGION = 'us-east-1';

const configurationSchema = element({
  LocationConstraint: z.string().optional(),
  Tags: z.unknown().optional(),
});

export async function listBuckets(call: S3Call): Promise<void> {
  const { exchange, store, query, settings } = call;
  const owner = call.requireAccount();
  const access = await accessTo(call.backend, exchange, call.caller, owner);
  access.check('getdirectory', { path: `/${owner.login}/buckets`, roleTags: [] });

  const prefix = query.get('prefix');
  const limit = Math.min(call.count('max-buckets', 0) || Infinity, MAX_BUCKETS_PER_PAGE);
  const range = {
    prefix: prefix ?? '',
    after: query.get('continuation-token') || undefined,
    limit,
  };
  const isHere = (query.get('bucket-region') ?? settings.region) === settings.region;
  const { items, next } = isHere
    ? await store.buckets.list(owner, range, exchange)
    : { items: [], next: undefined };
  const Bucket = items.map(({ name, value }) => ({
    Name: name,
    CreationDate: new Date(value?.mtime ?? 0).toISOString(),
    BucketRegion: settings.region,
  }));
  call.replyXml('ListAllMyBucketsResult', {
    Owner: renderIdentity(owner),
    Buckets: { Bucket },
    Prefix: prefix,
    ContinuationToken: next && items.at(-1)?.name,
  });
}

export async function createBucket(call: S3Call, text: string): Promise<void> {
  const { exchange, store, settings } = call;
  const owner = call.requireAccount();
  const name = new BucketName(owner, text);
  const access = await accessTo(call.backend, exchange, call.caller, owner);
  const wanted = await requestedSettings(call);
  const request = { bucket: text, sharing: {} };
  access.checkBucket({ ...request, action: 'CreateBucket' });
  if (wanted.acl) access.checkBucket({ ...request, action: 'PutBucketAcl' });
  if (wanted.objectLock)
    access.checkBucket({ ...request, action: 'PutBucketObjectLockConfiguration' });

  await store.buckets
    .create(name, wanted, { exclusive: true }, exchange)
    .catch(async (error: unknown) => {
      if (!isStoreError(error, 'BucketExists') || settings.region !== FIRST_REGION) throw error;
      // Success would claim that the bucket is now as the request describes it.
      const existing = await store.buckets.find(name, exchange);
      if (Object.values(wanted).some(Boolean) || existing?.acl) throw error;
    });
  exchange.reply(200, { Location: `/${text}` });
}

export function headBucket(call: S3Call, bucket: OpenBucket): void {
  bucket.authorize('ListBucket');
  call.exchange.reply(200, { 'x-amz-bucket-region': call.settings.region });
}

export async function deleteBucket({ store, exchange }: S3Call, bucket: OpenBucket): Promise<void> {
  bucket.authorize('DeleteBucket');
  await store.buckets.delete(bucket.name, exchange);
  exchange.reply(204);
}

export function getLocation(call: S3Call, bucket: OpenBucket): void {
  bucket.authorize('GetBucketLocation');
  const { region } = call.settings;
  call.replyXml('LocationConstraint', region === FIRST_REGION ? '' : region);
}

async function requestedSettings(call: S3Call): Promise<BucketSettings> {
  const { options, settings } = call;
  const owner = call.requireAccount();
  const body = await call.body.readAll(MAX_CONFIGURATION_BYTES);
  const { LocationConstraint: region, Tags } =
    body.length > 0 ? parseXml(body, 'CreateBucketConfiguration', configurationSchema) : {};
  if (Tags) throw notImplemented('giving tags when a bucket is created');
  if (region && region !== settings.region) {
    throw badInput(
      'InvalidLocationConstraint',
      `this store's region is ${settings.region}, not ${region}`,
    );
  }

  const named = options.get('x-amz-object-ownership');
  const ownership = OWNERSHIPS.find((candidate) => candidate === named);
  if (named && !ownership)
    throw invalidArgument(`x-amz-object-ownership must be one of ${OWNERSHIPS.join(', ')}`);
  const requested = await requestedAcl(call, owner, owner);
  const acl = requested && isOnlyFor(requested, owner) ? undefined : requested;
  if (acl && ownership === 'BucketOwnerEnforced') {
    throw badInput(
      'InvalidBucketAclWithObjectOwnership',
      'a bucket that enforces its ownership has no ACL',
    );
  }
  const isLocked = options.get('x-amz-bucket-object-lock-enabled')?.toLowerCase() === 'true';
  return { acl, ownership, ...(isLocked && { objectLock: {}, versioning: 'Enabled' }) };
}
