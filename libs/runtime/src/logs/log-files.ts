import * as fs from 'node:fs';
import { join, relative } from 'node:path';
import { asError, hasCode } from '../errors.ts';
import { type LogOutput, MAX_BACKLOG_BYTES } from '../log.ts';
import {
  changeState,
  HOUR_MS,
  hourOf,
  listSegments,
  type Segment,
  type SegmentName,
  segmentPath,
  segmentsIn,
} from './segments.ts';

export const DEFAULT_LOG_MAX_MB = 1024;

/** Room is made a segment at a time, so no segment may be a large part of the whole. */
const SEGMENTS_PER_LIMIT = 16;
const KEEP_ARCHIVED_MS = 7 * 24 * HOUR_MS;
/** How often a log that nobody writes to looks at the clock, and tries a failing disk again. */
const TEND_EVERY_MS = 5000;
const NEWLINE = 0x0a;

export interface LogFilesOptions {
  logDir: string;
  service: string;
  instance: string;
  /** For all of this instance's segments together. */
  maxBytes: number;
  /** Hears of lines that were given up to keep within the limits. */
  onLoss(message: string): void;
  now?: () => number;
}

interface OpenSegment {
  name: SegmentName;
  fd: number;
  size: number;
}

/**
 * Writes one instance's log as segments. Writes are synchronous, so whatever line has been
 * written outlives the process. While the disk takes nothing, lines wait in memory.
 */
export class LogFiles implements LogOutput {
  private open: OpenSegment | undefined;
  private isMidLine = false;
  private readonly backlog: Buffer[] = [];
  private backlogBytes = 0;
  private droppedBytes = 0;
  private failure: Error | undefined;
  private readonly timer: NodeJS.Timeout;
  private readonly now: () => number;

  /** Throws if the directory cannot be used, unless that is only for want of space. */
  constructor(private readonly options: LogFilesOptions) {
    this.now = options.now ?? Date.now;
    this.tend();
    if (this.failure && !isDiskFull(this.failure)) throw this.failure;
    this.timer = setInterval(() => this.tend(), TEND_EVERY_MS).unref();
  }

  write(lines: string): void {
    const bytes = Buffer.from(lines);
    if (this.backlogBytes < MAX_BACKLOG_BYTES) {
      this.backlog.push(bytes);
      this.backlogBytes += bytes.length;
    } else {
      this.droppedBytes += bytes.length;
    }
    if (!this.failure) this.tend();
  }

  /** Starts a new segment if one is due, and writes what is waiting. */
  tend(): void {
    try {
      this.drain();
    } catch (error) {
      const isRoomMade = isDiskFull(error) && this.dropArchived();
      if (isRoomMade) return this.tend();
      this.failure = asError(error);
      return;
    }
    if (this.droppedBytes > 0) {
      const reason = this.failure?.message ?? '';
      this.options.onLoss(`${this.droppedBytes} bytes of this log could not be written: ${reason}`);
    }
    [this.droppedBytes, this.failure] = [0, undefined];
  }

  /** A later line opens the file again. */
  close(): void {
    clearInterval(this.timer);
    this.tend();
    if (this.open) fs.closeSync(this.open.fd);
    this.open = undefined;
  }

  private drain(): void {
    let open = (this.open ??= this.resume() ?? this.begin());
    // A write that was cut short is finished first, so that no line spans two segments.
    if (!this.isMidLine && this.isOver(open)) open = this.rotate(open);
    for (let bytes; (bytes = this.backlog[0]);) {
      const written = fs.writeSync(open.fd, bytes);
      open.size += written;
      this.backlogBytes -= written;
      this.isMidLine = written < bytes.length;
      if (this.isMidLine) this.backlog[0] = bytes.subarray(written);
      else this.backlog.shift();
    }
  }

  private isOver({ name, size }: OpenSegment): boolean {
    const isFull = size >= this.options.maxBytes / SEGMENTS_PER_LIMIT;
    return isFull || this.now() >= hourOf(name.id) + HOUR_MS;
  }

