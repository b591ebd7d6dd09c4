import type { Account, RoleRecord } from './accounts/record.ts';
import type { Membership } from './accounts/snapshot.ts';
import type { KeyId } from './credentials/claims.ts';
import type { Delegation } from './credentials/delegation.ts';
import { AuthError, quote } from './errors.ts';

/** Who made a request. Everything is absent for nobody. */
export interface Caller {
  account?: Account;
  user?: { uuid: string; login: string };
  credential?: Credential;
}

export interface Credential {
  /** Whoever holds a `url` or a `token` is a stranger acting with the signer's rights. */
  kind: 'signature' | 'url' | 'token' | 'access-key' | 'job' | 'session';
  /** For an access key, its id stands in for the fingerprint. */
  keyId: KeyId;
  roles: RoleChoice;
  /** Of a console link that was made to be given away. */
  isShared?: boolean;
  /** Of a token. */
  expiresAtMs?: number;
  /** Of a job. */
  delegation?: Delegation;
}

/**
 * The roles that a caller acts in. A subuser's are settled when it signs in, as `uuids`. Those of an
 * account belong to whichever other account it visits, so they stay `names` (or, with none given,
 * its default roles) until then.
 */
export type RoleChoice = { uuids: string[] } | { names: string[] };

export const NOBODY: Caller = {};

export function parseRoleNames(list = ''): string[] {
  if (list === '') return [];
  const names = list.split(',').map((name) => name.trim());
  return [...new Set(names)].filter((name) => name !== '');
}

/** Judged against today's membership, so that a role once revoked drops out of a token too. */
export function activeRoles(membership: Membership, choice: RoleChoice): RoleRecord[] {
  if ('uuids' in choice) {
    const chosen = new Set(choice.uuids);
    return membership.all.filter((role) => chosen.has(role.uuid));
  }
  if (choice.names.length === 0) return membership.defaults;
  if (choice.names.includes('*')) return membership.all;
  return choice.names.map((name) => {
    const role = membership.all.find((candidate) => candidate.name === name);
    if (role) return role;
    throw new AuthError('InvalidRole', `you are not a member of a role ${quote(name)} here`);
  });
}

export function describeCaller({ account, user }: Caller): string {
  if (!account) return 'an unsigned request';
  return user ? `${account.login}/${user.login}` : account.login;
}

export function accountBlocked({ login }: Account): AuthError {
  return new AuthError('AccountBlocked', `the account ${login} is blocked; ask an operator`);
}
