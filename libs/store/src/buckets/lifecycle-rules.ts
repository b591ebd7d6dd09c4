/** When a bucket's rules make something due for deletion. No I/O is involved. */
import type { Tag } from '../objects/object.ts';

export const DAY_MS = 86_400_000;

export interface LifecycleRule {
  id: string;
  enabled: boolean;
  prefix: string;
  /** An object must have all of these. */
  tags: Tag[];
  largerThan?: number;
  smallerThan?: number;
  /** Whether the client gave the prefix in a `Filter`, and so expects it back in one. */
  hasFilter: boolean;
  expireAfterDays?: number;
  /** Epoch milliseconds. */
  expireAt?: number;
  /** Removes a delete marker that has no version left beneath it. */
  expireLoneMarkers?: boolean;
  noncurrentDays?: number;
  /** So many of the newest noncurrent versions stay, whatever their age. */
  noncurrentKept?: number;
  abortUploadsAfterDays?: number;
}

/** What rules can ask about a version. A delete marker has no size and no tags. */
export interface Candidate {
  mtime: number;
  contentLength?: number;
  tags?: Tag[];
}

export class Lifecycle {
  private readonly rules: LifecycleRule[];

  constructor(
    rules: LifecycleRule[],
    private readonly dayMs = DAY_MS,
  ) {
    this.rules = rules.filter(({ enabled }) => enabled);
  }

  /** When a current object expires, and by which rule. */
  expiryOf(name: string, object: Candidate): { at: number; ruleId: string } | undefined {
    const expiries = this.rulesFor(name, object).map(({ id, expireAt, expireAfterDays }) => ({
      at: expireAt ?? this.daysAfter(object.mtime, expireAfterDays),
      ruleId: id,
    }));
    return expiries.filter(({ at }) => at < Infinity).sort((a, b) => a.at - b.at)[0];
  }

  /** `since` is when it stopped being current; `newer` counts the noncurrent versions above it. */
  noncurrentDueAt(name: string, version: Candidate, since: number, newer: number): number {
    const rules = this.rulesFor(name, version).filter(
      ({ noncurrentKept = 0 }) => newer >= noncurrentKept,
    );
    return Math.min(...rules.map(({ noncurrentDays }) => this.daysAfter(since, noncurrentDays)));
  }

  loneMarkerDueAt(name: string, marker: Candidate): number {
    const dueAt = (rule: LifecycleRule) =>
      rule.expireLoneMarkers ? 0 : this.daysAfter(marker.mtime, rule.expireAfterDays);
    return Math.min(...this.rulesFor(name, marker).map(dueAt));
  }

  uploadDueAt(name: string, createdAt: number): number {
    const rules = this.rules.filter(({ prefix }) => name.startsWith(prefix));
    return Math.min(...rules.map((rule) => this.daysAfter(createdAt, rule.abortUploadsAfterDays)));
  }

  private rulesFor(name: string, { contentLength: size, tags = [] }: Candidate): LifecycleRule[] {
    const has = ([key, value]: Tag) => tags.some((tag) => tag[0] === key && tag[1] === value);
    return this.rules.filter(
      ({ prefix, largerThan, smallerThan, tags: wanted }) =>
        name.startsWith(prefix) &&
        wanted.every(has) &&
        (largerThan === undefined || (size !== undefined && size > largerThan)) &&
        (smallerThan === undefined || (size !== undefined && size < smallerThan)),
    );
  }

  /** As in S3, the time is rounded up to midnight UTC. */
  private daysAfter(time: number, days = Infinity): number {
    return Math.ceil(time / this.dayMs + days) * this.dayMs;
  }
}
