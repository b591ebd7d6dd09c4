import { hasCode, NamedError, syncDirectory } from '@mobula/runtime';
import { randomUUID } from 'node:crypto';
import { mkdir, open, readFile, rename, rm, stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';

/** No file of a backup comes near this, so one that passes it is not read into memory. */
export const MAX_FILE_BYTES = 256 * 1024 * 1024;

/** The folder that holds one backup's files. */
export interface Archive {
  readonly location: string;
  /** The server, unless it is a directory. */
  readonly origin?: string;
  create(): Promise<void>;
  /** Undefined if there is no such file. */
  read(name: string): Promise<Buffer | undefined>;
  /** The file is durable once this resolves, and is never there in part. */
  write(name: string, bytes: Buffer): Promise<void>;
  remove(name: string): Promise<void>;
}

export class DirectoryArchive implements Archive {
  readonly location: string;

  constructor(path: string) {
    this.location = resolve(path);
  }

  async create(): Promise<void> {
    const first = await mkdir(this.location, { recursive: true, mode: 0o700 });
    for (let made = this.location; first && made.startsWith(first); made = dirname(made)) {
      await syncDirectory(dirname(made));
    }
  }

  async read(name: string): Promise<Buffer | undefined> {
    const path = join(this.location, name);
    try {
      if ((await stat(path)).size > MAX_FILE_BYTES) throw tooLarge(path);
      return await readFile(path);
    } catch (error) {
      if (hasCode(error, 'ENOENT')) return undefined;
      throw error;
    }
  }

  async write(name: string, bytes: Buffer): Promise<void> {
    const draft = join(this.location, `${randomUUID()}.tmp`);
    const file = await open(draft, 'wx', 0o600);
    try {
      await file.writeFile(bytes);
      await file.sync();
      await rename(draft, join(this.location, name));
    } finally {
      await file.close();
      await rm(draft, { force: true });
    }
    await syncDirectory(this.location);
  }

  remove(name: string): Promise<void> {
    return rm(join(this.location, name), { force: true });
  }
}

export function tooLarge(file: string): NamedError {
  return new NamedError('BackupError', `${file} is too large to be part of a backup`);
}
