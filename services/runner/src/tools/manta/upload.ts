import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import type { Body } from '../local/body.ts';
import type { Client } from './client.ts';
import { describeIfPresent, putDirectory, withParents } from './directories.ts';
import type { Headers } from './headers.ts';
import { isBucketObject } from './paths.ts';

export interface Upload {
  path: string;
  body: Body;
  headers: Headers;
  makeParents?: boolean;
}

/** Returns only once the server has said that it stored these very bytes. */
export async function upload(client: Client, object: Upload): Promise<void> {
  const { path, body, makeParents } = object;
  if (!makeParents || isBucketObject(path)) return putObject(client, object);
  if (body.sizeBytes !== undefined)
    return withParents(client, path, () => putObject(client, object));

  // There will be no second try with this body.
  const parent = posix.dirname(path);
  if (!(await describeIfPresent(client, parent))) {
    await withParents(client, parent, () => putDirectory(client, parent));
  }
  await putObject(client, object);
}

async function putObject(client: Client, { path, body, headers }: Upload): Promise<void> {
  // A script states a length so that input which was cut short is not stored.
  const { 'content-length': statedBytes, ...others } = headers;
  const checkSize = (sizeBytes: number) => {
    if (statedBytes === undefined || Number(statedBytes) === sizeBytes) return;
    throw new Error(`the input has ${sizeBytes} bytes, but its content-length is ${statedBytes}`);
  };
  if (body.sizeBytes !== undefined) checkSize(body.sizeBytes);

  let latest = createHash('md5');
  async function* chunks() {
    const hash = (latest = createHash('md5'));
    let sizeBytes = 0;
    for await (const chunk of body.chunks()) {
      hash.update(chunk);
      sizeBytes += chunk.length;
      yield chunk;
    }
    checkSize(sizeBytes);
  }
  const reply = await client.send({
    method: 'PUT',
    path,
    headers: { 'content-type': contentTypeOf(path), ...others },
    body: { sizeBytes: body.sizeBytes, chunks },
  });
  const [sent, stored = sent] = [latest.digest('base64'), reply['computed-md5']];
  if (stored !== sent) {
    throw new Error(`${path}: data with MD5 ${sent} was sent, but ${String(stored)} was stored`);
  }
}

/** The server takes a bare extension for the type that goes with it, which spares us its table. */
function contentTypeOf(path: string): string {
  return /\.(\w+)$/.exec(path)?.[1] ?? 'application/octet-stream';
}
