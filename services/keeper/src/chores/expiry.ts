/*
 * Carries out one bucket's lifecycle rules.
 *
 * A listing only nominates. Each deletion is judged again in its own commit, by the rules and the
 * version as they then are, so a write or a change of rules that comes between is never overridden.
 */
import {
  type BucketName,
  idOf,
  isMarker,
  isStoreError,
  Lifecycle,
  type LifecycleRule,
  type ListedVersion,
  type Operation,
  type Standing,
  type Store,
  uploadsInDoubtBefore,
  type Version,
} from '@mobula/store';

/** Whether a version is due under these rules. `standing` is absent for the first, cheap look. */
type Test = (
  rules: Lifecycle,
  version: Version | ListedVersion,
  standing?: Standing,
) => Promise<boolean> | boolean;

/** What the listing showed above a version. */
interface Above {
  /** When the version stopped being current. */
  since: number;
  noncurrentObjects: number;
  latest: ListedVersion;
}

/** Enough to count past what any rule keeps, unless nearly all are delete markers. */
const MAX_NEWER_COUNTED = 1000;

class Spared extends Error {}

export class Expiry {
  /** The versions destroyed and the names hidden so far. */
  deleted = 0;
  private readonly rules: Lifecycle;

  constructor(
    private readonly store: Store,
    private readonly bucket: BucketName,
    rules: LifecycleRule[],
    private readonly dayMs: number,
    private readonly operation: Operation,
  ) {
    this.rules = new Lifecycle(rules, dayMs);
  }

  /** `pace` is awaited before each version, and throws to stop. */
  async run(pace: () => Promise<void>): Promise<void> {
    const { store, bucket, operation } = this;
    let above: Above | undefined;
    /** A marker at the top of its name, until the next version shows whether it is alone. */
    let marker: [string, ListedVersion] | undefined;

    for await (const { name, value } of store.buckets.listVersions(
      bucket,
      { prefix: '' },
      operation,
    )) {
      await pace();
      if (!value) continue;
      if (marker && value.isLatest) await this.expireLoneMarker(...marker);
      marker = value.isLatest && isMarker(value) ? [name, value] : undefined;

      if (value.isLatest) {
        if (!marker) await this.expireCurrent(name, value);
        above = { since: value.mtime, noncurrentObjects: 0, latest: value };
      } else if (above) {
        await this.expireNoncurrent(name, value, above);
        above.since = value.mtime;
        above.noncurrentObjects += Number(!isMarker(value));
      }
    }
    if (marker) await this.expireLoneMarker(...marker);

    await store.bucketUploads.forgetAll(
      bucket,
      ({ target, createdAt }) =>
        createdAt >= uploadsInDoubtBefore(store.upkeep) &&
        isPast(this.rules.uploadDueAt(target, createdAt)),
      operation,
    );
  }

  /** With versioning this adds a marker, and the object becomes noncurrent. */
  private expireCurrent(name: string, listed: ListedVersion): Promise<void> {
    return this.delete(name, undefined, listed, (rules, object) =>
      isPast(rules.expiryOf(name, object)?.at),
    );
  }

  private expireNoncurrent(
    name: string,
    listed: ListedVersion,
    { since, noncurrentObjects, latest }: Above,
  ): Promise<void> {
    const { bucketObjects } = this.store;
    const isDue: Test = async (rules, version, standing) => {
      const isDueUnder = (newer: number) =>
        isPast(rules.noncurrentDueAt(name, version, since, newer));
      if (!standing) return isDueUnder(noncurrentObjects);

      // While a version above it lives, it cannot have been current again since the listing.
      const target = bucketObjects.name(this.bucket, name);
      const witness = await bucketObjects.find(target, idOf(latest), this.operation);
      if (standing.isNewest || witness?.mtime !== latest.mtime) return false;
      if (isDueUnder(0)) return true;
      const archived = await target.readNewestArchived(MAX_NEWER_COUNTED, this.operation);
      const isNewer = (other: Version) =>
        !isMarker(other) && (other.sequence ?? 0) > (version.sequence ?? 0);
      return isDueUnder(archived.filter(({ value }) => isNewer(value)).length);
    };
    return this.delete(name, idOf(listed), listed, isDue);
  }

  private expireLoneMarker(name: string, listed: ListedVersion): Promise<void> {
    const isDue: Test = (rules, version, standing) =>
      isPast(rules.loneMarkerDueAt(name, version)) && (standing?.versionCount ?? 1) === 1;
    return this.delete(name, idOf(listed), listed, isDue);
  }

  private async delete(
    name: string,
    versionId: string | undefined,
    listed: ListedVersion,
    isDue: Test,
  ): Promise<void> {
    if (!(await isDue(this.rules, listed))) return;
    const admit = async (version: Version | undefined, standing: Standing) => {
      const rules = new Lifecycle(standing.bucket.lifecycle ?? [], this.dayMs);
      if (version?.mtime !== listed.mtime || !(await isDue(rules, version, standing)))
        throw new Spared();
    };
    const { bucketObjects } = this.store;
    try {
      await bucketObjects.delete(
        bucketObjects.name(this.bucket, name),
        { versionId, admit },
        this.operation,
      );
      this.deleted++;
    } catch (error) {
      if (!(error instanceof Spared || isStoreError(error, 'ObjectLocked'))) throw error;
    }
  }
}

function isPast(time = Infinity): boolean {
  return time <= Date.now();
}
