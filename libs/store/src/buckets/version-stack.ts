/*
 * One attempt's view of a name in a bucket, and the commit that changes it.
 *
 * A name's newest version, if it is an object, is the row in BUCKET_OBJECTS: so reads and listings
 * never meet history. Older versions and all delete markers are rows in VERSIONS. A commit requires
 * both the current row and the name's `History` to be unchanged, and those two cover the whole stack.
 */
import type { Found } from '@mobula/moray-client';
import type { Plan } from '../metadata/metadata.ts';
import type { Step } from '../metadata/table.ts';
import type { Slot, StoredObject } from '../objects/object.ts';
import { releaseObject } from '../objects/replace.ts';
import { countUsage } from '../objects/usage.ts';
import type { Operation } from '../operation.ts';
import type { BucketObjectName } from './bucket-object-name.ts';
import type { Bucket } from './bucket.ts';
import {
  defaultRetention,
  type History,
  idFor,
  idOf,
  isMarker,
  NULL_VERSION,
  requireUnlocked,
  type Version,
} from './version.ts';

/** Sequences follow the clock, with room for this many versions in each millisecond. */
const SEQUENCES_PER_MS = 1000;

export class VersionStack implements Slot {
  /** Set by `destroy`. */
  lostNewest = false;
  private readonly steps: Step[] = [];
  private readonly history: History;

  constructor(
    private readonly name: BucketObjectName,
    readonly bucket: Bucket,
    private readonly top: Found<StoredObject> | undefined,
    private readonly stored: Found<History> | undefined,
    private readonly operation: Operation,
  ) {
    this.history = { count: 0, last: top?.value.sequence ?? 0, ...stored?.value };
  }

  get current(): StoredObject | undefined {
    return this.top?.value;
  }

  get versionCount(): number {
    return (this.top ? 1 : 0) + (this.stored?.value.count ?? 0);
  }

  get displaced(): StoredObject | undefined {
    const isKept = this.bucket.versioning === 'Enabled' || this.current?.versionId !== undefined;
    return isKept ? undefined : this.current;
  }

  /** The bucket's record is read apart from the name's, so the name may know better. */
  get isVersioned(): boolean {
    return Boolean(this.bucket.versioning ?? this.stored ?? this.current?.versionId);
  }

  async fill(object: StoredObject): Promise<Plan<StoredObject>> {
    const { objectLock } = this.bucket;
    const retention =
      object.retention ?? (objectLock && defaultRetention(objectLock, object.mtime));
    const next = await this.makeRoomFor(retention ? { ...object, retention } : object);
    this.steps.push(...countUsage(this.name, undefined, next));
    return this.finish(next, next);
  }

  /** Deletes the name. With versioning that only adds a marker, which is the result. */
  async hide(): Promise<Plan<Version | undefined>> {
    if (!this.isVersioned && !this.top) return { steps: [], result: undefined };
    const marker = await this.makeRoomFor({ deleteMarker: true as const, mtime: Date.now() });
    if (!this.isVersioned) return this.finish(undefined, undefined);
    this.archive(marker);
    return this.finish(undefined, marker);
  }

  /** Destroys one version, and returns it. If it was the newest, the next takes its place. */
  async destroy(id: string, bypassGovernance: boolean): Promise<Plan<Version | undefined>> {
    const isCurrent = this.current !== undefined && idOf(this.current) === id;
    const found = isCurrent
      ? this.top
      : await this.name.readArchived(id, this.history, this.operation);
    if (!found) return this.finish(this.current, undefined);
    this.discard(found.value, bypassGovernance);
    if (!isCurrent) this.unarchive(found);
    if (this.current && !isCurrent) return this.finish(this.current, found.value);

    const newest = this.stored ? await this.name.readNewestArchived(2, this.operation) : [];
    this.lostNewest = isCurrent || newest[0]?.etag === found.etag;
    const heir = newest.find(({ value }) => idOf(value) !== id);
    if (!heir || isMarker(heir.value)) return this.finish(undefined, found.value);
    this.unarchive(heir);
    this.history.promotions = (this.history.promotions ?? 0) + 1;
    return this.finish(heir.value, found.value);
  }

  /** Moves or destroys what a new version displaces, and gives that version its place. */
  private async makeRoomFor<Next extends Version>(version: Next): Promise<Next> {
    const { current, displaced, history } = this;
    const isNull = this.bucket.versioning !== 'Enabled';
    if (isNull && history.nullSequence !== undefined) {
      const old = await this.name.readArchived(NULL_VERSION, history, this.operation);
      if (old) this.discard(this.unarchive(old));
    }
    if (displaced) this.discard(displaced);
    else if (current) this.archive(current);
    if (!this.isVersioned) return version;

    const last = Math.max(history.last, current?.sequence ?? 0);
    const sequence = (history.last = Math.max(last + 1, Date.now() * SEQUENCES_PER_MS));
    return { ...version, sequence, versionId: isNull ? undefined : idFor(sequence) };
  }

  private discard(version: Version, bypassGovernance = false): void {
    if (isMarker(version)) return;
    requireUnlocked(version, bypassGovernance);
    this.steps.push(...releaseObject(this.name, version));
  }

  private archive(version: Version): void {
    const { sequence = 0, versionId } = version;
    this.steps.push(this.name.versionRow(sequence).put(version, null));
    this.history.count++;
    if (versionId === undefined) this.history.nullSequence = sequence;
  }

  private unarchive({ value, etag }: Found<Version>): Version {
    this.steps.push(this.name.versionRow(value.sequence ?? 0).delete(etag));
    this.history.count--;
    if (value.versionId === undefined) this.history.nullSequence = undefined;
    return value;
  }

  private finish<Result>(current: StoredObject | undefined, result: Result): Plan<Result> {
    const { name, top, stored, history } = this;
    const kept = history.count > 0 || (stored && current) ? history : undefined;
    // Versions move between tables, so with any history a bucket's removal must see every change.
    const needsGuard = this.isVersioned || !top;
    const steps = [
      name.row.become(top, current),
      name.historyRow.become(stored, kept),
      ...(needsGuard ? [name.guard()] : []),
      ...this.steps,
    ];
    return { steps, result };
  }
}
