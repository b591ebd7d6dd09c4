/**
 * A token is `1.<claims>.<seal>`: a format version, JSON, and an HMAC of both under a key derived
 * from the cluster secret. Nothing is stored. It names the key that its holder first signed with,
 * and each use looks that key up, so revoking a key revokes its tokens.
 */
import { createHmac, hkdfSync, timingSafeEqual } from 'node:crypto';
import type { RoleChoice } from '../caller.ts';
import { AuthError } from '../errors.ts';
import type { KeyId } from './claims.ts';

export const TOKEN_LIFETIME_MS = 7 * 24 * 60 * 60 * 1000;
const MAX_TOKEN_LENGTH = 8192;
const TOKEN_VERSION = '1';

export interface TokenClaims {
  keyId: KeyId;
  /** Of the subuser, or else the account: a later namesake must not inherit the token. */
  uuid: string;
  roles: RoleChoice;
  expiresAtMs: number;
}

export class Tokens<Claims extends { expiresAtMs: number } = TokenClaims> {
  private readonly key: Buffer;

  /** A token that was issued for one `purpose` is worthless for another. */
  constructor(secret: string, purpose = 'tokens') {
    this.key = Buffer.from(hkdfSync('sha256', secret, '', `mobula ${purpose}`, 32));
  }

  issue(claims: Claims): string {
    const body = `${TOKEN_VERSION}.${Buffer.from(JSON.stringify(claims)).toString('base64url')}`;
    const token = `${body}.${this.seal(body)}`;
    if (token.length <= MAX_TOKEN_LENGTH) return token;
    throw new AuthError(
      'InvalidRole',
      `so many roles do not fit in a token of ${MAX_TOKEN_LENGTH} bytes; name fewer in Role`,
    );
  }

  open(token: string, nowMs: number): Claims {
    const [version, payload = '', seal = '', ...extra] = token.split('.');
    const offered = Buffer.from(seal);
    const expected = Buffer.from(this.seal(`${TOKEN_VERSION}.${payload}`));
    const isSealed = offered.length === expected.length && timingSafeEqual(offered, expected);
    if (version !== TOKEN_VERSION || extra.length > 0 || !isSealed) {
      throw invalidToken('was not issued by this cluster');
    }
    const claims = JSON.parse(Buffer.from(payload, 'base64url').toString()) as Claims;
    if (claims.expiresAtMs <= nowMs) throw invalidToken('has expired');
    return claims;
  }

  private seal(body: string): string {
    return createHmac('sha256', this.key).update(body).digest('base64url');
  }
}

export function invalidToken(reason: string): AuthError {
  return new AuthError(
    'InvalidAuthenticationToken',
    `the token ${reason}; get a new one with POST /<account>/tokens`,
  );
}
