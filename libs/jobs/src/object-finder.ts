import type { Access, Account, Auth } from '@mobula/auth';
import {
  BucketName,
  isStoreError,
  type Operation,
  Path,
  type Store,
  type StoredObject,
  StoreError,
} from '@mobula/store';

const IN_BUCKET = /^buckets\/([^/]+)\/objects\/(.+)$/s;

/** Whether an error says that a path names no object, rather than that it could not be read. */
export function isMissing(error: unknown): error is StoreError {
  const malformed = ['InvalidPath', 'InvalidBucketName', 'InvalidObjectName'] as const;
  return isStoreError(error, 'NoSuchPath', ...malformed);
}

/** Finds objects by the paths that jobs call them: `/login/stor/a`, or `/login/buckets/b/objects/a`. */
export class ObjectFinder {
  constructor(
    private readonly store: Store,
    private readonly auth: Auth,
  ) {}

  /** With `accessTo` it refuses just as a GET would, and keeps from strangers what exists. */
  async find(
    text: string,
    operation: Operation,
    accessTo?: (owner: Account) => Promise<Access>,
  ): Promise<StoredObject> {
    const [, login, rest] = /^\/+([^/]+)\/+(.+)$/s.exec(text) ?? [];
    if (login === undefined || rest === undefined) {
      throw new StoreError('InvalidPath', 'the path is not of the form /login/stor/name');
    }
    const owner = await this.auth.findAccount(login);
    const access = owner && (await accessTo?.(owner));
    const [, bucket, name = ''] = IN_BUCKET.exec(rest) ?? [];
    const object =
      owner &&
      (bucket === undefined
        ? await this.inDirectory(Path.parse(owner, rest), operation, access)
        : await this.inBucket(new BucketName(owner, bucket), name, operation, access));
    if (!object) throw new StoreError('NoSuchPath', `${text} was not found`);
    return object;
  }

  private async inDirectory(path: Path, operation: Operation, access: Access | undefined) {
    const isPublic = path.top === 'public';
    if (!isPublic) access?.checkStanding();
    const entry = await this.store.directories.find(path, operation);
    if (!entry) return undefined;
    access?.check('getobject', { path: path.toString(), roleTags: entry.roles, public: isPublic });
    if (entry.type === 'object') return entry;
    throw new StoreError('IsDirectory', `${path.toString()} is a directory`);
  }

  private async inBucket(
    bucket: BucketName,
    key: string,
    operation: Operation,
    access: Access | undefined,
  ) {
    const { buckets, bucketObjects } = this.store;
    const name = bucketObjects.name(bucket, key);
    const [sharing, object] = await Promise.all([
      access && buckets.find(bucket, operation),
      bucketObjects.current(name, operation),
    ]);
    if (!access) return object;
    if (!sharing) {
      access.checkStanding();
      return undefined;
    }
    const context = () => undefined;
    access.checkBucket({ action: 'GetObject', bucket: bucket.name, sharing, key, object, context });
    return object;
  }
}
