import type { Access, BucketRequest, S3Action } from '@mobula/auth';
import { type Bucket, BucketName, noSuchBucket, type Owner } from '@mobula/store';
import { isDeepStrictEqual } from 'node:util';

/** What a request is about. `versionId` is the one that it names, wherever it does so. */
export interface Subject extends Omit<BucketRequest, 'action' | 'bucket' | 'sharing'> {
  versionId?: string;
}

const SHARING = ['policy', 'acl', 'ownership', 'publicAccessBlock'] as const;

/**
 * What one request may do in one bucket, through either API. A body may take long to arrive, so
 * whatever was allowed is judged again if the store finds the bucket changed when it comes to commit.
 */
export class BucketRights {
  readonly name: BucketName;
  private readonly granted: [S3Action, Subject][] = [];

  /** `context` gives the `s3:` condition keys that the request as a whole sets. */
  constructor(
    owner: Owner,
    name: string,
    public record: Bucket,
    private readonly access: Access,
    private readonly context: (key: string) => string | undefined,
  ) {
    this.name = new BucketName(owner, name, (fresh) => this.review(fresh));
  }

  authorize(action: S3Action, subject: Subject = {}): void {
    this.access.checkBucket(this.requestFor(action, subject));
    this.granted.push([action, subject]);
  }

  allows(action: S3Action, subject: Subject = {}): boolean {
    return this.access.allowsBucket(this.requestFor(action, subject));
  }

  private review(fresh: Bucket): void {
    const { record } = this;
    if (fresh.id !== record.id) throw noSuchBucket(this.name);
    if (!SHARING.every((setting) => isDeepStrictEqual(fresh[setting], record[setting]))) {
      for (const [action, subject] of this.granted) {
        this.access.checkBucket({ ...this.requestFor(action, subject), sharing: fresh });
      }
    }
    this.record = fresh;
  }

  private requestFor(action: S3Action, subject: Subject): BucketRequest {
    const context = (key: string) =>
      key === 's3:versionid' ? subject.versionId : (subject.context?.(key) ?? this.context(key));
    const { key, object, overwrite, isPartOfWrite } = subject;
    return {
      action,
      bucket: this.name.name,
      sharing: this.record,
      key,
      object,
      overwrite,
      isPartOfWrite,
      context,
    };
  }
}
