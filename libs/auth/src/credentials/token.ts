/**
 * A token is sealed claims, and nothing is stored. It names the key that its holder first signed with,
 * and each use looks that key up, so revoking a key revokes its tokens.
 */
import type { RoleChoice } from '../caller.ts';
import { AuthError } from '../errors.ts';
import type { KeyId } from './claims.ts';
import { Seal } from './seal.ts';

export const TOKEN_LIFETIME_MS = 7 * 24 * 60 * 60 * 1000;
const MAX_TOKEN_LENGTH = 8192;

export interface TokenClaims {
  keyId: KeyId;
  /** Of the subuser, or else the account: a later namesake must not inherit the token. */
  uuid: string;
  roles: RoleChoice;
  expiresAtMs: number;
}

export class Tokens<Claims extends { expiresAtMs: number } = TokenClaims> {
  private readonly seal: Seal<Claims>;

  /** A token that was issued for one `purpose` is worthless for another. */
  constructor(secret: string, purpose = 'tokens') {
    this.seal = new Seal(secret, `mobula ${purpose}`);
  }

  issue(claims: Claims): string {
    const token = this.seal.close(claims);
    if (token.length <= MAX_TOKEN_LENGTH) return token;
    throw new AuthError(
      'InvalidRole',
      `so many roles do not fit in a token of ${MAX_TOKEN_LENGTH} bytes; name fewer in Role`,
    );
  }

  open(token: string, nowMs: number): Claims {
    const claims = this.seal.open(token);
    if (!claims) throw invalidToken('was not issued by this cluster');
    if (claims.expiresAtMs <= nowMs) throw invalidToken('has expired');
    return claims;
  }
}

export function invalidToken(reason: string): AuthError {
  return new AuthError(
    'InvalidAuthenticationToken',
    `the token ${reason}; get a new one with POST /<account>/tokens`,
  );
}
