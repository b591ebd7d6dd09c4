/** AWS Signature Version 4, in a header or in a presigned URL. */
import { rememberLast } from '@mobula/runtime';
import { createHmac, hash, timingSafeEqual } from 'node:crypto';
import { S3AuthError, type S3AuthErrorCode } from '../errors.ts';
import { HmacKey } from './hmac-key.ts';

export const ALGORITHM = 'AWS4-HMAC-SHA256';
const MAX_SKEW_MS = 15 * 60_000;
const MAX_EXPIRY_SECONDS = 7 * 86_400;
export const EMPTY_SHA256 = hash('sha256', '');
const CREDENTIAL = /^([^/]+)\/(\d{8}\/[^/]+\/s3\/aws4_request)$/;
const HEADER_FIELDS = ['Credential', 'SignedHeaders', 'Signature'].map(
  (name) => new RegExp(`[ ,]${name}=([^ ,]*)`),
);
const TIMESTAMP = /^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)Z$/;

// All the requests of one second carry the same time.
const parseTime = rememberLast((text: string) =>
  Date.parse(text.replace(TIMESTAMP, '$1-$2-$3T$4:$5:$6Z')),
);
const timestampOf = rememberLast((timeMs: number) =>
  new Date(timeMs).toISOString().replace(/[-:]|\.\d+/g, ''),
);

export interface S3Request {
  method: string;
  /** As it was sent, still encoded. */
  path: string;
  /** The bucket, if the host names it. */
  hostBucket?: string;
  /** Decoded. */
  query: ReadonlyMap<string, string>;
  /** Under lower-case names, with the values of a repeated header joined by commas. */
  headers: ReadonlyMap<string, string>;
}

/** Checks, in turn, the signature of each chunk of a body and of its trailer. */
export interface ChunkVerifier {
  chunk(sha256Hex: string, signature: string): void;
  trailer(text: string, signature: string): void;
}

export interface V4Claim {
  keyId: string;
  scope: string;
  timestamp: string;
  signedHeaders: string[];
  signature: string;
}

export function readV4Header(request: S3Request, authorization: string, nowMs: number): V4Claim {
  const sent = request.headers.get('x-amz-date') ?? request.headers.get('date') ?? '';
  const timeMs = parseTime(sent);
  if (Number.isNaN(timeMs))
    throw new S3AuthError('AccessDenied', 'a signed request needs a valid x-amz-date');
  checkSkew(timeMs, nowMs);
  const [credential, headers, signature] = HEADER_FIELDS.map(
    (field) => field.exec(authorization)?.[1],
  );
  return claimOf('AuthorizationHeaderMalformed', timeMs, credential, headers, signature);
}

export function readV4Query({ query }: S3Request, nowMs: number): V4Claim {
  const code = 'AuthorizationQueryParametersError';
  const timeMs = parseTime(query.get('X-Amz-Date') ?? '');
  const lifetime = Number(query.get('X-Amz-Expires'));
  if (query.get('X-Amz-Algorithm') !== ALGORITHM || Number.isNaN(timeMs + lifetime)) {
    throw new S3AuthError(
      code,
      `a presigned URL needs X-Amz-Algorithm=${ALGORITHM}, -Date and -Expires`,
    );
  }
  if (lifetime > MAX_EXPIRY_SECONDS)
    throw new S3AuthError(code, 'X-Amz-Expires may be a week at most');
  if (nowMs >= timeMs + lifetime * 1000)
    throw new S3AuthError('AccessDenied', 'Request has expired');
  if (timeMs > nowMs + MAX_SKEW_MS)
    throw new S3AuthError('AccessDenied', 'Request is not valid yet');
  const field = (name: string) => query.get(`X-Amz-${name}`);
  return claimOf(code, timeMs, field('Credential'), field('SignedHeaders'), field('Signature'));
}

export function parseCredential(text = ''): { keyId: string; scope: string } | undefined {
  const [, keyId, scope] = CREDENTIAL.exec(text) ?? [];
  return keyId && scope ? { keyId, scope } : undefined;
}

export function signingKey(secret: string, scope: string): HmacKey {
  const step = (key: Buffer, part: string) => createHmac('sha256', key).update(part).digest();
  return new HmacKey(scope.split('/').reduce<Buffer>(step, Buffer.from(`AWS4${secret}`)));
}

