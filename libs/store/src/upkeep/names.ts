/** Turns the keys that background work meets back into the names that they stand for. */
import { BucketObjectName } from '../buckets/bucket-object-name.ts';
import { BUCKET_UPLOADS, type BucketUploads } from '../buckets/bucket-uploads.ts';
import { BUCKET_OBJECTS, BucketName } from '../buckets/bucket.ts';
import { objectKeyIn } from '../buckets/named-rows.ts';
import { ENTRIES } from '../directories/entries.ts';
import { PathName } from '../directories/path-name.ts';
import type { PathUploads } from '../directories/path-uploads.ts';
import { Path } from '../directories/path.ts';
import { isStoreError } from '../errors.ts';
import type { Keyed, Metadata } from '../metadata/metadata.ts';
import type { Table } from '../metadata/table.ts';
import { type ObjectName, ownerByUuid } from '../objects/object.ts';
import { PartName } from '../uploads/part-name.ts';
import type { MultipartUpload, UploadName } from '../uploads/upload.ts';

const BLOB_OWNER = /^(?:([0-9a-f-]+)\/(\d{5})\/\d+@)?((?:manta|mobula)\w*):(.*)$/s;

/** The names that may hold a blob. A part hands its blob on to the target of its upload. */
export interface Claimants {
  target: ObjectName;
  part?: PartName;
}

export class Names {
  constructor(
    private readonly metadata: Metadata,
    private readonly pathUploads: PathUploads,
    private readonly bucketUploads: BucketUploads,
  ) {}

  /** `foreign` is a table that a later release added; `nobody` is not a key at all. */
  claimants(blobOwner: string): Claimants | 'foreign' | 'nobody' {
    const [, uploadId, number, table, key = ''] = BLOB_OWNER.exec(blobOwner) ?? [];
    if (table === undefined) return 'nobody';
    if (table !== ENTRIES.name && table !== BUCKET_OBJECTS.name) return 'foreign';
    try {
      const target = table === ENTRIES.name ? this.path(key) : this.bucketObject(key);
      if (uploadId === undefined) return { target };
      const upload =
        target instanceof BucketObjectName
          ? this.bucketUploads.name(target, uploadId)
          : this.pathUploads.name(target.owner, uploadId);
      return { target, part: new PartName(this.metadata, upload, Number(number), target) };
    } catch (error) {
      if (isStoreError(error, 'InvalidPath', 'InvalidBucketName', 'InvalidObjectName'))
        return 'foreign';
      throw error;
    }
  }

  path(key: string): PathName {
    const [, uuid = '', ...segments] = key.split('/');
    return new PathName(this.metadata, Path.parse(ownerByUuid(uuid), segments.join('/')));
  }

  bucketObject(key: string): BucketObjectName {
    const [uuid = '', bucket = '', ...name] = key.split('/');
    const bucketName = new BucketName(ownerByUuid(uuid), bucket);
    return new BucketObjectName(this.metadata, bucketName, name.join('/'));
  }

  upload(
    table: Table<MultipartUpload>,
    { key, value: { id } }: Keyed<MultipartUpload>,
  ): UploadName {
    return table === BUCKET_UPLOADS
      ? this.bucketUploads.name(this.bucketObject(objectKeyIn(key)), id)
      : this.pathUploads.name(ownerByUuid(key.slice(0, key.indexOf('/'))), id);
  }
}
