import type { S3Action } from '@mobula/auth';
import type { Bucket, BucketSettings } from '@mobula/store';
import type * as z from 'zod';
import { HttpError } from '../../http/errors.ts';
import type { BucketHandler, OpenBucket } from '../call.ts';
import type { Xml } from '../xml.ts';

/** One of a bucket's settings that is read and written as an XML document. */
interface Setting<Field extends keyof BucketSettings, Schema extends z.ZodType> {
  field: Field;
  root: string;
  schema: Schema;
  actions: [read: S3Action, write: S3Action];
  /** The error for a bucket without it. Absent, such a bucket gives an empty document. */
  missing?: string;
  /** Once set, it cannot be deleted. */
  isPermanent?: boolean;
  putStatus?: number;
  maxBytes?: number;
  /** Throws to refuse. It sees the bucket that the change is committed on. */
  apply(document: z.output<Schema>, current: Bucket, bucket: OpenBucket): BucketSettings[Field];
  render(value: NonNullable<BucketSettings[Field]>): Xml;
}

export function bucketSetting<Field extends keyof BucketSettings, Schema extends z.ZodType>(
  setting: Setting<Field, Schema>,
): Partial<Record<string, BucketHandler>> {
  const { field, root, missing } = setting;
  const [read, write] = setting.actions;

  const GET: BucketHandler = (call, bucket) => {
    bucket.authorize(read);
    const settings: BucketSettings = bucket.record;
    const value = settings[field];
    if (!value && missing) throw new HttpError(404, missing, `this bucket has no ${root}`);
    call.replyXml(root, value ? setting.render(value) : '');
  };
  const PUT: BucketHandler = async (call, bucket) => {
    bucket.authorize(write);
    const document = await call.readXml(root, setting.schema, setting.maxBytes);
    const change = (current: Bucket) => ({ [field]: setting.apply(document, current, bucket) });
    await call.store.buckets.configure(bucket.name, change, call.exchange);
    call.exchange.reply(setting.putStatus ?? 200);
  };
  const DELETE: BucketHandler = async ({ store, exchange }, bucket) => {
    bucket.authorize(write);
    await store.buckets.configure(bucket.name, () => ({ [field]: undefined }), exchange);
    exchange.reply(204);
  };
  return setting.isPermanent ? { GET, PUT } : { GET, PUT, DELETE };
}
