/*
 * What an instance did for which request. Every call is noted, in a ring that costs no allocation and
 * no I/O. Only a call that was slow or ran into trouble gets a line in the log, and so outlasts it.
 */
import { wallClock } from './clock.ts';
import type { Logger } from './log.ts';
import { splitRequestIds } from './request-ids.ts';

const MAX_SPANS = 65_536;
const ID_RING_BYTES = 4 * 1024 * 1024;
const MAX_IDS_CHARS = 64 * 1024;
const MAX_FOUND = 1000;
/** A call that takes this long is logged. */
export const SLOW_MS = 500;
/** An outage fails every call, and its first lines say all that there is to say. */
const MAX_LINES_PER_SECOND = 200;
const MAX_ERROR_CHARS = 400;

/** One call, as the instance that made it or served it saw it. */
export interface Span {
  name: string;
  /** Whom it called. Absent for a call that it served. */
  peer?: string;
  /** Epoch milliseconds, on the instance's clock. */
  startedAt: number;
  durationMs: number;
  error?: string;
  /** How many requests the call served. */
  requests: number;
}

export interface SpanReport {
  /** The instance's clock, to compare with the asker's. */
  now: number;
  spans: Span[];
}

export class Spans {
  private count = 0;
  private readonly names: string[] = [];
  private readonly peers: (string | undefined)[] = [];
  private readonly errors: (string | undefined)[] = [];
  private readonly starts = new Float64Array(MAX_SPANS);
  private readonly durations = new Float64Array(MAX_SPANS);
  /** Kept as bytes, since strings that live this long would burden the garbage collector. */
  private readonly ids = Buffer.alloc(ID_RING_BYTES);
  /** Positions count every byte ever written, which tells what has been overwritten. */
  private readonly idPositions = new Float64Array(MAX_SPANS);
  private readonly idLengths = new Uint32Array(MAX_SPANS);
  private position = 0;
  private lines = { second: 0, count: 0, omitted: 0 };

  constructor(private readonly log: Logger) {}

  /**
   * Notes a call that ends now, and began at `startedAtMs` by `performance.now()`. An error that is
   * no `isTrouble` is an ordinary answer, such as a key's absence.
   */
  record(
    requestIds: string | undefined,
    name: string,
    peer: string | undefined,
    startedAtMs: number,
    error?: Error,
    isTrouble = error !== undefined,
  ): void {
    if (!requestIds) return;
    const durationMs = performance.now() - startedAtMs;
    const slot = this.count++ % MAX_SPANS;
    this.names[slot] = name;
    this.peers[slot] = peer;
    this.errors[slot] = error && (isTrouble ? describeError(error) : error.name);
    this.starts[slot] = startedAtMs;
    this.durations[slot] = durationMs;

    const length = Math.min(requestIds.length, MAX_IDS_CHARS);
    const room = ID_RING_BYTES - (this.position % ID_RING_BYTES);
    if (length > room) this.position += room;
    this.ids.write(requestIds, this.position % ID_RING_BYTES, length, 'latin1');
    this.idPositions[slot] = this.position;
    this.idLengths[slot] = length;
    this.position += length;

    if (isTrouble || durationMs >= SLOW_MS) this.logSpan(slot, isTrouble);
  }

  /** The latest spans of a request, oldest first. */
  report(requestId: string): SpanReport {
    const spans: Span[] = [];
    const hits = this.offsetsOf(requestId);
    const oldest = Math.max(0, this.count - MAX_SPANS);
    for (let i = this.count - 1; i >= oldest && hits.length > 0 && spans.length < MAX_FOUND; i--) {
      const slot = i % MAX_SPANS;
      const position = this.idPositions[slot] ?? 0;
      if (position < this.position - ID_RING_BYTES) break;
      const [start, length] = [position % ID_RING_BYTES, this.idLengths[slot] ?? 0];
      const isHit = hits.some((hit) => hit >= start && hit < start + length);
      if (isHit && this.idsAt(slot).includes(requestId)) spans.push(this.spanAt(slot));
    }
    return { now: wallClock(performance.now()), spans: spans.reverse() };
  }

  private offsetsOf(requestId: string): number[] {
    const offsets: number[] = [];
    for (let at = -1; requestId !== '' && offsets.length < MAX_FOUND;) {
      at = this.ids.indexOf(requestId, at + 1, 'latin1');
      if (at < 0) break;
      offsets.push(at);
    }
    return offsets;
  }

  private idsAt(slot: number): string[] {
    const start = (this.idPositions[slot] ?? 0) % ID_RING_BYTES;
    const text = this.ids.toString('latin1', start, start + (this.idLengths[slot] ?? 0));
    return [...new Set(splitRequestIds(text))];
  }

  private spanAt(slot: number): Span {
    return {
      name: this.names[slot] ?? '',
      peer: this.peers[slot],
      startedAt: hundredths(wallClock(this.starts[slot] ?? 0)),
      durationMs: hundredths(this.durations[slot] ?? 0),
      error: this.errors[slot],
      requests: this.idsAt(slot).length,
    };
  }

  private logSpan(slot: number, isTrouble: boolean): void {
    const second = Math.floor(performance.now() / 1000);
    if (second !== this.lines.second) this.lines = { ...this.lines, second, count: 0 };
    if (++this.lines.count > MAX_LINES_PER_SECOND) {
      this.lines.omitted++;
      return;
    }

    const span = this.spanAt(slot);
    const fields = {
      req_id: this.idsAt(slot).join(),
      span,
      omitted: this.lines.omitted || undefined,
    };
    this.lines.omitted = 0;
    if (isTrouble) this.log.warn(fields, 'a call failed');
    else this.log.info(fields, 'a call was slow');
  }
}

/** An error in one short line. */
export function describeError({ name, message }: Error): string {
  return (name === 'Error' ? message : `${name}: ${message}`).slice(0, MAX_ERROR_CHARS);
}

export function hundredths(value: number): number {
  return Math.round(value * 100) / 100;
}
