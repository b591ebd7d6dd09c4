import { createHmac, createSecretKey, hash } from 'node:crypto';
import { eachSecond } from './each-second.ts';
import { basePath, type Call, type Dialect } from './http-target.ts';
import { PAGE_KEYS } from './target.ts';

export interface S3Credentials {
  id: string;
  secret: string;
  region: string;
  sessionToken?: string | undefined;
}

/** The one region whose buckets are made without naming it. */
export const DEFAULT_REGION = 'us-east-1';
const UNSIGNED = 'UNSIGNED-PAYLOAD';

export function s3Dialect(url: URL, bucket: string, credentials: S3Credentials): Dialect {
  const path = `${basePath(url)}/${bucket}`;
  const page = `list-type=2&max-keys=${PAGE_KEYS}`;
  return {
    folder: path,
    objectPrefix: `${path}/`,
    create: { method: 'PUT', path, ...placement(credentials.region) },
    remove: { method: 'DELETE', path },
    listing: {
      call: (marker) => ({
        method: 'GET',
        path,
        query: marker ? `${page}&start-after=${marker}` : page,
      }),
      entryMark: '<Key>',
    },
    sign: signer(url.host, credentials),
  };
}

function placement(region: string): Pick<Call, 'body'> {
  if (region === DEFAULT_REGION) return {};
  const constraint = `<LocationConstraint>${region}</LocationConstraint>`;
  const xml = Buffer.from(`<CreateBucketConfiguration>${constraint}</CreateBucketConfiguration>`);
  return { body: { size: xml.length, slice: (position) => xml.subarray(position) } };
}

/** Signature version 4. All but one hash and one HMAC is worked out once a second. */
function signer(host: string, { id, secret, region, sessionToken }: S3Credentials) {
  const current = eachSecond((now) => {
    const time = now.toISOString().replace(/[-:]|\.\d+/g, '');
    const scope = [time.slice(0, 8), region, 's3', 'aws4_request'];
    let key = Buffer.from(`AWS4${secret}`);
    for (const part of scope) key = createHmac('sha256', key).update(part).digest();

    const headers = Object.entries({
      'x-amz-content-sha256': UNSIGNED,
      'x-amz-date': time,
      ...(sessionToken && { 'x-amz-security-token': sessionToken }),
    });
    const names = ['host', ...headers.map(([name]) => name)].join(';');
    const lines = (end: string) =>
      headers.map(([name, value]) => `${name}:${value}${end}`).join('');
    return {
      key: createSecretKey(key),
      requestEnd: `host:${host}\n${lines('\n')}\n${names}\n${UNSIGNED}`,
      textStart: `AWS4-HMAC-SHA256\n${time}\n${scope.join('/')}\n`,
      headersStart:
        `${lines('\r\n')}authorization: AWS4-HMAC-SHA256 Credential=${id}/${scope.join('/')}, ` +
        `SignedHeaders=${names}, Signature=`,
    };
  });

  return ({ method, path, query = '' }: Call) => {
    const { key, requestEnd, textStart, headersStart } = current();
    const text = textStart + hash('sha256', `${method}\n${path}\n${query}\n${requestEnd}`);
    return `${headersStart}${createHmac('sha256', key).update(text).digest('hex')}\r\n`;
  };
}
