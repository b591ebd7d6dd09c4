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
  type Version,
} from '@mobula/store';

/** Whether a version is due under these rules. `standing` is absent for the first, cheap look. */
type Test = (rules: Lifecycle, version: Version | ListedVersion, standing?: Standing) => boolean;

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
    let above: { since: number; noncurrent: number } = { since: 0, noncurrent: 0 };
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

      if (!value.isLatest) await this.expireNoncurrent(name, value, above);
      else if (!marker) await this.expireCurrent(name, value);
      above = { since: value.mtime, noncurrent: value.isLatest ? 0 : above.noncurrent + 1 };
    }
    if (marker) await this.expireLoneMarker(...marker);

    await store.bucketUploads.forgetAll(
      bucket,
      ({ target, createdAt }) => isPast(this.rules.uploadDueAt(target, createdAt)),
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
    above: { since: number; noncurrent: number },
  ): Promise<void> {
    const isDue: Test = (rules, version, standing) =>
      isPast(rules.noncurrentDueAt(name, version, above.since, above.noncurrent)) &&
      !standing?.isNewest;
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
    if (!isDue(this.rules, listed)) return;
    const admit = (version: Version | undefined, standing: Standing) => {
      const rules = new Lifecycle(standing.bucket.lifecycle ?? [], this.dayMs);
      if (version?.mtime !== listed.mtime || !isDue(rules, version, standing)) throw new Spared();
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
