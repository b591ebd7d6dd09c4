/** A transaction's keys in memory: what the database held, and what its steps have made of that. */
import { crc32 } from 'node:zlib';
import type { Fields } from '@mobula/moray-client';
import type { Bucket } from '../buckets/bucket.ts';
import { etagOf, keyOf, valueOf } from '../buckets/records.ts';
import type { Row } from '../postgres/connection.ts';
import { type Statement, textArray } from '../postgres/sql-text.ts';

/** What a key holds. */
export interface Version {
  readonly etag: string;
  /** Absent from a draft. */
  readonly row?: Row;
  value(): Fields;
}

/** A version that is not in the database yet. */
export class Draft implements Version {
  readonly etag: string;
  readonly json: string;
  readonly columns: (string | null)[];

  /** Throws if a field does not suit its index. `snap` is its place in a bucket's guaranteed order. */
  constructor(
    bucket: Bucket,
    private readonly fields: Fields,
    readonly vnode: number | null,
    readonly snap: string | null = null,
  ) {
    this.json = JSON.stringify(fields);
    // Moray's etag covers the low byte of each UTF-16 code unit, which is what latin1 keeps.
    this.etag = crc32(Buffer.from(this.json, 'latin1')).toString(16).toUpperCase().padStart(8, '0');
    this.columns = bucket.fields.map((field) =>
      field.encode(Object.hasOwn(fields, field.name) ? fields[field.name] : null),
    );
  }

  value(): Fields {
    return this.fields;
  }
}

export interface Change {
  bucket: Bucket;
  key: string;
  /** Undefined deletes the key. */
  draft: Draft | undefined;
}

interface Table {
  versions: Map<string, Version>;
  deleted: Set<string>;
  written: Map<string, Draft>;
}

export class Overlay {
  private readonly tables = new Map<Bucket, Table>();

  load(bucket: Bucket, rows: Row[]): void {
    const { versions } = this.tableOf(bucket);
    for (const row of rows) {
      versions.set(keyOf(row), { etag: etagOf(row), row, value: () => valueOf(bucket, row) });
    }
  }

  get(bucket: Bucket, key: string): Version | undefined {
    return this.tableOf(bucket).versions.get(key);
  }

  apply({ bucket, key, draft }: Change): void {
    const { versions, deleted, written } = this.tableOf(bucket);
    if (draft) {
      versions.set(key, draft);
      written.set(key, draft);
    } else {
      versions.delete(key);
      written.delete(key);
      deleted.add(key);
    }
  }

  /** The net effect of all the changes. A key that was deleted and put again gets a new `_id`. */
  statements(nowMs: number): Statement[] {
    return [...this.tables].flatMap(([bucket, { deleted, written }]) => [
      ...(deleted.size > 0 ? [deleteKeys(bucket, [...deleted])] : []),
      ...(written.size > 0
        ? [upsert(bucket, written, { text: '$1::bigint', values: [nowMs] })]
        : []),
    ]);
  }

  private tableOf(bucket: Bucket): Table {
    let table = this.tables.get(bucket);
    if (!table) {
      table = { versions: new Map(), deleted: new Set(), written: new Map() };
      this.tables.set(bucket, table);
    }
    return table;
  }
}

function deleteKeys({ name, table }: Bucket, keys: string[]): Statement {
  const text = `DELETE FROM ${table} WHERE _key = ANY($1::text[])`;
  return { text, values: [textArray(keys)], reusable: true, bucket: name };
}

/** By the text of the clock. */
const upsertTexts = new WeakMap<Bucket, Record<string, string>>();

/** `clock` is the expression for `_mtime`. It is evaluated before the first row is written. */
export function upsert(bucket: Bucket, written: Map<string, Draft>, clock: Statement): Statement {
  const drafts = [...written.values()];
  const arrays = [
    [...written.keys()],
    drafts.map(({ json }) => json),
    drafts.map(({ etag }) => etag),
    drafts.map(({ vnode }) => (vnode === null ? null : String(vnode))),
    drafts.map(({ snap }) => snap),
    ...bucket.fields.map((_, i) => drafts.map(({ columns }) => columns[i] ?? null)),
  ];
  const texts = upsertTexts.get(bucket) ?? {};
  upsertTexts.set(bucket, texts);
  const text = (texts[clock.text] ??= upsertText(bucket, clock));
  const values = [...(clock.values ?? []), ...arrays.map(textArray)];
  return { text, values, reusable: true, bucket: bucket.name };
}

function upsertText(bucket: Bucket, clock: Statement): string {
  const { table, fields, version } = bucket;
  const first = (clock.values?.length ?? 0) + 1;
  const given = [
    { column: '_key', sqlType: 'text' },
    { column: '_value', sqlType: 'text' },
    { column: '_etag', sqlType: 'text' },
    { column: '_vnode', sqlType: 'integer' },
    { column: '_txn_snap', sqlType: 'bigint' },
    ...fields,
  ];
  const columns = [...given.map(({ column }) => column), '_mtime', '_rver'];
  const id = bucket.nextId('c3::integer');
  return `INSERT INTO ${table} (${columns.join(', ')}${id ? ', _id' : ''})
    SELECT ${given.map(({ sqlType }, i) => `c${i}::${sqlType}`).join(', ')}, ${clock.text}, ${version}
      ${id ? `, ${id}` : ''}
    FROM unnest(${given.map((_, i) => `$${first + i}::text[]`).join(', ')})
      AS given(${given.map((_, i) => `c${i}`).join(', ')})
    ON CONFLICT (_key) DO UPDATE
    SET ${columns
      .slice(1)
      .map((column) => `${column} = excluded.${column}`)
      .join(', ')}`;
}
