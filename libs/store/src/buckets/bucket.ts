import type { BucketSharing } from '@mobula/auth';
import { StoreError } from '../errors.ts';
import type { Container, Guard } from '../metadata/guard.ts';
import { Table } from '../metadata/table.ts';
import type { Owner, Retention, StoredObject, Tag } from '../objects/object.ts';
import type { LifecycleRule } from './lifecycle-rules.ts';
import { checkBucketName } from './names.ts';

export interface CorsRule {
  id?: string;
  origins: string[];
  methods: string[];
  headers: string[];
  exposed: string[];
  maxAgeSeconds?: number;
}

export interface ObjectLock {
  /** Given to each new version that brings no retention of its own. */
  defaultRetention?: { mode: Retention['mode']; days?: number; years?: number };
}

/** What a bucket's owner may set. Every API honours all of it. */
export interface BucketSettings extends BucketSharing {
  /** Absent until it is first enabled. */
  versioning?: 'Enabled' | 'Suspended';
  /** Once there, it stays, and so does versioning. */
  objectLock?: ObjectLock;
  lifecycle?: LifecycleRule[];
  cors?: CorsRule[];
  tags?: Tag[];
}

export interface Bucket extends Container, BucketSettings {
  /** Tells this bucket from an earlier one of the same name. */
  id: string;
  /** Epoch milliseconds. */
  mtime: number;
}

/** Keyed by `<owner>/<bucket>`, so an account's buckets share a vnode. */
export const BUCKETS = new Table<Bucket>('manta_buckets', 'parent');

/** A bucket has a guard on each shard that it has put objects on. */
export const BUCKET_GUARDS = new Table<Guard>('manta_bucket_guards', 'shard');

/** Each name's current object. Keyed by `<owner>/<bucket>/<name>`, so a bucket uses every shard. */
export const BUCKET_OBJECTS = new Table<StoredObject>('manta_bucket_objects', 'key');

/** Names a bucket, which need not exist. */
export class BucketName {
  readonly key: string;

  /** `review` sees the record that each change in the bucket is planned on, and throws to refuse. */
  constructor(
    readonly owner: Owner,
    readonly name: string,
    readonly review?: (record: Bucket) => void,
  ) {
    checkBucketName(name);
    this.key = `${owner.uuid}/${name}`;
  }
}

export function noSuchBucket({ name }: BucketName): StoreError {
  return new StoreError('NoSuchBucket', `bucket ${name} was not found`);
}
