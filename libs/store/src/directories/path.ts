import { StoreError } from '../errors.ts';
import type { Owner } from '../objects/object.ts';

/** Counts what follows the login. It keeps a key within what a PostgreSQL index entry can hold. */
const MAX_PATH_BYTES = 2048;

/** A place in an account's tree, at or below one of its top-level directories. */
export class Path {
  /** The path as it is stored: under the owner's uuid. */
  readonly key: string;

  private constructor(
    readonly owner: Owner,
    readonly segments: readonly string[],
  ) {
    this.key = `/${owner.uuid}/${segments.join('/')}`;
  }

  /** `text` is the decoded path that follows the login, such as `stor/photos/1.jpg`. */
  static parse(owner: Owner, text: string): Path {
    const path = new Path(owner, text.split('/').filter(Boolean));
    const fault = findFault(path.segments);
    if (fault !== undefined) throw new StoreError('InvalidPath', `the path ${fault}`);
    return path;
  }

  /** The top-level directory that this lies in, such as `stor`. */
  get top(): string {
    return this.segments[0] ?? '';
  }

  get name(): string {
    return this.segments.at(-1) ?? '';
  }

  /** Undefined for a top-level directory. */
  get parent(): Path | undefined {
    return this.segments.length > 1 ? new Path(this.owner, this.segments.slice(0, -1)) : undefined;
  }

  /** The path as users know it. */
  toString(): string {
    return `/${this.owner.login}/${this.segments.join('/')}`;
  }
}

function findFault(segments: readonly string[]): string | undefined {
  const text = segments.join('/');
  const size = Buffer.byteLength(text);
  if (size === 0) return 'names no top-level directory';
  if (size > MAX_PATH_BYTES)
    return `has ${size} bytes after the login; the limit is ${MAX_PATH_BYTES}`;
  if (text.includes('\0') || /\p{Surrogate}/u.test(text)) return 'holds NUL or broken Unicode';
  // Clients that mirror a tree onto a disk would follow these out of it.
  if (segments.includes('.') || segments.includes('..')) return 'holds a segment "." or ".."';
  return undefined;
}
