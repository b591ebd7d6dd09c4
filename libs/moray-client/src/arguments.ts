/** Every RPC's arguments, and their validation, for both the shard and the router. */
import { NamedError } from '@mobula/runtime';
import type { BucketConfig } from './buckets.ts';
import { type LookupKey, MAX_LOOKUP_KEYS } from './lookups.ts';
import type { PageRequest } from './moves.ts';
import type { BatchRequest, Fields, ScanRange } from './objects.ts';
import { OPTION_SHAPES, type WireOptions } from './options.ts';
import type { BucketChange } from './routes.ts';
import * as is from './shapes.ts';

const MAX_SCAN_LIMIT = 10_000;

export interface Arguments {
  createBucket: [bucket: string, config: BucketConfig, options: WireOptions];
  updateBucket: [bucket: string, config: BucketConfig, options: WireOptions];
  getBucket: [options: WireOptions, bucket: string];
  listBuckets: [options: WireOptions];
  delBucket: [bucket: string, options: WireOptions];
  putObject: [bucket: string, key: string, value: Fields, options: WireOptions];
  getObject: [bucket: string, key: string, options: WireOptions];
  delObject: [bucket: string, key: string, options: WireOptions];
  findObjects: [bucket: string, filter: string, options: WireOptions];
  updateObjects: [bucket: string, fields: Fields, filter: string, options: WireOptions];
  deleteMany: [bucket: string, filter: string, options: WireOptions];
  batch: [requests: BatchRequest[], options: WireOptions];
  reindexObjects: [bucket: string, count: number, options: WireOptions];
  sql: [statement: string, values: unknown[], options: WireOptions];
  ping: [options: WireOptions];
  version: [options: WireOptions];
  listen: [channel: string, options: WireOptions];
  unlisten: [requestId: string, options: WireOptions];
  getTokens: [options: WireOptions];

  /** One `LookupAnswer` for each key, in any order. */
  lookup: [bucket: string, keys: LookupKey[], options: WireOptions];
  /** Each result is a run of `ScanRow`s. */
  scan: [bucket: string, range: ScanRange, options: WireOptions];

  // The rest are described in routes.ts, and are served over gRPC only.
  getRing: [options: WireOptions];
  putRing: [ring: object, options: WireOptions];
  getBucketState: [bucket: string, options: WireOptions];
  changeBucket: [bucket: string, change: BucketChange, options: WireOptions];
  findRows: [bucket: string, filter: string, options: WireOptions];

  // As are these, of moves.ts. The first two are the router's.
  setShard: [shard: string, isWanted: boolean, options: WireOptions];
  reshardStep: [options: WireOptions];
  listUnsettled: [options: WireOptions];
  beginExport: [version: number, options: WireOptions];
  exportPage: [request: PageRequest, options: WireOptions];
  receiveRows: [version: number, options: WireOptions];
  tidyMoves: [version: number, options: WireOptions];
}

export type Method = keyof Arguments;

interface Parameter {
  name: string;
  expected: string;
  shape: is.Shape;
}

const text = (name: string) => ({ name, expected: 'a nonempty string', shape: is.nonEmptyString });
const object = (name: string, shape = is.object) => ({ name, expected: 'an object', shape });

const bucket = text('bucket');
const key = text('key');
const filter = text('filter');
const version = { name: 'version', expected: 'a version of the ring', shape: is.integer(1) };
/** The shard looks inside it, and has errors of its own for what it finds. */
const config = object('config');
const optionsShape = is.objectOf(OPTION_SHAPES);
const options = { name: 'options', expected: 'a valid options object', shape: optionsShape };

const REQUIRED_BY_OPERATION = {
  put: ['key', 'value'],
  delete: ['key'],
  update: ['fields', 'filter'],
  deleteMany: ['filter'],
  check: ['key'],
  add: ['key', 'amounts'],
};

const eachRequest = is.arrayOf(
  is.objectOf(
    {
      bucket: is.nonEmptyString,
      operation: is.oneOf(Object.keys(REQUIRED_BY_OPERATION)),
      key: is.nonEmptyString,
      value: is.object,
      fields: is.object,
      filter: is.nonEmptyString,
      match: is.objectOf({}, { other: is.scalar }),
      amounts: is.objectOf({}, { other: is.number }),
      initial: is.object,
      options: optionsShape,
    },
    { required: ['bucket'] },
  ),
);

