/*
 * Tables that hold several rows for each name in a bucket: its older versions, and its uploads.
 *
 * A key is `<owner>/<bucket>/<name>␁<rank>/<vnode>`, where ␁ is U+0001. For keys to sort by name,
 * that must sort before any character of a name, so a name's own U+0001 and U+0002 are escaped.
 */
import { compareUtf8 } from '@mobula/runtime';
import type { Metadata } from '../metadata/metadata.ts';
import type { Table } from '../metadata/table.ts';
import type { Operation } from '../operation.ts';
import type { BucketName } from './bucket.ts';
import { groupOf, type Listed } from './listing.ts';

const END = '\x01';
const ESCAPE = '\x02';
const LAST_CHARACTER = '\u{10ffff}';
const PAGE_SIZE = 1024;

/** What the keys of all the rows of a name begin with. */
export function rowsOf(bucket: BucketName, name: string): string {
  return `${bucket.key}/${escape(name)}${END}`;
}

/** The key of the current object, for the name that a row belongs to. */
export function objectKeyIn(rowKey: string): string {
  return unescape(rowKey.slice(0, rowKey.lastIndexOf(END)));
}

export interface RowQuery {
  prefix: string;
  delimiter?: string;
  /** Start after this name, or with `rank` after that row of it. */
  after?: { name: string; rank?: string };
  fields?: string[];
}

/** Rows by name and then by rank. The rows of a group are skipped, a page at a time at worst. */
export async function* listRows<Value extends object>(
  metadata: Metadata,
  table: Table<Value>,
  bucket: BucketName,
  query: RowQuery,
  operation: Operation,
): AsyncGenerator<Listed<Value>> {
  const scope = `${bucket.key}/`;
  const { after: start, fields } = query;
  const prefix = scope + escape(query.prefix);
  let after = start && `${rowsOf(bucket, start.name)}${start.rank ?? ''}${LAST_CHARACTER}`;
  let seenGroup = start && groupOf(start.name, query);

  while (true) {
    const pastGroup = seenGroup && scope + escape(seenGroup) + LAST_CHARACTER;
    if (pastGroup && compareUtf8(pastGroup, after ?? '') > 0) after = pastGroup;
    const page = await metadata.scan(table, { prefix, after, limit: PAGE_SIZE, fields }, operation);
    for (const row of page.filter((result) => 'key' in result)) {
      const name = objectKeyIn(row.key).slice(scope.length);
      const group = groupOf(name, query);
      if (group === undefined) yield { name, value: row.value };
      else if (group !== seenGroup) yield { name: (seenGroup = group) };
      after = row.key;
    }
    if (page.length < PAGE_SIZE) return;
  }
}

function escape(name: string): string {
  return name.replaceAll(ESCAPE, ESCAPE + ESCAPE).replaceAll(END, ESCAPE + END);
}

function unescape(text: string): string {
  return text.replace(new RegExp(`${ESCAPE}(.)`, 'gs'), '$1');
}
