import type { ScanRange } from '@mobula/moray-client';
import type { Metadata } from '../metadata/metadata.ts';
import type { Table } from '../metadata/table.ts';
import type { Operation } from '../operation.ts';

const PAGE_SIZE = 1024;

/** A run of names, in the order of their UTF-8 bytes. */
export type NameQuery = Omit<ScanRange, 'fields' | 'childrenFrom'>;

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

interface Source<Value extends object, Field> {
  table: Table<Value>;
  scope: string;
  fields: readonly Field[];
  hashkey?: string;
}

/** Lists the keys under `scope`, by what follows it. */
export async function listNames<Value extends object, Field extends keyof Value & string>(
  metadata: Metadata,
  source: Source<Value, Field>,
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

/** As `listNames`, page after page. */
export async function* listAllNames<Value extends object, Field extends keyof Value & string>(
  metadata: Metadata,
  source: Source<Value, Field>,
  query: Omit<NameQuery, 'limit'>,
  operation: Operation,
): AsyncGenerator<Listed<Pick<Value, Field>>> {
  for (let { after } = query; ;) {
    const page = await listNames(
      metadata,
      source,
      { ...query, after, limit: PAGE_SIZE },
      operation,
    );
    yield* page.items;
    if (page.next === undefined) return;
    after = page.items.at(-1)?.name;
  }
}

/** The group that a name falls in, if any. */
export function groupOf(
  name: string,
  { prefix, delimiter }: Pick<NameQuery, 'prefix' | 'delimiter'>,
): string | undefined {
  if (delimiter === undefined || !name.startsWith(prefix)) return undefined;
  const position = name.indexOf(delimiter, prefix.length);
  return position < 0 ? undefined : name.slice(0, position + delimiter.length);
}

export async function takePage<Value>(
  items: AsyncIterable<Listed<Value>>,
  limit: number,
): Promise<NamePage<Value>> {
  const page: Listed<Value>[] = [];
  for await (const item of items) {
    if (page.length === limit) return { items: page, next: item.name };
    page.push(item);
  }
  return { items: page, next: undefined };
}
