import type { MorayClient } from '@mobula/moray-client';
import type { Blobs } from './blobs/blobs.ts';
import { BUCKET_GUARDS, BUCKET_OBJECTS, BUCKETS } from './buckets/bucket.ts';
import { Buckets } from './buckets/buckets.ts';
import { Directories } from './directories/directories.ts';
import { DIRECTORY_GUARDS, ENTRIES } from './directories/entries.ts';
import { Metadata } from './metadata/metadata.ts';
import { GARBAGE } from './objects/garbage.ts';
import { Objects } from './objects/objects.ts';
import { Accounting, USAGE } from './objects/usage.ts';
import { PARTS, UPLOADS } from './uploads/upload.ts';
import { Uploads } from './uploads/uploads.ts';

const TABLES = [
  ENTRIES,
  DIRECTORY_GUARDS,
  BUCKETS,
  BUCKET_GUARDS,
  BUCKET_OBJECTS,
  UPLOADS,
  PARTS,
  GARBAGE,
  USAGE,
];

/** The object model, over Moray for names and the makos for bytes. */
export class Store {
  readonly objects: Objects;
  readonly directories: Directories;
  readonly buckets: Buckets;
  readonly uploads: Uploads;
  readonly accounting: Accounting;
  private readonly metadata: Metadata;

  constructor(moray: MorayClient, blobs: Blobs) {
    this.metadata = new Metadata(moray);
    this.accounting = new Accounting(this.metadata);
    this.objects = new Objects(this.metadata, blobs, this.accounting);
    this.directories = new Directories(this.metadata);
    this.buckets = new Buckets(this.metadata);
    this.uploads = new Uploads(this.metadata, blobs, this.directories);
  }

  /** Creates the tables that are missing. Any number of processes may do so at once. */
  async setUp(): Promise<void> {
    await Promise.all(TABLES.map((table) => this.metadata.create(table)));
  }
}
