import { asError, hasCode } from '@mobula/runtime';
import { mkdir, open, opendir, rmdir, stat, unlink } from 'node:fs/promises';
import { join } from 'node:path';
import type { BenchObject } from '../catalog.ts';
import {
  checkSize,
  type Client,
  type Failure,
  type Outcome,
  PAGE_KEYS,
  type Target,
  wrongBytes,
} from './target.ts';

const READ_BYTES = 512 * 1024;

/** A file for each object, synced before its write counts. */
export function filesystemTarget(directory: string): Target {
  return { location: directory, newClient: () => new FileClient(directory) };
}

class FileClient implements Client {
  private buffer = Buffer.alloc(0);

  constructor(private readonly directory: string) {}

  create(): Promise<Outcome> {
    return mkdir(this.directory).then(() => undefined, failureOf);
  }

  remove(): Promise<Outcome> {
    return rmdir(this.directory).then(() => undefined, unlessMissing);
  }

  write(object: BenchObject): Promise<Outcome> {
    return this.writeFile(object).then(() => undefined, failureOf);
  }

  read(object: BenchObject): Promise<Outcome> {
    return this.compareFile(object).catch(failureOf);
  }

  head(object: BenchObject): Promise<Outcome> {
    return stat(this.pathOf(object)).then(({ size }) => checkSize(object, size), failureOf);
  }

  delete(object: BenchObject, ifPresent: boolean): Promise<Outcome> {
    return unlink(this.pathOf(object)).then(() => undefined, ifPresent ? unlessMissing : failureOf);
  }

  /** A directory has no order, so this is always its first page. */
  list(): Promise<Failure | number> {
    return this.countPage().catch(failureOf);
  }

  close(): void {
    this.buffer = Buffer.alloc(0);
  }

  private async writeFile(object: BenchObject): Promise<void> {
    const file = await open(this.pathOf(object), 'w');
    try {
      let position = 0;
      while (position < object.size) {
        position += (await file.write(object.slice(position))).bytesWritten;
      }
      await file.sync();
    } finally {
      await file.close();
    }
  }

  private async compareFile(object: BenchObject): Promise<Outcome> {
    // One byte more than expected shows a file that has grown.
    const wanted = Math.min(object.size + 1, READ_BYTES);
    if (this.buffer.length < wanted) this.buffer = Buffer.allocUnsafeSlow(wanted);
    const file = await open(this.pathOf(object));
    try {
      let position = 0;
      while (true) {
        const { bytesRead } = await file.read(this.buffer, 0, wanted, position);
        if (bytesRead === 0) return checkSize(object, position);
        if (!object.matches(position, this.buffer, 0, bytesRead)) {
          return wrongBytes(object, position);
        }
        position += bytesRead;
      }
    } finally {
      await file.close();
    }
  }

  private async countPage(): Promise<number> {
    const directory = await opendir(this.directory, { bufferSize: PAGE_KEYS });
    try {
      let count = 0;
      while (count < PAGE_KEYS && (await directory.read())) count++;
      return count;
    } finally {
      await directory.close();
    }
  }

  private pathOf({ name }: BenchObject): string {
    return join(this.directory, name);
  }
}

function failureOf(thrown: unknown): Failure {
  const { code, name, message } = asError(thrown) as NodeJS.ErrnoException;
  return { kind: 'error', reason: code ?? name, detail: message };
}

function unlessMissing(thrown: unknown): Outcome {
  return hasCode(thrown, 'ENOENT') ? undefined : failureOf(thrown);
}
