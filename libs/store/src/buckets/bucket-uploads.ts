/** Multipart uploads into a bucket. Unlike Manta's, one is forgotten as soon as it is finished. */
import { randomBytes } from 'node:crypto';
import type { Metadata } from '../metadata/metadata.ts';
import { Table } from '../metadata/table.ts';
import type { Operation } from '../operation.ts';
import {
  type MultipartUpload,
  newUpload,
  noSuchUpload,
  type UploadName,
  type UploadPlan,
} from '../uploads/upload.ts';
import type { Uploads } from '../uploads/uploads.ts';
import { BucketObjectName } from './bucket-object-name.ts';
import type { BucketName } from './bucket.ts';
import type { Listed } from './listing.ts';
import { listRows, type RowQuery, rowsOf } from './named-rows.ts';

const UPLOAD_ID = /^[0-9a-f]{44}$/;

/** By name and then by id, which begins with the time; see named-rows.ts for the keys. */
export const BUCKET_UPLOADS = new Table<MultipartUpload>('manta_bucket_uploads', 'vnode');

export class BucketUploads {
  constructor(
    private readonly metadata: Metadata,
    private readonly uploads: Uploads,
  ) {}

  name(target: BucketObjectName, id: string): UploadName {
    if (!UPLOAD_ID.test(id)) throw noSuchUpload(id);
    const { owner, vnode, bucket, name } = target;
    const row = BUCKET_UPLOADS.row(`${rowsOf(bucket, name)}${id}/${vnode}`);
    return { owner, id, vnode, row, target: () => target };
  }

  begin(target: BucketObjectName, plan: UploadPlan, operation: Operation): Promise<UploadName> {
    const id = Date.now().toString(16).padStart(12, '0') + randomBytes(16).toString('hex');
    const name = this.name(target, id);
    return this.metadata.change(name.row, operation, async () => {
      await target.inspect(operation);
      return {
        steps: [name.row.put(newUpload(id, target.name, plan), null), target.guard()],
        result: name,
      };
    });
  }

  /** This includes any that a crash left between being finished and being forgotten. */
  list(
    bucket: BucketName,
    query: RowQuery,
    operation: Operation,
  ): AsyncGenerator<Listed<MultipartUpload>> {
    return listRows(this.metadata, BUCKET_UPLOADS, bucket, query, operation);
  }

  /** Forgets each of a bucket's uploads that `isDue`. */
  async forgetAll(
    bucket: BucketName,
    isDue: (upload: MultipartUpload) => boolean,
    operation: Operation,
  ): Promise<void> {
    for await (const { name, value } of this.list(bucket, { prefix: '' }, operation)) {
      if (!value || !isDue(value)) continue;
      await this.uploads.forget(
        this.name(new BucketObjectName(this.metadata, bucket, name), value.id),
        operation,
      );
    }
  }
}
