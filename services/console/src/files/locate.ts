import { BucketSpace } from './bucket-space.ts';
import { DirectorySpace } from './directory-space.ts';
import type { Space } from './space.ts';

/** Reads a path as the command-line tools write it. `account` is what `~~` and `s3://` refer to. */
export function locate(path: string, account: string): { space: Space; key: string } {
  const full = path
    .replace(/^~~/, `/${account}`)
    .replace(/^s3:\/\/([^/]+)\/?/, `/${account}/buckets/$1/objects/`);

  const [, owner, bucket, name = ''] =
    /^\/([\w.@-]+)\/buckets\/([^/]+)(?:\/objects)?(?:\/(.*))?$/s.exec(full) ?? [];
  if (owner && bucket) return { space: new BucketSpace(owner, bucket), key: name };

  const [, login, key = ''] = /^\/([\w.@-]+)(?:\/(.*))?$/s.exec(full) ?? [];
  if (login) return { space: new DirectorySpace(login), key };
  throw new Error(`the path ${path} is not of the form /${account}/stor/NAME or s3://BUCKET/NAME`);
}

/** The path by which the Manta APIs, and so jobs, know an object. */
export function mantaPathOf(space: Space, key: string): string {
  const isBucket = space instanceof BucketSpace;
  return isBucket ? `/${space.account}/buckets/${space.name}/objects/${key}` : space.root + key;
}
