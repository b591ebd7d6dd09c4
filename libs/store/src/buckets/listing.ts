import type { ScanRange } from '@mobula/moray-client';
import type { Metadata } from '../metadata/metadata.ts';
import type { Table } from '../metadata/table.ts';
import type { Operation } from '../operation.ts';

/** A run of names, in the order of their UTF-8 bytes. */
export type NameQuery = Omit<ScanRange, 'fields'>;

/** A name with its value, or without one a group: all the names that begin so. */
export interface Listed<Value> {
  name: string;
  value?: Value;
}

export interface NamePage<Value> {
  items: Listed<Value>[];
  /** The first name or group of the next page, if there is one. */
  next: string | undefined;
}

/** Lists the keys under `scope`, by what follows it. */
export async function listNames<Value extends object, Field extends keyof Value & string>(
  metadata: Metadata,
  source: { table: Table<Value>; scope: string; fields: readonly Field[]; hashkey?: string },
  { prefix, after, delimiter, limit }: NameQuery,
  operation: Operation,
): Promise<NamePage<Pick<Value, Field>>> {
  const { table, scope, fields, hashkey } = source;
  const range = {
    prefix: scope + prefix,
    after: after === undefined ? undefined : scope + after,
    delimiter,
    limit: limit + 1,
    fields: [...fields],
    hashkey,
  };
  const items = (await metadata.scan(table, range, operation)).map((result) =>
    'group' in result
      ? { name: result.group.slice(scope.length) }
      : { name: result.key.slice(scope.length), value: result.value },
  );
  return { next: items[limit]?.name, items: items.slice(0, limit) };
}
