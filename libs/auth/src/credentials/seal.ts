import { createHmac, hkdfSync, timingSafeEqual } from 'node:crypto';

const VERSION = '1';

/**
 * Turns claims into `1.<claims>.<seal>`: a format version, JSON, and an HMAC of both under a key
 * derived from the cluster secret. Anyone can read the claims, and nobody else can make or alter them.
 */
export class Seal<Claims> {
  private readonly key: Buffer;

  /** What is sealed for one `purpose` opens for no other. */
  constructor(secret: string, purpose: string) {
    this.key = Buffer.from(hkdfSync('sha256', secret, '', purpose, 32));
  }

  close(claims: Claims): string {
    const body = `${VERSION}.${Buffer.from(JSON.stringify(claims)).toString('base64url')}`;
    return `${body}.${this.sign(body)}`;
  }

  /** Undefined unless this cluster sealed the text. */
  open(text: string): Claims | undefined {
    const [version, payload = '', seal = '', ...extra] = text.split('.');
    const offered = Buffer.from(seal);
    const expected = Buffer.from(this.sign(`${VERSION}.${payload}`));
    const isSealed = offered.length === expected.length && timingSafeEqual(offered, expected);
    if (version !== VERSION || extra.length > 0 || !isSealed) return undefined;
    return JSON.parse(Buffer.from(payload, 'base64url').toString()) as Claims;
  }

  private sign(body: string): string {
    return createHmac('sha256', this.key).update(body).digest('base64url');
  }
}
