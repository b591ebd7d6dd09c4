import type { AccountCache } from '../accounts/account-cache.ts';
import { isKnownAs, type KeyRecord, type UserRecord } from '../accounts/record.ts';
import type { Snapshot } from '../accounts/snapshot.ts';
import {
  accountBlocked,
  activeRoles,
  type Caller,
  type Credential,
  NOBODY,
  parseRoleNames,
  type RoleChoice,
} from '../caller.ts';
import { AuthError, quote } from '../errors.ts';
import type { HttpRequest, KeyId, SignatureClaim } from './claims.ts';
import { delegatedCaller, type Delegation, JOB_TOKEN_LIFETIME_MS } from './delegation.ts';
import { readHttpSignature } from './http-signature.ts';
import { readSignedUrl } from './signed-url.ts';
import { invalidToken, TOKEN_LIFETIME_MS, Tokens } from './token.ts';
import { Verifier } from './verifier.ts';

const MAX_REQUEST_AGE_MS = 600_000;

interface KeyHolder {
  snapshot: Snapshot;
  user: UserRecord | undefined;
  key: KeyRecord;
}

/** Works out who made a request, from whichever credentials it carries. */
export class Authenticator {
  private readonly verifier = new Verifier();
  private readonly tokens: Tokens;
  private readonly jobTokens: Tokens<{ delegation: Delegation; expiresAtMs: number }>;

  constructor(
    private readonly accounts: AccountCache,
    secret: string,
  ) {
    this.tokens = new Tokens(secret);
    this.jobTokens = new Tokens(secret, 'job tokens');
  }

  async authenticate(request: HttpRequest, nowMs: number): Promise<Caller> {
    const { authorization, date } = request.headers;
    if (date !== undefined) checkAge(date, nowMs);
    if (!authorization) {
      const claim = readSignedUrl(request, nowMs);
      return claim ? this.bySignature('url', claim) : NOBODY;
    }

    const [scheme = ''] = authorization.split(' ', 1);
    const parameters = authorization.slice(scheme.length).trim();
    switch (scheme.toLowerCase()) {
      case 'signature':
        return this.bySignature('signature', readHttpSignature(request, parameters, nowMs));
      case 'token':
        return this.byToken(parameters, nowMs);
      case 'job':
        return this.byDelegation(this.jobTokens.open(parameters, nowMs).delegation, nowMs);
      default:
        // What stands in the scheme's place may be a bare secret, so it is not repeated.
        throw new AuthError(
          'AuthorizationSchemeNotAllowed',
          'the Authorization header must begin with Signature or Token',
        );
    }
  }

  issueToken({ account, user, credential }: Caller, nowMs: number): string {
    if (!account || !credential) {
      throw new AuthError('AuthorizationFailed', 'sign the request to get a token');
    }
    if (credential.kind === 'job' || credential.kind === 'session') {
      throw new AuthError(
        'AuthorizationFailed',
        `a ${credential.kind === 'job' ? 'task' : 'session'} cannot get a token, which would outlive it`,
      );
    }
    // A token got with a token ends when the first does; otherwise one would last for ever.
    const { keyId, roles, expiresAtMs = nowMs + TOKEN_LIFETIME_MS } = credential;
    return this.tokens.issue({ keyId, uuid: (user ?? account).uuid, roles, expiresAtMs });
  }

  issueJobToken(delegation: Delegation, nowMs: number): string {
    return this.jobTokens.issue({ delegation, expiresAtMs: nowMs + JOB_TOKEN_LIFETIME_MS });
  }

  byDelegation(delegation: Delegation, nowMs: number): Promise<Caller> {
    const { account } = delegation.keyId;
    return this.accounts.ask(account, (snapshot) => delegatedCaller(snapshot, delegation, nowMs));
  }

  private async bySignature(kind: Credential['kind'], claim: SignatureClaim): Promise<Caller> {
    const { keyId } = claim;
    const holder = await this.accounts.ask(keyId.account, (account) => findKey(account, keyId));
    this.verifier.verify(holder.key, claim);

    const names = parseRoleNames(claim.roles);
    const roles = await this.settleRoles(keyId, { names });
    return callerOf(holder, { kind, keyId, roles });
  }

  private settleRoles({ account, user }: KeyId, choice: RoleChoice) {
    if (user === undefined) return choice;
    return this.accounts.ask(account, (snapshot) => ({
      uuids: activeRoles(snapshot.membership('user', user), choice).map((role) => role.uuid),
    }));
  }

  private async byToken(token: string, nowMs: number): Promise<Caller> {
    const { uuid, ...claims } = this.tokens.open(token, nowMs);
    return this.accounts.ask(claims.keyId.account, (account) => {
      const holder = findKey(account, claims.keyId);
      if ((holder.user ?? account.account).uuid !== uuid) {
        throw invalidToken('belongs to a user who has been deleted');
      }
      return callerOf(holder, { kind: 'token', ...claims });
    });
  }
}

function checkAge(date: string, nowMs: number): void {
  if (nowMs - Date.parse(date) > MAX_REQUEST_AGE_MS) {
    throw new AuthError(
      'RequestExpired',
      `the request's date ${quote(date)} is over ${MAX_REQUEST_AGE_MS / 1000} seconds before the ` +
        `server's time, ${new Date(nowMs).toUTCString()}; check your clock`,
    );
  }
}

/** The checks run in Manta's order, which clients can observe. */
function findKey(snapshot: Snapshot, keyId: KeyId): KeyHolder {
  const { account } = snapshot;
  const user = keyId.user === undefined ? undefined : snapshot.users.get(keyId.user);
  if (keyId.user !== undefined && !user) {
    throw new AuthError('UserDoesNotExist', `${account.login} has no user ${quote(keyId.user)}`);
  }
  if (account.blocked) throw accountBlocked(account);

  const key = (user ?? snapshot).keys.find((candidate) => isKnownAs(candidate, keyId.fingerprint));
  if (key) return { snapshot, user, key };
  const holder = user ? `${account.login}/${user.login}` : account.login;
  throw new AuthError(
    'KeyDoesNotExist',
    `${holder} has no key ${quote(keyId.fingerprint)}; add it with: mobula key add`,
  );
}

function callerOf({ snapshot, user }: KeyHolder, credential: Credential): Caller {
  const { account } = snapshot;
  return { account, user: user && { uuid: user.uuid, login: user.login }, credential };
}
