/** What a bucket may be called, and what its configuration may say. */
import { type BucketConfig, shapes as is } from '@mobula/moray-client';
import { ROUTINGS } from '@mobula/ring';
import { NamedError } from '@mobula/runtime';
import { INDEX_TYPES } from '../indexes/field.ts';
import { MAX_IDENTIFIER_BYTES, quoteText } from '../postgres/sql-text.ts';

/** Each is a column, and a table can have 1,600 in its lifetime. */
const MAX_INDEXES = 256;

const BUCKET_NAME = /^[a-z]\w{0,62}$/i;
const RESERVED_BUCKET = /^(buckets_config|moray|search)$/i;
const INDEX_NAME = /^([a-z](\w*[a-z\d])?|_[a-z\d]+)$/i;
const RESERVED_INDEX =
  /^(_?moray.*|_(etag|id|idx|key|atime|ctime|mtime|rver|txn_snap|value|vnode))$/i;

const indexShape = is.objectOf(
  { type: is.oneOf(INDEX_TYPES), unique: is.boolean },
  { required: ['type'] },
);

const configShape = is.objectOf({
  index: is.object,
  pre: is.arrayOf(is.string),
  post: is.arrayOf(is.string),
  options: is.objectOf({
    version: is.integer(0, 2 ** 31 - 1),
    guaranteeOrder: is.boolean,
    routing: is.oneOf(ROUTINGS),
    sqlIndexes: is.arrayOf(is.arrayOf(is.nonEmptyString)),
  }),
});

export type FullConfig = Required<BucketConfig>;

/** No bucket can have such a name, though it is not reserved. */
export function isMalformedName(name: string): boolean {
  return !BUCKET_NAME.test(name) && !RESERVED_BUCKET.test(name);
}

export function checkBucketName(name: string): void {
  if (BUCKET_NAME.test(name) && !RESERVED_BUCKET.test(name)) return;
  throw new NamedError('InvalidBucketNameError', `${name} is not a valid bucket name`);
}

/** Validates a configuration, and fills in what it leaves out. */
export function parseBucketConfig(config: BucketConfig): FullConfig {
  const problem = configShape(config);
  if (problem) throw invalid(`bucket${problem}`);
  const { index = {}, pre = [], post = [], options = {} } = config;

  const columns = new Set<string>();
  for (const [name, entry] of Object.entries(index)) {
    checkIndex(name, entry);
    if (columns.has(name.toLowerCase())) throw invalid(`two indexes differ only in case: ${name}`);
    columns.add(name.toLowerCase());
  }
  if (columns.size > MAX_INDEXES) throw invalid(`a bucket can have ${MAX_INDEXES} indexes at most`);
  if ('trackModification' in options)
    throw invalid('options.trackModification is no longer supported');
  for (const fields of options.sqlIndexes ?? []) {
    if (fields.length > 0 && fields.every((field) => Object.hasOwn(index, field))) continue;
    throw invalid(`options.sqlIndexes lists ${JSON.stringify(fields)}; name only indexed fields`);
  }
  return { index, pre, post, options: { ...options, version: options.version ?? 0 } };
}

function checkIndex(name: string, entry: object): void {
  const problem = indexShape(entry);
  if (problem) throw invalid(`bucket.index['${name}']${problem}`);
  if (Object.keys(entry).some((key) => key !== 'type' && key !== 'unique')) {
    throw invalid(`bucket.index['${name}'] should NOT have additional properties`);
  }
  if (!INDEX_NAME.test(name) || RESERVED_INDEX.test(name) || name.length > MAX_IDENTIFIER_BYTES) {
    const rule = `use up to ${MAX_IDENTIFIER_BYTES} letters, digits and inner underscores`;
    throw invalid(`${quoteText(name)} is reserved, or not a valid index name: ${rule}`);
  }
}

function invalid(message: string): NamedError {
  return new NamedError('InvalidBucketConfigError', message);
}
