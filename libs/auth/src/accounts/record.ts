/**
 * An account is stored as one record, under its login, with all its keys, subusers, roles and
 * policies. So every change is atomic, no reference dangles, logins are unique because keys are,
 * and one read decides a request. The price is a limit on the record's size.
 *
 * Accounts are never renamed or deleted, so a login names the same account for ever.
 */

export const RECORD_VERSION = 1;

export interface Quota {
  bytes?: number;
  objects?: number;
}

/** An account's own settings. */
export interface Account {
  uuid: string;
  login: string;
  /** May do anything in every account. Its subusers do not share this. */
  operator: boolean;
  /** It cannot sign in, and only operators reach its data. */
  blocked: boolean;
  quota?: Quota;
  /** In epoch milliseconds, as are all times here. */
  createdAt: number;
}

export interface AccountRecord extends Account {
  v: number;
  keys: KeyRecord[];
  accessKeys?: AccessKeyRecord[];
  users: UserRecord[];
  roles: RoleRecord[];
  policies: PolicyRecord[];
}

export interface KeyRecord {
  /** MD5 in colon-separated hex, as in a `keyId`. */
  fingerprint: string;
  /** The fingerprint as `ssh-keygen -l` prints it. */
  sha256: string;
  name: string;
  /** In OpenSSH's form, without a comment. */
  key: string;
  createdAt: number;
}

/** An S3 access key. Its secret is derived from its id, and is stored nowhere. */
export interface AccessKeyRecord {
  id: string;
  /** The subuser whose key it is. */
  user?: string;
  createdAt: number;
}

export interface UserRecord {
  uuid: string;
  login: string;
  keys: KeyRecord[];
  createdAt: number;
}

export interface RoleRecord {
  /** What role tags hold, so that a new role of the same name inherits nothing. */
  uuid: string;
  name: string;
  members: Member[];
  /** By name. */
  policies: string[];
}

/** One of the account's subusers, or another account. */
export interface Member {
  type: 'user' | 'account';
  login: string;
  /** Whether the role is active when the member asks for none in particular. */
  default: boolean;
}

export interface PolicyRecord {
  name: string;
  rules: string[];
}

export function settingsOf(record: Account): Account {
  const { uuid, login, operator, blocked, quota, createdAt } = record;
  return { uuid, login, operator, blocked, quota, createdAt };
}

export function isKnownAs(key: KeyRecord, fingerprint: string): boolean {
  return key.fingerprint === fingerprint.replace(/^MD5:/, '') || key.sha256 === fingerprint;
}
