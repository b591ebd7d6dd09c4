/*
 * Multipart uploads into the directory tree.
 *
 * An upload is open until one commit finishes it; for a commit proper, that same commit writes the
 * object. The parts' records are cleared afterwards. If a crash comes between, they stay until the
 * request is repeated, and they no longer own the blobs that the object took.
 */
import type { Found } from '@mobula/moray-client';
import type { Blobs } from '../blobs/blobs.ts';
import type { Directories } from '../directories/directories.ts';
import { Path } from '../directories/path.ts';
import { StoreError } from '../errors.ts';
import type { Metadata } from '../metadata/metadata.ts';
import { queueBlobs } from '../objects/garbage.ts';
import { newPayload, type ObjectName, type Owner } from '../objects/object.ts';
import type { Admit } from '../objects/objects.ts';
import { replaceObject } from '../objects/replace.ts';
import { countUsage } from '../objects/usage.ts';
import type { Operation } from '../operation.ts';
import { chooseParts, digest, joinParts, summarize } from './assemble.ts';
import { PartName } from './part-name.ts';
import {
  type MultipartUpload,
  noSuchUpload,
  type Part,
  PARTS,
  uploadFinished,
  UploadName,
  type UploadPlan,
  UPLOADS,
} from './upload.ts';

const PARTS_CLEARED_PER_COMMIT = 200;
/** There are 16³ prefixes. */
const MAX_PREFIXES = 4096;

export class Uploads {
  constructor(
    private readonly metadata: Metadata,
    private readonly blobs: Blobs,
    private readonly directories: Directories,
  ) {}

  async begin(target: Path, plan: UploadPlan, operation: Operation): Promise<UploadName> {
    const name = UploadName.fresh(target.owner, this.directories.name(target).vnode);
    const upload: MultipartUpload = {
      ...plan,
      id: name.id,
      target: target.segments.join('/'),
      state: 'open',
      revision: 0,
      createdAt: Date.now(),
    };
    if (await this.metadata.commit([name.row.put(upload, null)], operation)) return name;
    throw new StoreError('Contended', `upload id ${name.id} is taken; try again`);
  }

  async require(name: UploadName, operation: Operation): Promise<MultipartUpload> {
    return (await this.read(name, operation)).value;
  }

  /** The part as a place for an object. */
  part(name: UploadName, upload: MultipartUpload, number: number): ObjectName {
    return new PartName(this.metadata, name, number, this.target(name, upload));
  }

  async prefixes({ uuid }: Owner, operation: Operation): Promise<string[]> {
    const range = { prefix: `${uuid}/`, delimiter: '/', limit: MAX_PREFIXES };
    const results = await this.metadata.scan(UPLOADS, range, operation);
    return results.flatMap((result) =>
      'group' in result ? result.group.split('/').slice(1, 2) : [],
    );
  }

  async under({ uuid }: Owner, prefix: string, operation: Operation): Promise<MultipartUpload[]> {
    const uploads = await this.metadata.readAll(UPLOADS, `${uuid}/${prefix}/`, operation);
    return uploads.map(({ value }) => value);
  }

  async parts({ id }: UploadName, operation: Operation): Promise<Part[]> {
    return (await this.metadata.readAll(PARTS, `${id}/`, operation)).map(({ value }) => value);
  }

  /** Makes the object from the listed parts, and returns its MD5. Repeating it changes nothing. */
  async commit(
    name: UploadName,
    etags: string[],
    admit: Admit,
    operation: Operation,
  ): Promise<string> {
    const partsSummary = summarize(etags);
    let contentMD5: string | undefined;

    const outcome = await this.metadata.change(name.row, operation, async () => {
      const { value: upload, etag } = await this.read(name, operation);
      if (upload.outcome?.partsSummary === partsSummary)
        return { steps: [], result: upload.outcome };
      if (upload.state !== 'open') throw uploadFinished(upload);

      const target = this.target(name, upload);
      const content = joinParts(upload, chooseParts(await this.parts(name, operation), etags));
      const current = await target.inspect(operation);
      const attributes = await admit(current?.value);
      // The same etags always mean the same bytes, so another attempt need not read them again.
      contentMD5 ??= await digest(this.blobs, upload, content, operation);

      const result = { partCount: etags.length, partsSummary, contentMD5 };
      const finish = name.row.put({ ...upload, state: 'committed', outcome: result }, etag);
      const payload = newPayload(content, contentMD5, upload.copies);
      const object = { ...attributes, ...payload, mtime: Date.now() };
      return { steps: [finish, ...replaceObject(target, current, object)], result };
    });
    await this.clearParts(name, operation);
    return outcome.contentMD5;
  }

  async abort(name: UploadName, operation: Operation): Promise<void> {
    await this.metadata.change(name.row, operation, async () => {
      const { value: upload, etag } = await this.read(name, operation);
      if (upload.state === 'committed') throw uploadFinished(upload);
      return { steps: [name.row.put({ ...upload, state: 'aborted' }, etag)], result: undefined };
    });
    await this.clearParts(name, operation);
  }

  /** Removes the record of an upload that has no parts. */
  delete(name: UploadName, operation: Operation): Promise<void> {
    return this.metadata.change(name.row, operation, async () => {
      const { etag } = await this.read(name, operation);
      if ((await this.parts(name, operation)).length > 0) {
        throw new StoreError('DirectoryNotEmpty', `upload ${name.id} still has parts`);
      }
      return { steps: [name.row.delete(etag)], result: undefined };
    });
  }

  /** Drops a finished upload's parts, and queues the blobs that its object did not take. */
  private async clearParts(name: UploadName, operation: Operation): Promise<void> {
    const upload = await this.require(name, operation);
    const taken = upload.outcome?.partCount ?? 0;
    const range = { prefix: `${name.id}/`, limit: PARTS_CLEARED_PER_COMMIT };
    let cleared: number;
    do {
      cleared = await this.metadata.change(name.row, operation, async () => {
        const page = await this.metadata.scan(PARTS, range, operation);
        const steps = page.flatMap((found) => {
          if ('group' in found) return [];
          const { value, etag } = found;
          const part = this.part(name, upload, value.number);
          const garbage = value.number < taken ? [] : queueBlobs(part, value.content);
          return [part.row.delete(etag), ...garbage, ...countUsage(part, value)];
        });
        return { steps, result: page.length };
      });
    } while (cleared === PARTS_CLEARED_PER_COMMIT);
  }

  private target({ owner }: UploadName, upload: MultipartUpload): ObjectName {
    return this.directories.name(Path.parse(owner, upload.target));
  }

  private async read(name: UploadName, operation: Operation): Promise<Found<MultipartUpload>> {
    const found = await this.metadata.read(name.row, operation);
    if (!found) throw noSuchUpload(name.id);
    return found;
  }
}
