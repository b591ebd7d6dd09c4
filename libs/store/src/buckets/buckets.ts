import { randomUUID } from 'node:crypto';
import { StoreError } from '../errors.ts';
import type { Metadata } from '../metadata/metadata.ts';
import { type Owner, ownerByUuid, type StoredObject } from '../objects/object.ts';
import type { Operation } from '../operation.ts';
import type { BucketUploads } from './bucket-uploads.ts';
import {
  type Bucket,
  BUCKET_GUARDS,
  BUCKET_OBJECTS,
  BucketName,
  BUCKETS,
  type BucketSettings,
  noSuchBucket,
} from './bucket.ts';
import { type Claim, claimName, findClaim, releaseName } from './global-names.ts';
import type { LifecycleRule } from './lifecycle-rules.ts';
import { listAllNames, type Listed, listNames, type NamePage, type NameQuery } from './listing.ts';
import { type ListedVersion, listVersions, type VersionQuery } from './version-listing.ts';
import { HISTORIES } from './version.ts';

/** The accounts' buckets: flat spaces of opaque names. */
export class Buckets {
  constructor(
    private readonly metadata: Metadata,
    private readonly uploads: BucketUploads,
  ) {}

  async find(name: BucketName, operation: Operation): Promise<Bucket | undefined> {
    return (await this.metadata.read(BUCKETS.row(name.key), operation))?.value;
  }

  /** The bucket that holds a name in S3's global namespace, and whose it is. */
  async findGlobal(name: string, operation: Operation): Promise<[Claim, Bucket] | undefined> {
    const { claim, bucket } = await findClaim(this.metadata, name, operation);
    return claim && bucket && [claim.value, bucket];
  }

  /** With `exclusive`, it is refused if another account holds the name in the global namespace. */
  async create(
    name: BucketName,
    settings: BucketSettings,
    { exclusive }: { exclusive: boolean },
    operation: Operation,
  ): Promise<void> {
    const taken = () =>
      new StoreError(
        'BucketNameTaken',
        `another account has a bucket ${name.name}; choose another name`,
      );
    const row = BUCKETS.row(name.key);
    let existing = await this.find(name, operation);
    if (exclusive && !existing && (await this.findGlobal(name.name, operation))) {
      // Unless it is ours, made a moment ago.
      existing = await this.find(name, operation);
      if (!existing) throw taken();
    }

    const bucket = { ...settings, id: randomUUID(), mtime: Date.now() };
    if (existing || !(await this.metadata.commit([row.put(bucket, null)], operation))) {
      // This finishes a creation that a crash cut short.
      if (existing) await claimName(this.metadata, name, existing, operation);
      throw new StoreError('BucketExists', `bucket ${name.name} already exists`);
    }
    if ((await claimName(this.metadata, name, bucket, operation)) || !exclusive) return;
    await this.delete(name, operation);
    throw taken();
  }

  /** `change` throws to refuse, or returns the settings to replace. */
  configure(
    name: BucketName,
    change: (bucket: Bucket) => BucketSettings,
    operation: Operation,
  ): Promise<void> {
    const row = BUCKETS.row(name.key);
    return this.metadata.change(row, operation, async () => {
      const found = await this.metadata.read(row, operation);
      if (!found) throw noSuchBucket(name);
      name.review?.(found.value);
      return {
        steps: [row.put({ ...found.value, ...change(found.value) }, found.etag)],
        result: undefined,
      };
    });
  }

  /** Follows the removal in guard.ts. Uploads that are still open are aborted. */
  async delete(name: BucketName, operation: Operation): Promise<void> {
    const row = BUCKETS.row(name.key);
    const deleted = await this.metadata.change(row, operation, async () => {
      const found = await this.metadata.read(row, operation);
      if (!found) throw noSuchBucket(name);
      name.review?.(found.value);
      // The first look only spares the writers of a bucket in use from opening its guards again.
      await this.requireEmpty(name, operation);
      await this.metadata.deleteEverywhere(BUCKET_GUARDS, name.key, operation);
      await this.requireEmpty(name, operation);
      await this.uploads.forgetAll(name, () => true, operation);
      return { steps: [row.delete(found.etag)], result: found.value };
    });
    await releaseName(this.metadata, name.name, deleted, operation).catch(() => undefined);
  }

  list({ uuid }: Owner, query: NameQuery, operation: Operation): Promise<NamePage<Bucket>> {
    const source = {
      table: BUCKETS,
      scope: `${uuid}/`,
      fields: ['id', 'mtime'] as const,
      hashkey: uuid,
    };
    return listNames(this.metadata, source, query, operation);
  }

  /** The buckets that have lifecycle rules, among those whose owner's uuid begins with `prefix`. */
  async *withLifecycle(
    prefix: string,
    operation: Operation,
  ): AsyncGenerator<[BucketName, LifecycleRule[]]> {
    const source = { table: BUCKETS, scope: '', fields: ['lifecycle'] as const };
    for await (const { name: key, value } of listAllNames(
      this.metadata,
      source,
      { prefix },
      operation,
    )) {
      const [uuid = '', name = ''] = key.split('/');
      if (value?.lifecycle) yield [new BucketName(ownerByUuid(uuid), name), value.lifecycle];
    }
  }

  /** Each field costs at every tier, so a caller names those that it shows. */
  listObjects<Field extends keyof StoredObject>(
    name: BucketName,
    query: NameQuery,
    fields: readonly Field[],
    operation: Operation,
  ): Promise<NamePage<Pick<StoredObject, Field>>> {
    const source = { table: BUCKET_OBJECTS, scope: `${name.key}/`, fields };
    return listNames(this.metadata, source, query, operation);
  }

  listVersions(
    name: BucketName,
    query: VersionQuery,
    operation: Operation,
  ): AsyncGenerator<Listed<ListedVersion>> {
    return listVersions(this.metadata, name, query, operation);
  }

  private async requireEmpty(name: BucketName, operation: Operation): Promise<void> {
    const range = { prefix: `${name.key}/`, limit: 1, fields: [] };
    const [objects, histories] = await Promise.all([
      this.metadata.scan(BUCKET_OBJECTS, range, operation),
      this.metadata.scan(HISTORIES, range, operation),
    ]);
    if (objects.length + histories.length === 0) return;
    const what = objects.length > 0 ? 'is not empty' : 'still holds old versions or delete markers';
    throw new StoreError('BucketNotEmpty', `bucket ${name.name} ${what}`);
  }
}
