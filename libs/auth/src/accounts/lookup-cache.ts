/**
 * A cache with a promise about staleness: an answer always comes from a read that *began* less than
 * `maxAgeMs` before the question. Counting from the start of the read keeps the promise however
 * slow the read was, and a value that cannot be read again in time is an error, never a stale hit.
 *
 * Absence is not remembered, so what was just created is found at once. A key has one read under
 * way, and callers who need a later one share the next.
 */
import { LRUCache } from 'lru-cache';

export interface LookupCacheOptions<Value> {
  maxAgeMs: number;
  /** A hit older than this starts a read in the background, so that a busy key never waits. */
  refreshAfterMs: number;
  maxTotalWeight: number;
  weigh: (value: Value) => number;
  /** May return `previous` if nothing has changed. */
  read: (key: string, previous: Value | undefined) => Promise<Value | undefined>;
  onRefreshError: (error: unknown) => void;
  /** Milliseconds on a clock that never goes back. */
  now: () => number;
}

interface Entry<Value> {
  value: Value;
  /** When its read began. */
  asOf: number;
}

interface Flight<Value> {
  startedAt: number;
  result: Promise<Value | undefined>;
  next?: Promise<Value | undefined>;
}

export class LookupCache<Value> {
  private readonly entries: LRUCache<string, Entry<Value>>;
  private readonly flights = new Map<string, Flight<Value>>();

  constructor(private readonly options: LookupCacheOptions<Value>) {
    this.entries = new LRUCache({
      maxSize: options.maxTotalWeight,
      sizeCalculation: ({ value }) => options.weigh(value),
    });
  }

  /** The value, if one is at hand and young enough. */
  recent(key: string): Value | undefined {
    const { now, maxAgeMs, refreshAfterMs, onRefreshError } = this.options;
    const entry = this.entries.get(key);
    if (!entry) return undefined;
    const ageMs = now() - entry.asOf;
    if (ageMs >= maxAgeMs) return undefined;
    if (ageMs >= refreshAfterMs && !this.flights.has(key)) this.start(key).catch(onRefreshError);
    return entry.value;
  }

  /** The value from a read that begins after this call. */
  latest(key: string): Promise<Value | undefined> {
    const flight = this.flights.get(key);
    if (!flight) return this.start(key);
    const join = () => this.flights.get(key)?.result ?? this.start(key);
    return (flight.next ??= flight.result.then(join, join));
  }

  /** Makes the next caller see a change that this process has just made. */
  invalidate(key: string): void {
    this.entries.delete(key);
    const flight = this.flights.get(key);
    if (flight) flight.startedAt = -Infinity;
  }

  private start(key: string): Promise<Value | undefined> {
    const { now, read } = this.options;
    const flight: Flight<Value> = {
      startedAt: now(),
      result: read(key, this.entries.peek(key)?.value)
        .then((value) => {
          if (value === undefined) this.entries.delete(key);
          else this.entries.set(key, { value, asOf: flight.startedAt });
          return value;
        })
        .finally(() => this.flights.delete(key)),
    };
    this.flights.set(key, flight);
    return flight.result;
  }
}
