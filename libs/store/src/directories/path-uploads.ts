/** Multipart uploads to a path, named and finished as Manta does it. */
import { VNODE_COUNT } from '@mobula/ring';
import { randomUUID } from 'node:crypto';
import type { Blobs } from '../blobs/blobs.ts';
import { StoreError } from '../errors.ts';
import type { Metadata } from '../metadata/metadata.ts';
import { Table } from '../metadata/table.ts';
import { newPayload, type Owner } from '../objects/object.ts';
import type { Admit } from '../objects/objects.ts';
import type { Operation } from '../operation.ts';
import {
  joinParts,
  type MultipartUpload,
  newUpload,
  noSuchUpload,
  type UploadName,
  type UploadPlan,
} from '../uploads/upload.ts';
import type { Completion, Uploads } from '../uploads/uploads.ts';
import { checkSize, chooseParts, digest, summarize } from './assemble.ts';
import { PathName } from './path-name.ts';
import { Path } from './path.ts';

/** Manta lists an upload under the first digits of its id; the id's last digit says how many. */
const PREFIX_LENGTH = 3;
const MAX_PREFIXES = 16 ** PREFIX_LENGTH;
/** The three digits before the last are the upload's vnode. */
const UPLOAD_ID = /^[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{8}([0-9a-f]{3})3$/;

/** Keyed by `<owner>/<prefix>/<id>/<vnode>`. */
export const PATH_UPLOADS = new Table<MultipartUpload>('manta_multipart_uploads', 'vnode');

export interface PathUploadName extends UploadName {
  readonly prefix: string;
}

export class PathUploads {
  constructor(
    private readonly metadata: Metadata,
    private readonly blobs: Blobs,
    private readonly uploads: Uploads,
  ) {}

  name(owner: Owner, id: string): PathUploadName {
    const vnode = parseInt(UPLOAD_ID.exec(id)?.[1] ?? '', 16);
    if (!(vnode < VNODE_COUNT)) throw noSuchUpload(id);
    const prefix = id.slice(0, PREFIX_LENGTH);
    const row = PATH_UPLOADS.row(`${owner.uuid}/${prefix}/${id}/${vnode}`);
    const target = (upload: MultipartUpload) =>
      new PathName(this.metadata, Path.parse(owner, upload.target));
    return { owner, id, vnode, prefix, row, target };
  }

  async begin(target: Path, plan: UploadPlan, operation: Operation): Promise<PathUploadName> {
    const { vnode } = new PathName(this.metadata, target);
    const ending = `${vnode.toString(16).padStart(3, '0')}${PREFIX_LENGTH}`;
    const name = this.name(target.owner, randomUUID().slice(0, -ending.length) + ending);
    const upload = newUpload(name.id, target.segments.join('/'), plan);
    if (await this.metadata.commit([name.row.put(upload, null)], operation)) return name;
    throw new StoreError('Contended', `upload id ${name.id} is taken; try again`);
  }

  async prefixes({ uuid }: Owner, operation: Operation): Promise<string[]> {
    const range = { prefix: `${uuid}/`, delimiter: '/', limit: MAX_PREFIXES };
    const results = await this.metadata.scan(PATH_UPLOADS, range, operation);
    return results.flatMap((result) =>
      'group' in result ? result.group.split('/').slice(1, 2) : [],
    );
  }

  async under({ uuid }: Owner, prefix: string, operation: Operation): Promise<MultipartUpload[]> {
    const uploads = await this.metadata.readAll(PATH_UPLOADS, `${uuid}/${prefix}/`, operation);
    return uploads.map(({ value }) => value);
  }

  /** Makes the object from the parts with these etags, and returns its MD5. */
  async commit(
    name: UploadName,
    etags: string[],
    admit: Admit,
    operation: Operation,
  ): Promise<string | undefined> {
    let md5: string | undefined;
    const completion: Completion = {
      partsSummary: summarize(etags),
      choose: (_upload, uploaded) => chooseParts(uploaded, etags),
      admit,
      assemble: async (upload, parts) => {
        const content = joinParts(parts);
        checkSize(upload, content);
        // The same etags always mean the same bytes, so another attempt need not read them again.
        md5 ??= await digest(this.blobs, upload, content, operation);
        return newPayload(content, md5, upload.copies);
      },
    };
    return (await this.uploads.commit(name, completion, operation)).contentMD5;
  }
}
