import { posix } from 'node:path';
import { UsageError } from '../tool.ts';

/** A bucket object's name is opaque: its slashes and dots mean nothing. */
const BUCKET_OBJECT = /^(\/[^/]+\/buckets\/[^/]+\/objects)\/(.+)$/s;

/** Turns a path as a user writes it into an absolute one with no `~~`, `.`, `..` or spare slashes. */
export function resolvePath(text: string, env: NodeJS.ProcessEnv): string {
  const path = text.replace(/^~~(?=\/|$)/, () => {
    if (!env.MANTA_USER) throw new UsageError('MANTA_USER is not set, so ~~ stands for nothing');
    return `/${env.MANTA_USER}`;
  });
  if (!path.startsWith('/')) throw new UsageError(`the path "${text}" must begin with / or ~~/`);
  return isBucketObject(path) ? path : posix.resolve(path);
}

/** A resolved path as it goes in a request. */
export function encodePath(path: string): string {
  const [, directory = path, name] = BUCKET_OBJECT.exec(path) ?? [];
  const segments = [...directory.split('/'), ...(name === undefined ? [] : [name])];
  return segments.map(encodeURIComponent).join('/');
}

export function isBucketObject(path: string): boolean {
  return BUCKET_OBJECT.test(path);
}

/** Whether this is `/login`, `/login/stor` or another directory that is never made or removed. */
export function isTopLevel(path: string): boolean {
  return path.split('/').length <= 3;
}