/** Throws unless the signature is right. What it returns carries the chain on into the body. */
export function verifyV4(
  request: S3Request,
  claim: V4Claim,
  key: HmacKey,
  payloadHash: string,
): ChunkVerifier {
  requireSigned(request, claim.signedHeaders);
  const sign = (kind: string, ...lines: string[]) =>
    key.sign(`${ALGORITHM}${kind}\n${claim.timestamp}\n${claim.scope}\n${lines.join('\n')}`);
  const signWith = (path: string) =>
    sign('', sha256(canonicalRequest(request, path, claim, payloadHash)));

  // Most clients sign the path as they send it. Some leave characters bare that they sign encoded.
  if (!isSame(signWith(request.path), claim.signature)) {
    const strict = request.path.split('/').map((part) => encode(decodeURIComponent(part)));
    requireSame(claim.signature, signWith(strict.join('/')));
  }

  let previous = claim.signature;
  const next = (kind: string, signature: string, ...hashes: string[]) => {
    requireSame(signature, sign(kind, previous, ...hashes));
    previous = signature;
  };
  return {
    chunk: (hash, signature) => next('-PAYLOAD', signature, EMPTY_SHA256, hash),
    trailer: (text, signature) => next('-TRAILER', signature, sha256(text)),
  };
}

export function checkSkew(timeMs: number, nowMs: number): void {
  if (Math.abs(nowMs - timeMs) <= MAX_SKEW_MS) return;
  const message = `the request's time is over 15 minutes from the server's, ${new Date(nowMs).toISOString()}`;
  throw new S3AuthError('RequestTimeTooSkewed', message);
}

export function requireSame(offered: string, ...acceptable: string[]): void {
  if (acceptable.some((expected) => isSame(expected, offered))) return;
  const message =
    'the signature is not the one that this request and key give; check the secret key';
  throw new S3AuthError('SignatureDoesNotMatch', message);
}

function claimOf(
  code: S3AuthErrorCode,
  timeMs: number,
  credential?: string,
  headers?: string,
  signature?: string,
): V4Claim {
  const timestamp = timestampOf(timeMs);
  const parsed = parseCredential(credential);
  if (parsed?.scope.startsWith(timestamp.slice(0, 8)) && headers && signature) {
    return {
      keyId: parsed.keyId,
      scope: parsed.scope,
      timestamp,
      signedHeaders: headers.split(';'),
      signature,
    };
  }
  const credentialForm = `KEY/${timestamp.slice(0, 8)}/REGION/s3/aws4_request`;
  throw new S3AuthError(code, `expected Credential=${credentialForm}, SignedHeaders and Signature`);
}

/** Or whoever holds a presigned URL could add an ACL, or a source to copy from. */
function requireSigned({ headers }: S3Request, signed: string[]): void {
  for (const name of headers.keys()) {
    const matters =
      name === 'host' || (name.startsWith('x-amz-') && name !== 'x-amz-content-sha256');
    if (matters && !signed.includes(name)) {
      throw new S3AuthError('AccessDenied', `the header ${name} is present but not signed`);
    }
  }
}

/** Node gives each byte of a header as one character, so this text is hashed as Latin-1. */
function canonicalRequest(
  { method, query, headers }: S3Request,
  path: string,
  { signedHeaders }: V4Claim,
  payloadHash: string,
): string {
  const parameters = [...query]
    .filter(([name]) => name !== 'X-Amz-Signature')
    .map(([name, value]) => [encode(name), encode(value)] as const)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map((pair) => pair.join('='));
  const lines = signedHeaders.map(
    (name) => `${name}:${(headers.get(name) ?? '').replace(/[ \t]+/g, ' ')}\n`,
  );
  return [
    method,
    path,
    parameters.join('&'),
    lines.join(''),
    signedHeaders.join(';'),
    payloadHash,
  ].join('\n');
}

function encode(text: string): string {
  return encodeURIComponent(text).replace(
    /[!'()*]/g,
    (c) => `%${c.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

function sha256(text: string): string {
  return hash('sha256', Buffer.from(text, 'latin1'));
}

function isSame(a: string, b: string): boolean {
  const [left, right] = [Buffer.from(a), Buffer.from(b)];
  return left.length === right.length && timingSafeEqual(left, right);
}
