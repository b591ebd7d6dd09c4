import {
  hasStatus,
  type HeaderValues,
  request,
  requestXml,
  type Transfer,
  upload,
  withQuery,
} from '../api/http.ts';
import { childrenOf, textOf, type XmlElement } from '../api/xml.ts';
import { href } from '../shell/router.ts';
import { uploadInParts } from './multipart.ts';
import { type Entry, type Listing, type ListQuery, PAGE_SIZE, type Space } from './space.ts';

const MAX_SINGLE_PUT_BYTES = 32 * 1024 * 1024;
const BUCKET_NAME = /^[a-z0-9][a-z0-9.-]*$/i;

export type Versioning = 'Enabled' | 'Suspended' | 'Off';

export interface Version extends Entry {
  id: string;
  isLatest: boolean;
}

/** One bucket, through S3. Its folders are the names' common prefixes. */
export class BucketSpace implements Space {
  readonly root: string;
  readonly needsFolders = false;

  constructor(
    readonly account: string,
    readonly name: string,
  ) {
    this.root = `s3://${name}/`;
  }

  href(folder: string, open?: string): string {
    return href(['buckets', this.account, this.name], { path: folder || undefined, open });
  }

  target(key: string, versionId?: string): string {
    return withQuery(`${this.own}/:${encodeURIComponent(key)}`, { versionId });
  }

  async list(folder: string, { startsWith = '', cursor, withDeleted }: ListQuery) {
    const page = { prefix: folder + startsWith, delimiter: '/' };
    const result = await this.read(
      withDeleted ? { ...page, versions: '', 'key-marker': cursor } : { ...page, marker: cursor },
    );
    const folders = childrenOf(result, 'CommonPrefixes').map((element): Entry => {
      const key = nameIn(element, 'Prefix') ?? '';
      return { kind: 'folder', key, name: key.slice(folder.length, -1) };
    });
    const objects = childrenOf(result, 'Contents', 'Version', 'DeleteMarker')
      .filter((element) => textOf(element, 'IsLatest') !== 'false')
      .map((element) => entryOf(element, folder));
    const next = nameIn(result, withDeleted ? 'NextKeyMarker' : 'NextMarker');
    const listing: Listing = { entries: [...folders, ...objects], next };
    return listing;
  }

  /** Newest first. `after` is a version's id. */
  async versionsOf(key: string, after: string | undefined) {
    const start = after && { 'key-marker': key, 'version-id-marker': after };
    const result = await this.read({ versions: '', prefix: key, ...start });
    const versions = childrenOf(result, 'Version', 'DeleteMarker')
      .map((element): Version => ({
        ...entryOf(element, ''),
        id: textOf(element, 'VersionId') ?? '',
        isLatest: textOf(element, 'IsLatest') === 'true',
      }))
      .filter((version) => version.key === key);
    const hasMore = nameIn(result, 'NextKeyMarker') === key;
    return { versions, next: hasMore ? versions.at(-1)?.id : undefined };
  }

  /** Makes a copy of an older version the current one. */
  async restore({ key, id }: Version, stop: AbortSignal): Promise<void> {
    await this.requireVersioning('restoring could destroy another version');
    stop.throwIfAborted();
    const source = withQuery(`/${this.name}/${encodeURIComponent(key)}`, { versionId: id });
    await request('PUT', this.target(key), { headers: { 'x-amz-copy-source': source } });
  }

  async versioning(): Promise<Versioning> {
    const result = await requestXml('GET', `${this.own}?versioning`);
    return (textOf(result, 'Status') ?? 'Off') as Versioning;
  }

  /** Asks afresh, since a page may have been open for hours. */
  async requireVersioning(risk: string): Promise<void> {
    if ((await this.versioning()) === 'Enabled') return;
    throw new Error(`the bucket’s versioning is suspended, so ${risk}; turn it on first`);
  }

  async setVersioning(status: Exclude<Versioning, 'Off'>): Promise<void> {
    const body = `<VersioningConfiguration><Status>${status}</Status></VersioningConfiguration>`;
    await request('PUT', `${this.own}?versioning`, { body });
  }

  async create(): Promise<void> {
    await request('PUT', `/manta/${this.account}/buckets/${this.checkedName}`);
  }

  async remove(): Promise<void> {
    await request('DELETE', this.own);
  }

  /** As other consoles do, with an empty object that has the folder's name. */
  async makeFolder(folder: string): Promise<void> {
    const headers = { 'If-None-Match': '*' };
    await request('PUT', this.target(folder), { headers }).catch((error: unknown) => {
      if (!hasStatus(error, 412)) throw error;
    });
  }

  removeFolder(): Promise<void> {
    return Promise.resolve();
  }

  async put(key: string, file: File, condition: HeaderValues, transfer: Transfer): Promise<void> {
    const type = { 'Content-Type': file.type || 'application/octet-stream' };
    await (file.size > MAX_SINGLE_PUT_BYTES
      ? uploadInParts(this.target(key), file, type, condition, transfer)
      : upload(this.target(key), file, { ...type, ...condition }, transfer));
  }

  private get own(): string {
    return `/s3/${this.account}/${this.checkedName}`;
  }

  /** The server has the full rule. This one only keeps a name from changing the request's path. */
  private get checkedName(): string {
    if (BUCKET_NAME.test(this.name)) return this.name;
    throw new Error(`no bucket can be named ${JSON.stringify(this.name)}`);
  }

  /** Names come encoded, since XML cannot carry every character. */
  private read(query: Record<string, string | undefined>): Promise<XmlElement> {
    const paged = { ...query, 'max-keys': PAGE_SIZE, 'encoding-type': 'url' };
    return requestXml('GET', withQuery(this.own, paged));
  }
}

function entryOf(element: XmlElement, folder: string): Entry {
  const key = nameIn(element, 'Key') ?? '';
  const common = { key, name: key.slice(folder.length), mtime: textOf(element, 'LastModified') };
  if (element.name === 'DeleteMarker') return { ...common, kind: 'deleted' };
  const size = Number(textOf(element, 'Size'));
  return { ...common, kind: 'object', size, etag: textOf(element, 'ETag') };
}

function nameIn(element: XmlElement, field: string): string | undefined {
  return decodeURIComponent(textOf(element, field) ?? '') || undefined;
}
