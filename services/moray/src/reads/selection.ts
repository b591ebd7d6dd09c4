/** The rows that a filter and its options pick, for a find, an update or a delete. */
import { inspect } from 'node:util';
import { pageOf, type WireOptions } from '@mobula/moray-client';
import { NamedError } from '@mobula/runtime';
import type { Bucket } from '../buckets/bucket.ts';
import type { View } from '../buckets/catalog.ts';
import { compileFilter } from '../filters/compile.ts';
import { type Filter, parseFilter, termsOf } from '../filters/parse.ts';
import { type Parameters, quoteText } from '../postgres/sql-text.ts';

export interface Selection {
  /** From `FROM` to `OFFSET`. */
  sql: string;
  sortColumns: string[];
  /** The filter to check on each value, if the SQL could express only part of it. */
  recheck: Filter | undefined;
}

/** `indexedOnly` refuses a filter that names any field without a usable column. */
export function select(
  view: View,
  bucket: Bucket,
  text: string,
  options: WireOptions & { indexedOnly: boolean },
  parameters: Parameters,
): Selection {
  const filter = parseFilter(text);
  const fields = bucket.filterable;
  const terms = termsOf(filter);
  const unusable = [...new Set(terms.map((term) => term.attribute))].filter((a) => !fields.has(a));
  const notIndexed = () => notIndexedError(bucket, text, unusable);
  if (options.indexedOnly && unusable.length > 0) throw notIndexed();

  // Moray does not count the presence of a row's own columns as an indexed term.
  const isIdle =
    filter.kind === 'present' && !bucket.settled.some((f) => f.name === filter.attribute);
  const condition = isIdle ? undefined : compileFilter(filter, { fields, parameters, notIndexed });
  if (!condition) {
    throw new NamedError('InvalidQueryError', `${text} is an invalid filter: it uses no index`);
  }

  const { sort, offset, limit } = pageOf(options);
  const sortColumns = sort.map(({ attribute }) => sortColumn(bucket, attribute));
  const order = sortColumns.map((column, i) => `${column} ${sort[i]?.descending ? 'DESC' : 'ASC'}`);
  const clauses = [
    `FROM ${bucket.table} WHERE ${condition.sql}`,
    `AND ${view.isOwned(bucket, parameters)} AND ${view.isCurrent(parameters)}`,
    order.length > 0 ? `ORDER BY ${order.join(', ')}` : '',
    limit < Infinity ? `LIMIT ${parameters.add(String(limit), 'bigint')}` : '',
    offset > 0 ? `OFFSET ${parameters.add(String(offset), 'bigint')}` : '',
  ];
  return { sql: clauses.join(' '), sortColumns, recheck: condition.isExact ? undefined : filter };
}

function sortColumn(bucket: Bucket, attribute: string): string {
  const field = bucket.filterable.get(attribute) ?? bucket.fields.find((f) => f.name === attribute);
  if (field) return field.column;
  const message = `cannot sort ${bucket.name} by ${quoteText(attribute)}, which is not indexed`;
  throw new NamedError('InvalidQueryError', message);
}

function notIndexedError(bucket: Bucket, filter: string, unusable: string[]): NamedError {
  const isReindexing = (name: string) => bucket.fields.some((field) => field.name === name);
  const reindexingFields = unusable.filter(isReindexing);
  const unindexedFields = unusable.filter((name) => !isReindexing(name));
  const list = (names: string[]) => inspect(names, { breakLength: Infinity, compact: true });
  const message =
    `${bucket.name} does not have indexes that support ${filter}. ` +
    `Reindexing fields: ${list(reindexingFields)}. ` +
    `Unindexed fields: ${list(unindexedFields)}`;
  return new NamedError('NotIndexedError', message, { reindexingFields, unindexedFields });
}
