/** AWS Signature Version 2. boto3 still makes presigned URLs and forms with it by default. */
import { createHmac } from 'node:crypto';
import { S3AuthError } from '../errors.ts';
import { checkSkew, type S3Request } from './signature-v4.ts';

/** The query parameters that this version signs. */
const SUBRESOURCE =
  /^(acl|attributes|cors|delete|legal-hold|lifecycle|location|object-lock|ownershipControls|partNumber|policy|policyStatus|publicAccessBlock|retention|tagging|uploadId|uploads|versionId|versioning|versions|response-.*)$/;

export interface V2Claim {
  keyId: string;
  signature: string;
  /** What may have been signed. */
  texts: string[];
}

export function readV2Header(request: S3Request, authorization: string, nowMs: number): V2Claim {
  const [, keyId, signature] = /^AWS ([^:]+):(.+)$/.exec(authorization) ?? [];
  if (!keyId || !signature)
    throw new S3AuthError('InvalidArgument', 'expected Authorization: AWS KEY:SIGNATURE');
  const { headers } = request;
  const timeMs = Date.parse(headers.get('x-amz-date') ?? headers.get('date') ?? '');
  if (Number.isNaN(timeMs))
    throw new S3AuthError('AccessDenied', 'a signed request needs a valid Date');
  checkSkew(timeMs, nowMs);
  return {
    keyId,
    signature,
    texts: textsToSign(request, headers.has('x-amz-date') ? '' : headers.get('date')),
  };
}

export function readV2Query(request: S3Request, nowMs: number): V2Claim {
  const [keyId, signature, expires] = ['AWSAccessKeyId', 'Signature', 'Expires'].map((name) =>
    request.query.get(name),
  );
  if (!keyId || !signature || !(Number(expires) * 1000 > nowMs)) {
    throw new S3AuthError('AccessDenied', 'Request has expired, or lacks Signature or Expires');
  }
  // What would have been signed headers travels in the query.
  const hoisted = [...request.query].filter(([name]) =>
    /^(x-amz-.*|content-(type|md5))$/.test(name),
  );
  const headers = new Map([...request.headers, ...hoisted]);
  return { keyId, signature, texts: textsToSign({ ...request, headers }, expires) };
}

export function signV2(secret: string, text: string): string {
  return createHmac('sha1', secret).update(text, 'latin1').digest('base64');
}

function textsToSign({ method, path, hostBucket, query, headers }: S3Request, time = ''): string[] {
  const sorted = (map: ReadonlyMap<string, string>) =>
    [...map].sort(([a], [b]) => (a < b ? -1 : 1));
  const amz = sorted(headers).filter(([name]) => name.startsWith('x-amz-'));
  const subresources = sorted(query)
    .filter(([name]) => SUBRESOURCE.test(name))
    .map(([name, value]) => (value ? `${name}=${Buffer.from(value).toString('latin1')}` : name));
  const resource = hostBucket === undefined ? path : `/${hostBucket}${path}`;
  // Clients differ on whether a bucket's own path ends in a slash.
  const resources = /^\/[^/]+$/.test(resource) ? [`${resource}/`, resource] : [resource];
  const head = [
    method,
    headers.get('content-md5') ?? '',
    headers.get('content-type') ?? '',
    time,
    ...amz.map((pair) => pair.join(':')),
  ].join('\n');
  const tail = subresources.length > 0 ? `?${subresources.join('&')}` : '';
  return resources.map((signed) => `${head}\n${signed}${tail}`);
}
