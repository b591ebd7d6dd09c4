import type { Action } from '../actions.ts';
import type { Permission } from './acl.ts';

interface Meaning {
  /** The action by which a role's rule allows it. Without one, only a bucket's policy can. */
  rule?: Action;
  /** The permission by which the bucket's ACL, or the object's, allows it. */
  bucketAcl?: Permission;
  objectAcl?: Permission;
}

const READ_OBJECT: Meaning = { rule: 'getobject', objectAcl: 'READ' };
const WRITE: Meaning = { rule: 'putobject', bucketAcl: 'WRITE' };
const LIST: Meaning = { rule: 'getbucket', bucketAcl: 'READ' };
const READ_SETTING: Meaning = { rule: 'getbucket' };
/** What could widen the caller's own rights, or destroy history. */
const RESERVED: Meaning = {};

const MEANINGS = {
  CreateBucket: { rule: 'putbucket' },
  DeleteBucket: { rule: 'deletebucket' },
  ListBucket: LIST,
  ListBucketVersions: LIST,
  ListBucketMultipartUploads: LIST,

  GetObject: READ_OBJECT,
  GetObjectVersion: READ_OBJECT,
  GetObjectTagging: { rule: 'getobject' },
  GetObjectVersionTagging: { rule: 'getobject' },
  GetObjectRetention: { rule: 'getobject' },
  GetObjectLegalHold: { rule: 'getobject' },
  GetObjectAcl: { rule: 'getobject', objectAcl: 'READ_ACP' },
  GetObjectVersionAcl: { rule: 'getobject', objectAcl: 'READ_ACP' },

  PutObject: WRITE,
  AbortMultipartUpload: WRITE,
  ListMultipartUploadParts: WRITE,
  PutObjectTagging: { rule: 'putobject' },
  PutObjectVersionTagging: { rule: 'putobject' },
  DeleteObjectTagging: { rule: 'putobject' },
  DeleteObjectVersionTagging: { rule: 'putobject' },
  PutObjectAcl: { objectAcl: 'WRITE_ACP' },
  PutObjectVersionAcl: { objectAcl: 'WRITE_ACP' },
  PutObjectRetention: RESERVED,
  PutObjectLegalHold: RESERVED,
  BypassGovernanceRetention: RESERVED,
  DeleteObject: { rule: 'deleteobject', bucketAcl: 'WRITE' },
  DeleteObjectVersion: RESERVED,

  GetBucketAcl: { rule: 'getbucket', bucketAcl: 'READ_ACP' },
  GetBucketLocation: READ_SETTING,
  GetBucketCORS: READ_SETTING,
  GetBucketTagging: READ_SETTING,
  GetBucketVersioning: READ_SETTING,
  GetLifecycleConfiguration: READ_SETTING,
  GetBucketObjectLockConfiguration: READ_SETTING,
  GetBucketOwnershipControls: READ_SETTING,
  GetBucketPublicAccessBlock: READ_SETTING,
  GetBucketPolicyStatus: READ_SETTING,
  GetBucketPolicy: RESERVED,

  PutBucketAcl: { bucketAcl: 'WRITE_ACP' },
  PutBucketCORS: RESERVED,
  PutBucketTagging: RESERVED,
  PutBucketVersioning: RESERVED,
  PutLifecycleConfiguration: RESERVED,
  PutBucketObjectLockConfiguration: RESERVED,
  PutBucketOwnershipControls: RESERVED,
  PutBucketPublicAccessBlock: RESERVED,
  PutBucketPolicy: RESERVED,
  DeleteBucketPolicy: RESERVED,
} satisfies Record<string, Meaning>;

/** What a request about a bucket needs, as a bucket's policy names it after `s3:`. */
export type S3Action = keyof typeof MEANINGS;

export const S3_ACTIONS: Record<S3Action, Meaning> = MEANINGS;