  private rotate({ name, fd, size }: OpenSegment): OpenSegment {
    const { logDir } = this.options;
    if (size === 0) fs.rmSync(segmentPath(logDir, name), { force: true });
    else changeState(logDir, name, 'sealed');
    this.open = undefined;
    fs.fdatasync(fd, () => fs.close(fd, () => undefined));
    return (this.open = this.begin());
  }

  /** Takes up the segment that the last process left open, perhaps in the middle of a line. */
  private resume(): OpenSegment | undefined {
    fs.mkdirSync(segmentsIn(this.options.logDir), { recursive: true });
    this.adoptPlainFile();
    const segment = this.segments().find(({ state }) => state === 'open');
    if (!segment) return undefined;

    const path = segmentPath(this.options.logDir, segment);
    const fd = fs.openSync(path, 'a+');
    const last = Buffer.of(NEWLINE);
    if (segment.size > 0) fs.readSync(fd, last, 0, 1, segment.size - 1);
    if (last[0] !== NEWLINE) {
      this.backlog.unshift(Buffer.of(NEWLINE));
      this.backlogBytes++;
      this.isMidLine = true;
    }
    this.link(path);
    return { name: segment, fd, size: segment.size };
  }

  private begin(): OpenSegment {
    const { logDir, service, instance } = this.options;
    const segments = this.segments();
    const [now, lastId] = [this.now(), segments.at(-1)?.id ?? 0];
    const id = lastId < hourOf(now) ? hourOf(now) : Math.max(now, lastId + 1);
    this.makeRoom(segments);

    const name = { service, instance, id, state: 'open' } as const;
    fs.mkdirSync(segmentsIn(logDir), { recursive: true });
    const fd = fs.openSync(segmentPath(logDir, name), 'a', 0o600);
    this.link(segmentPath(logDir, name));
    return { name, fd, size: 0 };
  }

  /** What is archived goes first. Only a log that would outgrow its limit loses anything. */
  private makeRoom(segments: Segment[]): void {
    const { logDir, maxBytes } = this.options;
    let bytes = segments.reduce((sum, { size }) => sum + size, maxBytes / SEGMENTS_PER_LIMIT);
    const isArchived = ({ state }: Segment) => state === 'archived';
    for (const segment of segments.toSorted((a, b) => +isArchived(b) - +isArchived(a))) {
      const isStale = isArchived(segment) && segment.id < this.now() - KEEP_ARCHIVED_MS;
      if (bytes <= maxBytes && !isStale) return;
      const path = segmentPath(logDir, segment);
      fs.rmSync(path, { force: true });
      bytes -= segment.size;
      if (isArchived(segment)) continue;
      this.options.onLoss(
        `deleted ${path} (${segment.size} bytes) before any keeper had archived it; ` +
          'see that a keeper runs, or raise logMaxMB',
      );
    }
  }

  /** Tells whether there was anything to drop. */
  private dropArchived(): boolean {
    try {
      const oldest = this.segments().find(({ state }) => state === 'archived');
      if (oldest) fs.rmSync(segmentPath(this.options.logDir, oldest));
      return oldest !== undefined;
    } catch {
      return false;
    }
  }

  /** `INSTANCE.log` leads to the open segment, for `tail -F`. The log works without it. */
  private link(target: string): void {
    try {
      fs.rmSync(this.linkPath, { force: true });
      fs.symlinkSync(relative(this.options.logDir, target), this.linkPath);
    } catch {
      // Not every file system has links.
    }
  }

  /** A log that was kept as one file, where the link belongs, becomes a segment. */
  private adoptPlainFile(): void {
    const { logDir, service, instance } = this.options;
    const stats = fs.lstatSync(this.linkPath, { throwIfNoEntry: false });
    if (!stats?.isFile()) return;
    const name = { service, instance, id: Math.floor(stats.mtimeMs), state: 'sealed' } as const;
    fs.renameSync(this.linkPath, segmentPath(logDir, name));
  }

  private get linkPath(): string {
    return join(this.options.logDir, `${this.options.instance}.log`);
  }

  private segments(): Segment[] {
    return listSegments(this.options.logDir, ({ instance }) => instance === this.options.instance);
  }
}

function isDiskFull(error: unknown): boolean {
  return hasCode(error, 'ENOSPC', 'EDQUOT');
}
