import type { MorayClient } from '@mobula/moray-client';
import type { Blobs } from './blobs/blobs.ts';
import { BucketObjects } from './buckets/bucket-objects.ts';
import { BUCKET_UPLOADS, BucketUploads } from './buckets/bucket-uploads.ts';
import { BUCKET_GUARDS, BUCKET_OBJECTS, BUCKETS } from './buckets/bucket.ts';
import { Buckets } from './buckets/buckets.ts';
import { CLAIMS } from './buckets/global-names.ts';
import { HISTORIES, VERSIONS } from './buckets/version.ts';
import { Directories } from './directories/directories.ts';
import { DIRECTORY_GUARDS, ENTRIES } from './directories/entries.ts';
import { PATH_UPLOADS, PathUploads } from './directories/path-uploads.ts';
import { Metadata } from './metadata/metadata.ts';
import { DAMAGE_REPORTS, DamageReports } from './objects/damage-reports.ts';
import { GARBAGE } from './objects/garbage.ts';
import { Objects } from './objects/objects.ts';
import { Accounting, USAGE } from './objects/usage.ts';
import { CHORES } from './upkeep/chores.ts';
import { Names } from './upkeep/names.ts';
import { Upkeep } from './upkeep/upkeep.ts';
import { PARTS } from './uploads/upload.ts';
import { Uploads } from './uploads/uploads.ts';

export const TABLES = [
  ...[ENTRIES, DIRECTORY_GUARDS, PATH_UPLOADS],
  ...[BUCKETS, CLAIMS, BUCKET_GUARDS, BUCKET_OBJECTS, VERSIONS, HISTORIES, BUCKET_UPLOADS],
  ...[PARTS, GARBAGE, USAGE, DAMAGE_REPORTS, CHORES],
];

/** The object model, over Moray for names and the makos for bytes. */
export class Store {
  readonly accounting: Accounting;
  readonly objects: Objects;
  readonly uploads: Uploads;
  readonly directories: Directories;
  readonly pathUploads: PathUploads;
  readonly buckets: Buckets;
  readonly bucketObjects: BucketObjects;
  readonly bucketUploads: BucketUploads;
  readonly upkeep: Upkeep;
  /** For the models above this one, which keep tables of their own. */
  readonly metadata: Metadata;

  constructor(moray: MorayClient, blobs: Blobs) {
    const metadata = (this.metadata = new Metadata(moray));
    this.accounting = new Accounting(metadata);
    const damage = new DamageReports(metadata);
    this.objects = new Objects(metadata, blobs, this.accounting, damage);
    this.uploads = new Uploads(metadata);
    this.directories = new Directories(metadata);
    this.pathUploads = new PathUploads(metadata, blobs, this.uploads);
    this.bucketObjects = new BucketObjects(metadata);
    this.bucketUploads = new BucketUploads(metadata, this.uploads);
    this.buckets = new Buckets(metadata, this.bucketUploads);
    const names = new Names(metadata, this.pathUploads, this.bucketUploads);
    this.upkeep = new Upkeep(metadata, blobs, names, damage);
  }

  /** Creates the tables that are missing. Any number of processes may do so at once. */
  async setUp(): Promise<void> {
    await Promise.all(TABLES.map((table) => this.metadata.create(table)));
  }
}