const eachRequestComplete = is.arrayOf((request) => {
  const { operation = 'put' } = request as BatchRequest;
  const missing = REQUIRED_BY_OPERATION[operation].find((name) => !(name in (request as object)));
  return missing && ` should have required property '${missing}'`;
});

const requests: Parameter = {
  name: 'requests',
  expected: 'an array of valid request objects',
  shape: (value) => eachRequest(value) ?? eachRequestComplete(value),
};

const eachLookupKey = is.arrayOf(
  (pair) => is.arrayOf(is.nonEmptyString)(pair) ?? is.string((pair as unknown[])[0]),
);

const lookupKeys: Parameter = {
  name: 'keys',
  expected: `at most ${MAX_LOOKUP_KEYS} arrays of a key and perhaps a hashkey`,
  shape: (value) =>
    eachLookupKey(value) ??
    ((value as unknown[]).length > MAX_LOOKUP_KEYS ? ' is too long' : undefined),
};

const range = is.objectOf(
  {
    prefix: is.string,
    after: is.string,
    delimiter: is.nonEmptyString,
    childrenFrom: is.string,
    limit: is.integer(1, MAX_SCAN_LIMIT),
    fields: is.arrayOf(is.string),
  },
  { required: ['prefix', 'limit'] },
);

const change = is.objectOf(
  {
    revision: is.integer(1),
    id: is.nonEmptyString,
    action: is.oneOf(['create', 'update', 'delete', 'settle']),
    config: is.object,
    no_reindex: is.boolean,
  },
  { required: ['revision', 'id', 'action'] },
);

const PARAMETERS: Record<Method, Parameter[]> = {
  createBucket: [bucket, config, options],
  updateBucket: [bucket, config, options],
  getBucket: [options, bucket],
  listBuckets: [options],
  delBucket: [bucket, options],
  putObject: [bucket, key, object('value'), options],
  getObject: [bucket, key, options],
  delObject: [bucket, key, options],
  findObjects: [bucket, filter, options],
  updateObjects: [bucket, object('fields'), filter, options],
  deleteMany: [bucket, filter, options],
  batch: [requests, options],
  reindexObjects: [
    bucket,
    { name: 'count', expected: 'a nonnegative integer', shape: is.integer(0) },
    options,
  ],
  sql: [text('statement'), { name: 'values', expected: 'an array', shape: is.array }, options],
  ping: [options],
  version: [options],
  listen: [text('channel'), options],
  unlisten: [text('req_id'), options],
  getTokens: [options],
  lookup: [bucket, lookupKeys, options],
  scan: [bucket, object('range', range), options],
  getRing: [options],
  putRing: [object('ring'), options],
  getBucketState: [bucket, options],
  changeBucket: [bucket, object('change', change), options],
  findRows: [bucket, filter, options],
  setShard: [
    text('shard'),
    { name: 'isWanted', expected: 'a boolean', shape: is.boolean },
    options,
  ],
  reshardStep: [options],
  listUnsettled: [options],
  beginExport: [version, options],
  exportPage: [object('request'), options],
  receiveRows: [version, options],
  tidyMoves: [version, options],
};

/** Gives a call's arguments their types, or throws `InvocationError`. */
export function parseArguments<M extends Method>(
  method: M,
  args: readonly unknown[],
): Arguments[M] {
  const parameters = PARAMETERS[method];
  if (args.length !== parameters.length) {
    const noun = parameters.length === 1 ? 'argument' : 'arguments';
    throw new NamedError('InvocationError', `${method} expects ${parameters.length} ${noun}`);
  }
  parameters.forEach(({ name, expected, shape }, i) => {
    const problem = shape(args[i]);
    if (!problem) return;
    const message = `${method} expects "${name}" (args[${i}]) to be ${expected}: ${name}${problem}`;
    throw new NamedError('InvocationError', message);
  });
  return args as Arguments[M];
}
