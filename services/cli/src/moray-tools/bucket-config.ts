/** A bucket's configuration, from putbucket's flags or from JSON. The server judges the insides. */
import type { BucketConfig } from '@mobula/moray-client';
import { parseConfig } from '@mobula/runtime';
import * as z from 'zod';

export interface ConfigFlags {
  index?: string[];
  unique?: string[];
  bucketVersion?: number;
  trackModification?: boolean;
}

export function configFromFlags(flags: ConfigFlags): BucketConfig {
  const { index = [], unique = [], bucketVersion: version, trackModification } = flags;
  const entries = (specs: string[], isUnique: boolean) =>
    specs.map((spec) => {
      const [field = '', ...type] = spec.split(':');
      return [field, { type: type.join(':') || 'string', unique: isUnique }] as const;
    });
  return {
    index: Object.fromEntries([...entries(unique, true), ...entries(index, false)]),
    options: { version, trackModification },
  } as BucketConfig;
}

const fields = z.record(z.string(), z.unknown());

/** Strict, because an update drops the indexes that it does not name: a typo would drop them all. */
const documentSchema = z
  .strictObject({
    index: fields.optional(),
    options: fields.default({}),
    // Triggers stay text. Only a server that allows them ever runs them.
    pre: z.array(z.string()).default([]),
    post: z.array(z.string()).default([]),
    // The stock manual's spellings of `index` and `options.version`.
    indexes: fields.optional(),
    version: z.int().min(0).optional(),
    // Ignored, so that what getbucket prints can be edited and put back.
    name: z.unknown().optional(),
    mtime: z.unknown().optional(),
    reindex_active: z.unknown().optional(),
  })
  .refine(({ index, indexes }) => !(index && indexes), 'give "index" or "indexes", not both');

export function configFromDocument(document: unknown, source: string): BucketConfig {
  const { index, indexes, options, version, pre, post } = parseConfig(
    documentSchema,
    document,
    source,
  );
  return {
    index: index ?? indexes ?? {},
    options: { ...options, version: version ?? options.version },
    pre,
    post,
  } as BucketConfig;
}
