export type { Access, Conditions, Resource } from './access.ts';
export { checkLogin, checkName } from './accounts/names.ts';
export { parsePublicKey, type PublicKey } from './accounts/public-key.ts';
export type {
  Account,
  KeyRecord,
  Member,
  PolicyRecord,
  Quota,
  RoleRecord,
} from './accounts/record.ts';
export type { Action } from './actions.ts';
export { Auth } from './auth.ts';
export type { Caller } from './caller.ts';
export type { HttpRequest } from './credentials/claims.ts';
export {
  AuthError,
  type AuthErrorCode,
  ManagementError,
  type ManagementErrorCode,
} from './errors.ts';
export type { AccountChanges, KeyHolder, Management, User } from './management/management.ts';
