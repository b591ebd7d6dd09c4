/** A scan on the wire. A page crosses two hops as JSON, so it says nothing twice. */
import type { Fields, ScanRange, ScanResult } from './objects.ts';

/**
 * A group or a key, without the range's prefix. If the range names fields, the value is an array of
 * them in that order, with null for one that is absent.
 */
export type ScanRow = [rest: string] | [rest: string, etag: string, value: Fields | unknown[]];

/** Each result of a scan is a run of rows, which costs far less than one at a time. */
export function joinRuns(runs: unknown[]): ScanRow[] {
  return ([] as ScanRow[]).concat(...(runs as ScanRow[][]));
}

export function scanResultOf<Value>(
  { prefix, fields }: ScanRange,
  row: ScanRow,
): ScanResult<Value> {
  const name = prefix + row[0];
  if (row.length === 1) return { group: name };
  if (!fields) return { key: name, value: row[2] as Value, etag: row[1] };

  const value: Fields = {};
  const picked = row[2] as unknown[];
  fields.forEach((field, i) => {
    if (picked[i] !== null) value[field] = picked[i];
  });
  return { key: name, value: value as Value, etag: row[1] };
}
