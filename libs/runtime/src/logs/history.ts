import { open } from 'node:fs/promises';
import { hasCode } from '../errors.ts';
import type { LogOutput } from '../log.ts';
import { listSegments, SEGMENT_STATES, segmentPath } from './segments.ts';

/** A stretch of a log. Only the last one grows. */
export interface Stretch {
  id: number;
  size: number;
  /** Gives nothing once the stretch is gone. */
  read(start: number, end: number): Promise<Buffer>;
}

/** What is left of one instance's log, oldest first. */
export type LogHistory = () => Stretch[];

export function historyOnDisk(logDir: string, instance: string): LogHistory {
  return () =>
    listSegments(logDir, (name) => name.instance === instance).map((segment) => ({
      id: segment.id,
      size: segment.size,
      async read(start, end) {
        // It may have moved on since it was listed.
        for (const state of SEGMENT_STATES.slice(SEGMENT_STATES.indexOf(segment.state))) {
          const bytes = await readRange(segmentPath(logDir, { ...segment, state }), start, end);
          if (bytes) return bytes;
        }
        return Buffer.alloc(0);
      },
    }));
}

async function readRange(path: string, start: number, end: number): Promise<Buffer | undefined> {
  const file = await open(path).catch((error: unknown) => {
    if (!hasCode(error, 'ENOENT')) throw error;
  });
  if (!file) return undefined;
  try {
    const bytes = Buffer.allocUnsafe(end - start);
    return bytes.subarray(0, (await file.read(bytes, 0, bytes.length, start)).bytesRead);
  } finally {
    await file.close();
  }
}

const STRETCH_BYTES = 1024 * 1024;
const MAX_STRETCHES = 8;

/** The last few mebibytes of a log that has no directory. */
export class RecentLines implements LogOutput {
  private readonly stretches: { id: number; size: number; bytes: Buffer }[] = [];

  write(lines: string): void {
    const length = Buffer.byteLength(lines);
    let last = this.stretches.at(-1);
    if (!last || last.size + length > last.bytes.length) {
      // By the clock, so that a reader's place makes sense to the next process too.
      const id = Math.max(Date.now(), (last?.id ?? 0) + 1);
      last = { id, size: 0, bytes: Buffer.allocUnsafeSlow(Math.max(STRETCH_BYTES, length)) };
      if (this.stretches.push(last) > MAX_STRETCHES) this.stretches.shift();
    }
    last.size += last.bytes.write(lines, last.size);
  }

  readonly history: LogHistory = () =>
    this.stretches.map(({ id, size, bytes }) => ({
      id,
      size,
      read: (start, end) => Promise.resolve(bytes.subarray(start, end)),
    }));
}
