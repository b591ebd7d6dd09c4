import type { Caller } from '../caller.ts';

export const PERMISSIONS = ['READ', 'WRITE', 'READ_ACP', 'WRITE_ACP', 'FULL_CONTROL'] as const;
export type Permission = (typeof PERMISSIONS)[number];

/** An account. To S3 its uuid is its canonical id, and its login its display name. */
export interface Identity {
  uuid: string;
  login: string;
}

export type Group = 'AllUsers' | 'AuthenticatedUsers';
export type Grantee = Identity | { group: Group };

export interface Grant {
  grantee: Grantee;
  permission: Permission;
}

export interface Acl {
  owner: Identity;
  grants: Grant[];
}

export function isPublicAcl({ grants }: Acl): boolean {
  return grants.some(({ grantee }) => 'group' in grantee);
}

/** A grant to an account is for its own keys. Its subusers get their rights from roles. */
export function aclAllows(
  acl: Acl,
  wanted: Permission,
  { account, user }: Caller,
  ignoreGroups: boolean,
): boolean {
  const self = user ? undefined : account?.uuid;
  if (self === acl.owner.uuid && wanted.endsWith('_ACP')) return true;
  return acl.grants.some(({ grantee, permission }) => {
    if (permission !== wanted && permission !== 'FULL_CONTROL') return false;
    if (!('group' in grantee)) return grantee.uuid === self;
    return !ignoreGroups && (grantee.group === 'AllUsers' || account !== undefined);
  });
}
