import { StoreError } from '../errors.ts';
import type { Container, Guard } from '../metadata/guard.ts';
import { Table } from '../metadata/table.ts';
import type { Owner, StoredObject } from '../objects/object.ts';
import { checkBucketName } from './names.ts';

export interface Bucket extends Container {
  /** Tells this bucket from an earlier one of the same name. */
  id: string;
  /** Epoch milliseconds. */
  mtime: number;
}

/** Keyed by `<owner>/<bucket>`, so an account's buckets share a vnode. */
export const BUCKETS = new Table<Bucket>('manta_buckets', 'parent');

/** A bucket has a guard on each shard that it has put objects on. */
export const BUCKET_GUARDS = new Table<Guard>('manta_bucket_guards', 'shard');

/**
 * Keyed by `<owner>/<bucket>/<name>`, so one bucket spreads over every shard. No object outlives
 * its bucket, so finding one proves that the bucket exists without a second read.
 */
export const BUCKET_OBJECTS = new Table<StoredObject>('manta_bucket_objects', 'key');

/** Names a bucket, which need not exist. */
export class BucketName {
  readonly key: string;

  constructor(
    readonly owner: Owner,
    readonly name: string,
  ) {
    checkBucketName(name);
    this.key = `${owner.uuid}/${name}`;
  }
}

export function noSuchBucket({ name }: BucketName): StoreError {
  return new StoreError('NoSuchBucket', `bucket ${name} was not found`);
}
