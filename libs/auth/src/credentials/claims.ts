import type { IncomingHttpHeaders } from 'node:http';
import { AuthError, quote } from '../errors.ts';
import type { Algorithm } from './algorithms.ts';

export interface HttpRequest {
  method: string;
  /** The request target exactly as it arrived. */
  url: string;
  /** Behind a trusted proxy, `host` must be the one that the client asked for. */
  headers: IncomingHttpHeaders;
}

/** Whose key, and which. */
export interface KeyId {
  account: string;
  user?: string;
  fingerprint: string;
}

/** What a request says of itself, not yet verified: that this key signed this text. */
export interface SignatureClaim {
  keyId: KeyId;
  algorithm: Algorithm;
  /** One character per byte, as Node presents request lines and headers. */
  text: string;
  /** In base64. */
  signature: string;
  /** The roles asked for, separated by commas. */
  roles: string | undefined;
}

const KEY_ID = /^\/([^/]+)\/(?:([^/]+)\/)?keys\/(.+)$/;

export function parseKeyId(text: string): KeyId {
  const [, account, user, fingerprint] = KEY_ID.exec(text) ?? [];
  if (account && fingerprint) return { account, user, fingerprint };
  throw new AuthError(
    'InvalidKeyId',
    `the keyId ${quote(text)} is neither /<account>/keys/<fingerprint> ` +
      'nor /<account>/<user>/keys/<fingerprint>',
  );
}

export function headerOf({ headers }: HttpRequest, name: string): string | undefined {
  if (!Object.hasOwn(headers, name)) return undefined;
  const value = headers[name];
  return Array.isArray(value) ? value.join(', ') : value;
}
