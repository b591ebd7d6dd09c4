import type { MorayClient } from '@mobula/moray-client';
import type { Logger } from '@mobula/runtime';
import { Access, type Conditions } from './access.ts';
import { AccountCache } from './accounts/account-cache.ts';
import { AccountStore } from './accounts/account-store.ts';
import type { Account } from './accounts/record.ts';
import type { Caller } from './caller.ts';
import { Authenticator } from './credentials/authenticator.ts';
import type { HttpRequest } from './credentials/claims.ts';
import type { Delegation } from './credentials/delegation.ts';
import { Management } from './management/management.ts';
import { AccessKeySecrets } from './s3/access-keys.ts';
import { S3Authenticator } from './s3/authenticator.ts';
import { SessionStore } from './sessions/session-store.ts';
import { Sessions } from './sessions/sessions.ts';

/**
 * Who is calling, and what they may do. Refusals are `AuthError`s. Any other error means that the
 * accounts could not be read, and says nothing about the caller.
 */
export class Auth {
  /** Changes accounts. It trusts its caller, who must check first who is asking. */
  readonly management: Management;
  readonly s3: S3Authenticator;
  readonly sessions: Sessions;
  private readonly store: AccountStore;
  private readonly sessionStore: SessionStore;
  private readonly accounts: AccountCache;
  private readonly authenticator: Authenticator;

  constructor({ moray, secret, log }: { moray: MorayClient; secret: string; log: Logger }) {
    this.store = new AccountStore(moray);
    this.accounts = new AccountCache(this.store, log);
    this.authenticator = new Authenticator(this.accounts, secret);
    const secrets = new AccessKeySecrets(secret);
    this.s3 = new S3Authenticator(this.accounts, secrets);
    this.management = new Management(this.store, this.accounts, secrets);
    this.sessionStore = new SessionStore(moray);
    this.sessions = new Sessions(this.sessionStore, this.accounts, secrets, secret);
  }

  /** Creates the Moray buckets. Safe to repeat, and to race. */
  async setUp(): Promise<void> {
    await Promise.all([this.store.setUp(), this.sessionStore.setUp()]);
  }

  async findAccount(login: string): Promise<Account | undefined> {
    return (await this.accounts.find(login))?.account;
  }

  /** Not cached, and asks every shard. */
  findAccountByUuid(uuid: string): Promise<Account | undefined> {
    return this.store.findByUuid(uuid);
  }

  /** By signature, token or signed URL. A request with none of them comes from nobody. */
  authenticate(request: HttpRequest): Promise<Caller> {
    return this.authenticator.authenticate(request, Date.now());
  }

  accessTo(owner: Account, caller: Caller, conditions: Conditions): Promise<Access> {
    const nowMs = Date.now();
    const provenance = caller.credential?.delegation?.provenance;
    const known = provenance ? { ...conditions, ...provenance, fromJob: true } : conditions;
    return this.accounts.ask(owner.login, (snapshot) => new Access(snapshot, caller, known, nowMs));
  }

  /** The caller that a job acts as. */
  callerFor(delegation: Delegation): Promise<Caller> {
    return this.authenticator.byDelegation(delegation, Date.now());
  }

  /** The `Authorization` with which a runner passes on one request of a task. */
  authorizationFor(delegation: Delegation): string {
    return `Job ${this.authenticator.issueJobToken(delegation, Date.now())}`;
  }

  issueToken(caller: Caller): string {
    return this.authenticator.issueToken(caller, Date.now());
  }
}
