import type { S3Request } from '@mobula/auth';
import type { Request } from 'express';
import { splitTarget } from '../http/target.ts';
import { invalidArgument } from './errors.ts';

/** What a request names. Keys are opaque, so the path is decoded once and never tidied. */
export interface Target extends S3Request {
  bucket: string | undefined;
  key: string | undefined;
}

/** `domains` are the hosts under which `<bucket>.<domain>` names a bucket. */
export function parseTarget(request: Request, domains: readonly string[]): Target {
  const { path, query } = splitTarget(request.url);
  const headers = new Map<string, string>();
  const { rawHeaders } = request;
  for (let i = 0; i < rawHeaders.length; i += 2) {
    const [name, value] = [String(rawHeaders[i]).toLowerCase(), String(rawHeaders[i + 1])];
    const earlier = headers.get(name);
    headers.set(name, earlier === undefined ? value : `${earlier},${value}`);
  }
  // A signature covers the host as the client saw it, which only a trusted proxy may report.
  if (headers.has('x-forwarded-host')) headers.set('host', request.host);

  const hostname = (headers.get('host') ?? '').replace(/:\d+$/, '').toLowerCase();
  const domain = domains.includes(hostname)
    ? undefined
    : domains.find((d) => hostname.endsWith(`.${d}`));
  const hostBucket = domain && hostname.slice(0, -domain.length - 1);
  const [, bucket, key] =
    /^\/([^/]*)\/?(.*)$/s.exec(hostBucket ? `/${hostBucket}${path}` : path) ?? [];

  if (key && !bucket) throw invalidArgument('the path names a key but no bucket');
  return {
    method: request.method,
    path,
    hostBucket,
    query: parseQuery(query),
    headers,
    bucket: bucket ? decode(bucket) : undefined,
    key: key ? decode(key) : undefined,
  };
}

function parseQuery(text: string): Map<string, string> {
  const query = new Map<string, string>();
  for (const pair of text.split('&').filter(Boolean)) {
    const [name = '', ...rest] = pair.replaceAll('+', ' ').split('=');
    query.set(decode(name), decode(rest.join('=')));
  }
  return query;
}

export function decode(text: string): string {
  const decoded = decodeURIComponent(text);
  if (decoded.includes('\0')) throw invalidArgument('no name can hold NUL');
  return decoded;
}
