import { type MergeRow, type MorayRecord, pageOf, type WireOptions } from '@mobula/moray-client';
import type { Bucket } from '../buckets/bucket.ts';
import type { View } from '../buckets/catalog.ts';
import { project, recordColumns, recordOf } from '../buckets/records.ts';
import { matches } from '../filters/evaluate.ts';
import type { Row } from '../postgres/connection.ts';
import { Parameters, type Statement } from '../postgres/sql-text.ts';
import { select, type Selection } from './selection.ts';

/** A find, planned under one view of the catalog. */
export class Find {
  /** It pages through one of the bucket's `sqlIndexes`, and the planner must do nothing else. */
  readonly followsIndex: boolean;
  private readonly bucket: Bucket;
  private readonly selection: Selection;
  private readonly parameters = new Parameters();

  constructor(
    view: View,
    name: string,
    filter: string,
    private readonly options: WireOptions,
  ) {
    const indexedOnly = options.requireIndexes === true || options.requireOnlineReindexing === true;
    this.bucket = view.bucket(name, options);
    this.selection = select(
      view,
      this.bucket,
      filter,
      { ...options, indexedOnly },
      this.parameters,
    );

    const { sort, limit } = pageOf(options);
    const sortedBy = sort.length === 1 ? sort[0]?.attribute : undefined;
    const { sqlIndexes = [] } = this.bucket.definition.options;
    const hasIndex = sqlIndexes.some((fields) => fields.at(-1) === sortedBy);
    this.followsIndex = hasIndex && options.no_count === true && limit < Infinity;
  }

  /** With `merging`, each row also says where it sorts. */
  statement(merging: boolean): Statement {
    const { sql, sortColumns } = this.selection;
    const types = sortColumns.map((column) => `pg_typeof(${column})::text`);
    const columns = [
      recordColumns(this.bucket),
      ...(merging
        ? [sortColumns, types].map((list) => `json_build_array(${list.join(', ')})`)
        : []),
      this.options.no_count ? 'NULL' : 'count(*) OVER ()',
    ];
    const text = `SELECT ${columns.join(', ')} ${sql}`;
    return { text, values: this.parameters.values, reusable: this.followsIndex };
  }

  /** Null for a row that fails the part of the filter that SQL could not express. */
  record(row: Row): MorayRecord | null {
    const { recheck } = this.selection;
    const record = recordOf(this.bucket, row);
    if (recheck && !matches(recheck, this.bucket.filterable, (name) => attributeOf(record, name))) {
      return null;
    }
    record.value = project(record.value, this.options.fields);
    if (!this.options.no_count) record._count = Number(row.at(-1));
    return record;
  }

  mergeRow(row: Row): MergeRow {
    const [order, types, count] = row
      .slice(-3)
      .map((text) => JSON.parse(text ?? 'null') as unknown);
    return { record: this.record(row), order, types, count } as MergeRow;
  }
}

function attributeOf(record: MorayRecord, name: string): unknown {
  if (name === '_key') return record.key;
  if (name === '_id' || name === '_etag' || name === '_mtime' || name === '_txn_snap')
    return record[name];
  return Object.hasOwn(record.value, name) ? record.value[name] : undefined;
}
