export type { Access } from './access.ts';
export { ACCOUNT_TABLE } from './accounts/account-store.ts';
export { checkLogin } from './accounts/names.ts';
export { parsePublicKey, type PublicKey } from './accounts/public-key.ts';
export type {
  AccessKeyRecord,
  Account,
  KeyRecord,
  Member,
  PolicyRecord,
  RoleRecord,
} from './accounts/record.ts';
export type { Action } from './actions.ts';
export { Auth } from './auth.ts';
export type { Caller } from './caller.ts';
export { delegate, type Delegation, type Provenance } from './credentials/delegation.ts';
export {
  AuthError,
  type AuthErrorCode,
  ManagementError,
  type ManagementErrorCode,
  S3AuthError,
  type S3AuthErrorCode,
} from './errors.ts';
export type { KeyHolder, Management, NewAccessKey, User } from './management/management.ts';
export {
  type Acl,
  type Grant,
  type Grantee,
  type Group,
  type Identity,
  isPublicAcl,
  PERMISSIONS,
} from './s3/acl.ts';
export type { S3Action } from './s3/actions.ts';
export { checkDenials, isPublicPolicy, MAX_POLICY_BYTES } from './s3/policy.ts';
export type { BucketRequest, BucketSharing } from './s3/sharing.ts';
export type { ChunkVerifier, S3Request } from './s3/signature-v4.ts';
export { SESSION_TABLE } from './sessions/session-store.ts';
export type { Pass } from './sessions/sessions.ts';
