/**
 * The credentials of a browser, which can sign nothing: sessions, the one-time codes that start them,
 * and links to one object. Each rests on the key that was first shown, and each use looks that key up,
 * so removing a key ends all that came of it.
 */
import { timingSafeEqual } from 'node:crypto';
import type { AccountCache } from '../accounts/account-cache.ts';
import { accountBlocked, type Caller } from '../caller.ts';
import { Seal } from '../credentials/seal.ts';
import { AuthError } from '../errors.ts';
import { type AccessKeySecrets, loginIn } from '../s3/access-keys.ts';
import type { Proof, SessionStore } from './session-store.ts';

const CODE_LIFETIME_MS = 15 * 60_000;
const SESSION_LIFETIME_MS = 12 * 3_600_000;

/** A secret that lets its bearer in until a time. */
export interface Pass {
  secret: string;
  expiresAtMs: number;
}

/** What a link is for. */
interface LinkTerms {
  /** Opaque here. */
  target: string;
  /** Its maker follows it, and gives it to nobody. */
  isForOwnUse?: boolean;
}

export class Sessions {
  private readonly links: Seal<Proof & LinkTerms>;

  constructor(
    private readonly store: SessionStore,
    private readonly accounts: AccountCache,
    private readonly accessKeys: AccessKeySecrets,
    secret: string,
  ) {
    this.links = new Seal(secret, 'mobula links');
  }

  /** A code that starts one session as the caller. */
  async issueCode(caller: Caller): Promise<Pass> {
    const proof = proofOf(caller, CODE_LIFETIME_MS);
    return { secret: await this.store.add('code', proof), expiresAtMs: proof.expiresAtMs };
  }

  async startWithCode(code: string): Promise<Pass> {
    const proof = await this.store.take('code', code);
    if (!proof) refuse('that sign-in link has been used or has expired');
    return this.start(await this.callerOf(proof, 'session'));
  }

  async startWithAccessKey(id: string, secret: string): Promise<Pass> {
    const [offered, expected] = [Buffer.from(secret), Buffer.from(this.accessKeys.of(id))];
    const account = loginIn(id);
    const isRight = offered.length === expected.length && timingSafeEqual(offered, expected);
    if (account === undefined || !isRight) refuse('that is not an access key and its secret');

    const proof = await this.accounts.ask(account, (snapshot) => {
      const { user } = snapshot.accessKeys.get(id) ?? refuse('that access key has been removed');
      const holder =
        (user === undefined ? undefined : snapshot.users.get(user)) ?? snapshot.account;
      return { keyId: { account, user, fingerprint: id }, uuid: holder.uuid };
    });
    return this.start(await this.callerOf(proof, 'session'));
  }

  async resume(secret: string): Promise<Caller> {
    const proof = await this.store.find('session', secret);
    return this.callerOf(proof ?? refuse('the session has ended'), 'session');
  }

  async end(secret: string): Promise<void> {
    await this.store.take('session', secret);
  }

  /** Lends the caller's rights for one target. Nothing is stored. */
  issueLink(caller: Caller, terms: LinkTerms, lifetimeMs: number): Pass {
    const proof = proofOf(caller, lifetimeMs);
    return { secret: this.links.close({ ...proof, ...terms }), expiresAtMs: proof.expiresAtMs };
  }

  /** The target is known at once, so that a request can be routed before accounts are read. */
  openLink(secret: string): { target: string; lender: () => Promise<Caller> } {
    const link = this.links.open(secret) ?? refuse('this link is incomplete, or is not from here');
    if (link.expiresAtMs <= Date.now()) {
      refuse(`this link expired at ${new Date(link.expiresAtMs).toISOString()}`);
    }
    return { target: link.target, lender: () => this.callerOf(link, 'url', !link.isForOwnUse) };
  }

  private async start(caller: Caller): Promise<Pass> {
    const proof = proofOf(caller, SESSION_LIFETIME_MS);
    return { secret: await this.store.add('session', proof), expiresAtMs: proof.expiresAtMs };
  }

  /** As in S3, the caller acts in its default roles. */
  private callerOf(
    { keyId, uuid }: Omit<Proof, 'expiresAtMs'>,
    kind: 'session' | 'url',
    isShared = false,
  ) {
    return this.accounts.ask(keyId.account, (snapshot): Caller => {
      const { account, users } = snapshot;
      if (account.blocked) throw accountBlocked(account);
      const user = keyId.user === undefined ? undefined : users.get(keyId.user);
      if (!snapshot.hasKey(keyId) || (user ?? account).uuid !== uuid) {
        refuse('the key behind it has been removed');
      }

      const credential = { kind, keyId, isShared, roles: { names: [] } };
      return { account, user: user && { uuid: user.uuid, login: user.login }, credential };
    });
  }
}

function proofOf({ account, user, credential }: Caller, lifetimeMs: number): Proof {
  if (!account || !credential) throw new AuthError('AuthorizationFailed', 'sign in first');
  const { uuid } = user ?? account;
  return { keyId: credential.keyId, uuid, expiresAtMs: Date.now() + lifetimeMs };
}

function refuse(message: string): never {
  throw new AuthError('InvalidAuthenticationToken', message);
}
