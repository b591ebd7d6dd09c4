export { Affinity } from './blobs/affinity.ts';
export { Blobs } from './blobs/blobs.ts';
export { mapConcurrently } from './blobs/concurrently.ts';
export type { ByteRange, Content, Extent } from './blobs/content.ts';
export {
  type Candidate,
  chooseNode,
  hasRoom,
  type Placement,
  placementSchema,
} from './blobs/placement.ts';
export type { StorageNode } from './blobs/storage-node.ts';
export type { BucketObjectName } from './buckets/bucket-object-name.ts';
export { noSuchObject, type Standing } from './buckets/bucket-objects.ts';
export {
  type Bucket,
  BUCKET_GUARDS,
  BucketName,
  type BucketSettings,
  type CorsRule,
  noSuchBucket,
  type ObjectLock,
} from './buckets/bucket.ts';
export { isBucketName, isObjectName } from './buckets/names.ts';
export { DAY_MS, Lifecycle, type LifecycleRule } from './buckets/lifecycle-rules.ts';
export { type Listed, type NamePage, type NameQuery, takePage } from './buckets/listing.ts';
export type { ListedObject, ListedVersion } from './buckets/version-listing.ts';
export {
  idOf,
  isMarker,
  NULL_VERSION,
  requireUnlocked,
  requireUnretained,
  sequenceIn,
  type Version,
} from './buckets/version.ts';
export { type DirectoryEntry, ENTRIES, type Entry } from './directories/entries.ts';
export type { DirectoryPage, DirectoryQuery, ListedEntry } from './directories/listing.ts';
export type { PathUploadName } from './directories/path-uploads.ts';
export { Path } from './directories/path.ts';
export { isStoreError, StoreError, type StoreErrorCode } from './errors.ts';
export type { Keyed, Metadata } from './metadata/metadata.ts';
export { RECORD_FORMAT, type Step, Table } from './metadata/table.ts';
export * from './objects/object.ts';
export type { Admit, Upload } from './objects/objects.ts';
export type { Usage } from './objects/usage.ts';
export {
  type Attempt,
  backgroundOperation,
  type MetadataCall,
  type NodeContact,
  type Operation,
} from './operation.ts';
export { shardsUsed } from './shards-used.ts';
export { Store, TABLES } from './store.ts';
export { type ChoreRecord, CHORES } from './upkeep/chores.ts';
export { checkStore, type Findings } from './upkeep/fsck.ts';
export type { GarbageEntry, Leftovers } from './upkeep/garbage-queue.ts';
export type { Cursor, Holding } from './upkeep/holdings.ts';
export {
  type CopyState,
  findCopy,
  isDamaged,
  type Throttle,
  verifyCopy,
} from './upkeep/inspection.ts';
export type { JudgedCopy } from './upkeep/inventory.ts';
export type { Mended, Remedy } from './upkeep/mender.ts';
export * from './upkeep/orphan-alarm.ts';
export type { Upkeep } from './upkeep/upkeep.ts';
export {
  joinParts,
  MAX_PARTS,
  MIN_PART_BYTES,
  type MultipartUpload,
  noSuchUpload,
  type Part,
  type UploadName,
  type UploadPlan,
} from './uploads/upload.ts';
export type { Completion } from './uploads/uploads.ts';
