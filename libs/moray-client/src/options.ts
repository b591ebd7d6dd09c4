import { ROUTINGS } from '@mobula/ring';
import type { CallOptions, Fields } from './objects.ts';
import type { Route } from './routes.ts';
import * as is from './shapes.ts';

/** Caps a find, an update or a delete by filter that sets neither `limit` nor `noLimit`. */
const DEFAULT_LIMIT = 1000;

/** The options that the stock client makes a server confirm, by asking for `_handledOptions`. */
export const HANDLED_OPTIONS = {
  getObject: ['noBucketCache', 'noCache', 'req_id', 'requireOnlineReindexing', 'timeout'],
  findObjects: [
    'req_id',
    'limit',
    'offset',
    'sort',
    'noLimit',
    'no_count',
    'sql_only',
    'noBucketCache',
    'timeout',
    'requireOnlineReindexing',
    'requireIndexes',
  ],
};

interface WireSortKey {
  attribute: string;
  order?: 'ASC' | 'DESC' | 'asc' | 'desc';
}

/** Every option that a server may receive. A call ignores those that do not apply to it. */
export interface WireOptions extends CallOptions {
  etag?: string | null;
  headers?: Fields;
  notAfter?: number;
  sort?: WireSortKey | WireSortKey[];
  limit?: number | string;
  offset?: number | string;
  noLimit?: boolean;
  no_count?: boolean;
  sql_only?: boolean;
  fields?: string[];
  requireIndexes?: boolean;
  requireOnlineReindexing?: boolean;
  internalOpts?: { sendHandledOptions?: boolean };
  noBucketCache?: boolean;
  no_reindex?: boolean;
  deep?: boolean;
  /** For `lookup`: asks a router for `PlacedAnswer`s. */
  withShard?: boolean;
  /** Set by the router on its calls to shards. */
  route?: Route;
  /** For `updateObjects`: the etag to give the rows, so that all shards give the same one. */
  newEtag?: string;
}

const count = is.integer(0);
const countOrDigits: is.Shape = (value) =>
  count(typeof value === 'string' && /^\d+$/.test(value) ? Number(value) : value);

const sortKey = is.objectOf(
  {
    attribute: is.nonEmptyString,
    order: is.oneOf(['ASC', 'DESC', 'asc', 'desc'], ['ASC', 'DESC']),
  },
  { required: ['attribute'] },
);
const sortKeys = is.arrayOf(sortKey);

export const OPTION_SHAPES: Record<keyof WireOptions, is.Shape> = {
  req_id: is.uuid,
  timeout: count,
  hashkey: is.string,
  token: is.nonEmptyString,
  etag: is.nullable(is.string),
  headers: is.object,
  notAfter: is.number,
  sort: (value) => (Array.isArray(value) ? sortKeys(value) : sortKey(value)),
  limit: countOrDigits,
  offset: countOrDigits,
  noLimit: is.boolean,
  no_count: is.boolean,
  sql_only: is.boolean,
  fields: is.arrayOf(is.string),
  requireIndexes: is.boolean,
  requireOnlineReindexing: is.boolean,
  internalOpts: is.objectOf({ sendHandledOptions: is.boolean }),
  noBucketCache: is.boolean,
  no_reindex: is.boolean,
  deep: is.boolean,
  withShard: is.boolean,
  route: is.objectOf(
    {
      cluster: is.string,
      shard: is.string,
      version: count,
      routings: is.objectOf({}, { other: is.oneOf(ROUTINGS) }),
    },
    { required: ['cluster', 'shard'] },
  ),
  newEtag: is.nonEmptyString,
};

export interface Page {
  sort: { attribute: string; descending: boolean }[];
  offset: number;
  /** Infinity under `noLimit`. */
  limit: number;
}

/** Which rows a filter's options select. The number 0 is the default limit; `"0"` is no rows. */
export function pageOf({ sort = [], offset = 0, limit, noLimit }: WireOptions): Page {
  const fallback = noLimit ? Infinity : DEFAULT_LIMIT;
  return {
    sort: [sort].flat().map(({ attribute, order }) => ({
      attribute,
      descending: order?.toUpperCase() === 'DESC',
    })),
    offset: Number(offset),
    limit: limit ? Number(limit) : fallback,
  };
}
