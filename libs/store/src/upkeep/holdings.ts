/*
 * The records that name blobs: objects, their older versions, and the parts of open uploads.
 *
 * A blob moves from a part to its object, and from a current object to an older version. Records are
 * read in that order, so a blob that moves meanwhile is met at least once. The one move the other
 * way, an older version's promotion, is counted in the name's history and makes a search start over.
 */
import type { Found } from '@mobula/moray-client';
import type { Extent } from '../blobs/content.ts';
import { BucketObjectName } from '../buckets/bucket-object-name.ts';
import { BUCKET_UPLOADS } from '../buckets/bucket-uploads.ts';
import { BUCKET_OBJECTS } from '../buckets/bucket.ts';
import { objectKeyIn, rowsOf } from '../buckets/named-rows.ts';
import { VERSIONS } from '../buckets/version.ts';
import { ENTRIES } from '../directories/entries.ts';
import { PATH_UPLOADS } from '../directories/path-uploads.ts';
import { StoreError } from '../errors.ts';
import type { Keyed, Metadata } from '../metadata/metadata.ts';
import { Row, type Step, type Table } from '../metadata/table.ts';
import type { ObjectName, StoredObject } from '../objects/object.ts';
import type { Operation } from '../operation.ts';
import { PartName } from '../uploads/part-name.ts';
import { type MultipartUpload, PARTS } from '../uploads/upload.ts';
import type { Claimants, Names } from './names.ts';

/** A record may list 10,000 extents, so pages are short. */
const PAGE = { limit: 128, fields: ['content'] };
const MAX_SEARCHES = 5;

/** A record and the blobs that it names. */
export interface Holding {
  name: ObjectName;
  /** The name's own row, or that of one of its older versions. */
  row: Row<StoredObject>;
  extents: Extent[];
}

/** Where a walk over all the holdings has got to. */
export interface Cursor {
  table: string;
  after?: string;
}

export class Holdings {
  constructor(
    private readonly metadata: Metadata,
    private readonly names: Names,
  ) {}

  /** Every holding after `from`, a page at a time, each with the cursor that follows it. */
  async *walk(from: Cursor | undefined, operation: Operation): AsyncGenerator<[Holding[], Cursor]> {
    const { metadata, names } = this;
    const tables = [PATH_UPLOADS, BUCKET_UPLOADS, ENTRIES, BUCKET_OBJECTS, VERSIONS];
    const first = Math.max(
      0,
      tables.findIndex(({ name }) => name === from?.table),
    );
    for (const table of tables.slice(first) as Table<object>[]) {
      const range = { prefix: '', after: table.name === from?.table ? from.after : undefined };
      if (table === PATH_UPLOADS || table === BUCKET_UPLOADS) {
        yield* this.walkParts(table, range, operation);
        continue;
      }
      const nameAt = (key: string) =>
        table === ENTRIES
          ? names.path(key)
          : names.bucketObject(table === VERSIONS ? objectKeyIn(key) : key);
      for await (const page of metadata.pages(table, { ...range, ...PAGE }, operation)) {
        yield [holdingsIn(table, page, nameAt), { table: table.name, after: page.at(-1)?.key }];
      }
    }
  }

  /**
   * The holdings that name some of an owner's blobs, by blob id. A blob that is left out was named
   * by no record at some moment during the call.
   */
  async find(
    { target, part }: Claimants,
    blobIds: string[],
    operation: Operation,
  ): Promise<Map<string, Holding>> {
    const wanted = new Set(blobIds);
    const found = new Map<string, Holding>();
    /** Tells whether the search is over. */
    function note(holdings: Holding[]): boolean {
      for (const holding of holdings) {
        for (const { blobId } of holding.extents)
          if (wanted.delete(blobId)) found.set(blobId, holding);
      }
      return wanted.size === 0;
    }

    const { metadata } = this;
    if (part && note(await this.read(part, operation))) return found;
    if (note(await this.read(target, operation)) || !(target instanceof BucketObjectName))
      return found;

    const promotions = async () => {
      const history = await metadata.read(target.historyRow, operation);
      return history && (history.value.promotions ?? 0);
    };
    const older = { ...PAGE, prefix: rowsOf(target.bucket, target.name), hashkey: target.row.key };
    for (let search = 0, before = await promotions(); search < MAX_SEARCHES; search++) {
      if (note(await this.read(target, operation))) return found;
      for await (const page of before === undefined
        ? []
        : metadata.pages(VERSIONS, older, operation)) {
        if (note(holdingsIn(VERSIONS, page, () => target))) return found;
      }
      const after = await promotions();
      if (after === before) return found;
      before = after;
    }
    throw new StoreError('Contended', `the versions of ${target.row.key} kept changing`);
  }

  /** A holding's record as it is now, unless it is gone or no longer owns its blobs. */
  async reread(
    { name, row }: Pick<Holding, 'name' | 'row'>,
    operation: Operation,
  ): Promise<Found<StoredObject> | undefined> {
    const upload = name instanceof PartName ? name.upload.row : undefined;
    if (upload && (await this.metadata.read(upload, operation))?.value.state !== 'open')
      return undefined;
    const found = await this.metadata.read(row, operation);
    return extentsIn(found?.value) && found;
  }

  /**
   * Waits for the commits under way that could come to name a copy stored for these claimants. One
   * whose deadline has passed and that has not yet begun will be refused.
   */
  async settle({ target, part }: Claimants, operation: Operation): Promise<void> {
    await this.metadata.commit([(part ?? target).row.hold()], operation);
  }

  /** What else a commit that changes a holding's extents must do. */
  guard({ name }: Holding): Step[] {
    return name instanceof PartName ? name.guard() : [name.row.hold()];
  }

  private async read(name: ObjectName, operation: Operation): Promise<Holding[]> {
    const { row } = name;
    const found = await this.reread({ name, row }, operation);
    return found ? [{ name, row, extents: found.value.content.extents }] : [];
  }

  private async *walkParts(
    table: Table<MultipartUpload>,
    range: { prefix: string; after?: string },
    operation: Operation,
  ): AsyncGenerator<[Holding[], Cursor]> {
    const { metadata } = this;
    let { after } = range;
    for await (const page of metadata.pages(table, { ...range, limit: PAGE.limit }, operation)) {
      for (const found of page.filter(({ value }) => value.state === 'open')) {
        const upload = this.names.upload(table, found);
        const target = upload.target(found.value);
        const nameAt = (key: string) =>
          new PartName(metadata, upload, Number(key.split('/')[1]), target);
        for await (const parts of metadata.pages(
          PARTS,
          { ...PAGE, prefix: `${upload.id}/` },
          operation,
        )) {
          yield [holdingsIn(PARTS, parts, nameAt), { table: table.name, after }];
        }
        after = found.key;
      }
    }
  }
}

function holdingsIn(
  table: Table<object>,
  page: Keyed<object>[],
  nameAt: (key: string) => ObjectName,
): Holding[] {
  return page.flatMap(({ key, value }) => {
    const extents = extentsIn(value);
    return extents
      ? { name: nameAt(key), row: new Row<StoredObject>(table.name, key), extents }
      : [];
  });
}

/** Directories and delete markers share tables with objects, and have no content. */
function extentsIn(record: Partial<StoredObject> | undefined): Extent[] | undefined {
  return record?.content?.extents;
}
