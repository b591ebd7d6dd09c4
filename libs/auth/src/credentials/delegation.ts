/**
 * A job acts for its creator long after the request that made it. It keeps a `Delegation`, which is no
 * secret, and a runner turns that into a short-lived token for each request of a task. Every use looks
 * the creator up again, so whatever is revoked is revoked for the job too.
 */
import type { Snapshot } from '../accounts/snapshot.ts';
import { accountBlocked, type Caller, type RoleChoice } from '../caller.ts';
import { AuthError } from '../errors.ts';
import type { KeyId } from './claims.ts';

export const JOB_TOKEN_LIFETIME_MS = 5 * 60 * 1000;

/** How the request that created a job arrived. Rules judge the job's requests by this. */
export interface Provenance {
  sourceIp: string;
  secure?: boolean;
}

export interface Delegation {
  /** The job's rights end with this key. */
  keyId: KeyId;
  /** Of the subuser, or else the account: a later namesake must not inherit the job. */
  uuid: string;
  roles: RoleChoice;
  provenance: Provenance;
  /** Of a job that was created with a token, which must not become a way to outlast that. */
  expiresAtMs?: number;
}

export function delegate({ account, user, credential }: Caller, from: Provenance): Delegation {
  // A signed URL vouches for no body, and a job is nothing but its body.
  if (!account || !credential || credential.kind === 'url') {
    throw new AuthError('AuthorizationFailed', 'sign the request itself to create a job');
  }
  const { kind, keyId, roles, delegation } = credential;
  const provenance = { sourceIp: from.sourceIp, secure: from.secure };
  const expiresAtMs = kind === 'token' ? credential.expiresAtMs : undefined;
  const { uuid } = user ?? account;
  return delegation ?? { keyId, uuid, roles, provenance, expiresAtMs };
}

/** The creator as things stand now. */
export function delegatedCaller(snapshot: Snapshot, delegation: Delegation, nowMs: number): Caller {
  const { account } = snapshot;
  const { keyId, uuid, roles, expiresAtMs = Infinity } = delegation;
  if (expiresAtMs <= nowMs) {
    throw new AuthError('InvalidAuthenticationToken', 'the token that created the job has expired');
  }
  const user = keyId.user === undefined ? undefined : snapshot.users.get(keyId.user);
  if ((user ?? account).uuid !== uuid) {
    throw new AuthError('UserDoesNotExist', "the job's creator has been deleted");
  }
  if (account.blocked) throw accountBlocked(account);
  if (!snapshot.hasKey(keyId)) {
    throw new AuthError('KeyDoesNotExist', 'the key that created the job has been deleted');
  }
  return {
    account,
    user: user && { uuid: user.uuid, login: user.login },
    credential: { kind: 'job', keyId, roles, delegation },
  };
}
