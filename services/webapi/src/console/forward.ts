import type { Caller } from '@mobula/auth';
import type { Request, Response } from 'express';
import type { Protocol } from '../http/server.ts';
import { vouchers } from '../http/vouched.ts';
import { defuseReply } from './headers.ts';

export type Apis = Record<'manta' | 's3', Protocol>;

export interface Route {
  api: keyof Apis;
  url: string;
  home?: string;
}

const MANTA = /^\/manta(\/.*)$/;
/** A colon leads the key, since a browser would resolve the keys `.` and `..` however it was told. */
const S3 = /^\/s3\/([\w.@-]+)(\/[^/?]+)(?:\/:([^?]+))?(\?.*)?$/;

/** `target` is `/manta/PATH`, or `/s3/ACCOUNT/BUCKET` with perhaps `/:KEY`. Either may have a query. */
export function routeTo(target: string): Route | undefined {
  const [, path] = MANTA.exec(target) ?? [];
  if (path !== undefined) return { api: 'manta', url: path };

  const [, home, bucket, key, query = ''] = S3.exec(target) ?? [];
  if (bucket === undefined) return undefined;
  return { api: 's3', url: `${bucket}${key === undefined ? '' : `/${key}`}${query}`, home };
}

export function forward(
  apis: Apis,
  { api, url, home }: Route,
  request: Request,
  response: Response,
  identify: () => Promise<Caller>,
): void {
  vouchers.set(request, { identify, home });
  Object.assign(request, { url, originalUrl: url, baseUrl: '' });
  defuseReply(response);
  void apis[api].app(request, response);
}
