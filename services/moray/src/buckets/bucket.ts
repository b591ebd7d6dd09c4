import { createHash } from 'node:crypto';
import { type Bucket as Definition, type BucketRow, parseBucketRow } from '@mobula/moray-client';
import { type Routing, VNODE_COUNT } from '@mobula/ring';
import pg from 'pg';
import { Field } from '../indexes/field.ts';
import { MAX_IDENTIFIER_BYTES } from '../postgres/sql-text.ts';

export interface SqlIndex {
  name: string;
  /** What follows `ON <table>`. */
  definition: string;
  /** The field whose values it keeps unique, if it does. */
  uniqueField?: string;
}

/** One version of a bucket's definition, and the names that it has in the database. */
export class Bucket {
  readonly name: string;
  readonly definition: Definition;
  readonly version: number;
  /** Undefined for a bucket that is the shard's own. */
  readonly routing: Routing | undefined;
  readonly table: string;
  readonly id: Field;
  /** Every indexed field. */
  readonly fields: Field[];
  /** The indexed fields whose columns are complete, and so override the stored JSON. */
  readonly settled: Field[];
  /** What filters can use: the settled fields, and the row's own columns. */
  readonly filterable: ReadonlyMap<string, Field>;
  /** Whether a write must be carried out by itself, one step after another. */
  readonly isOrderly: boolean;
  readonly hasUnique: boolean;

  /** `hasIdx`: an operator has added the column `_idx`, which continues `_id`. */
  constructor(
    readonly row: BucketRow,
    hasIdx = false,
  ) {
    const { name, index, pre, post, options, reindex_active } = (this.definition =
      parseBucketRow(row));
    this.name = name;
    this.version = options.version ?? 0;
    this.routing = options.routing;
    this.table = qualify(name.toLowerCase());
    this.isOrderly = options.guaranteeOrder === true || pre.length + post.length > 0;
    this.hasUnique = Object.values(index).some(({ unique }) => unique);

    const reindexing = Object.values(reindex_active ?? {}).flat();
    const bigint = { sqlType: 'bigint' };
    this.id = new Field('_id', 'number', {
      ...bigint,
      column: hasIdx ? 'COALESCE(_idx, _id)' : '_id',
    });
    this.fields = Object.entries(index).map(([field, { type }]) => new Field(field, type));
    this.settled = this.fields.filter((field) => !reindexing.includes(field.name));
    const own = [
      this.id,
      new Field('_key', 'string'),
      new Field('_etag', 'string'),
      new Field('_mtime', 'number', bigint),
      new Field('_txn_snap', 'number', bigint),
    ];
    this.filterable = new Map([...own, ...this.settled].map((field) => [field.name, field]));
  }

  get sequence(): string {
    const name = `${this.name.toLowerCase()}_serial`;
    return qualify(name.length > MAX_IDENTIFIER_BYTES ? this.relationName('serial') : name);
  }

  /**
   * The SQL for a new row's `_id` where rows spread over shards, whose vnodes keep ids apart. Elsewhere the
   * table's default must decide, since an operator may have moved that to `_idx`.
   */
  nextId(vnode: string): string | undefined {
    const next = `nextval(${pg.escapeLiteral(this.sequence)})`;
    const isSpread = ![undefined, 'whole', 'shard'].includes(this.routing);
    return isSpread ? `${next} * ${VNODE_COUNT} + ${vnode}` : undefined;
  }

  /** Beside the key's. Each is named for what it is, so a changed one gets a new name. */
  get sqlIndexes(): SqlIndex[] {
    const { index, options } = this.definition;
    const describe = (definition: string, uniqueField?: string) => ({
      name: this.relationName(`${definition} ${uniqueField ?? ''}`),
      definition,
      uniqueField,
    });
    const sparse = ({ column }: Field, method: string) =>
      `USING ${method} (${column}) WHERE ${column} IS NOT NULL`;

    const isUnique = (field: Field) => index[field.name]?.unique === true;
    const unique = this.fields.filter(isUnique).map((f) => describe(sparse(f, 'btree'), f.name));
    const others = options.sqlIndexes?.map(
      (names) => `(${names.map((name) => pg.escapeIdentifier(name.toLowerCase())).join(', ')})`,
    ) ?? [
      ...['(_id)', '(_etag)', '(_mtime)'],
      ...(options.guaranteeOrder ? ['(_txn_snap)'] : []),
      ...this.fields.filter((f) => !isUnique(f)).map((f) => sparse(f, methodFor(f))),
    ];
    return [...unique, ...[...new Set(others)].map((definition) => describe(definition))];
  }

  /** A name that fits, and that no other bucket's relations can have. */
  relationName(what: string): string {
    const bucket = this.name.toLowerCase();
    const digest = createHash('sha256').update(`${bucket} ${what}`).digest('hex').slice(0, 12);
    return `${bucket.slice(0, MAX_IDENTIFIER_BYTES - digest.length - 1)}$${digest}`;
  }
}

export function qualify(relation: string): string {
  return `public.${pg.escapeIdentifier(relation)}`;
}

function methodFor({ isArray, type }: Field): string {
  if (isArray) return 'gin';
  return type.endsWith('range') ? 'gist' : 'btree';
}
