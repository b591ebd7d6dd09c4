import { dnsLabelSchema, NamedError, parseConfig } from '@mobula/runtime';
import { dirname, resolve } from 'node:path';
import * as z from 'zod';
import { readYamlFile } from '../settings/yaml-file.ts';

const MAX_COUNT = 64;
const DATACENTERS = 3;

const count = (least: number) => z.int().min(least).max(MAX_COUNT);

/** A list, or a number that stands for so many items with every default. */
function listOrCount<Item extends z.ZodType>(item: Item, least: number) {
  const expand = (value: unknown) =>
    count(0).safeParse(value).success ? Array.from({ length: value as number }, () => ({})) : value;
  const error = `expected a list, or a number from ${least} to ${MAX_COUNT}`;
  return z.preprocess(expand, z.array(item, { error }).min(least).max(MAX_COUNT));
}

const postgresUrl = z.string().regex(/^postgres(ql)?:\/\//, 'expected a postgres:// URL');

const shardSchema = z.strictObject({
  name: z
    .string()
    .regex(/^shard-[1-9]\d{0,5}$/, 'expected a name such as shard-3')
    .optional(),
  /** A connection URL, or one for each member. Without any the shard gets an embedded PostgreSQL. */
  postgres: z
    .union(
      [postgresUrl, z.array(postgresUrl).min(1)],
      'expected a postgres:// URL, or a list of them',
    )
    .optional(),
  /** The REST API of each member's Patroni. */
  patroni: z.array(z.url({ protocol: /^https?$/ })).optional(),
});

const makoSchema = z.strictObject({
  name: dnsLabelSchema.optional(),
  datacenter: z.string().min(1).optional(),
  labels: z.record(z.string(), z.string()).default({}),
  dataDir: z.string().min(1).optional(),
});

export type ShardSpec = z.output<typeof shardSchema>;
export type MakoSpec = z.output<typeof makoSchema>;

const settingsSchema = z.record(z.string(), z.unknown()).default({});

export const specSchema = z.strictObject({
  binders: count(1).default(1),
  shards: listOrCount(shardSchema, 1)
    .prefault(2)
    .transform((shards) =>
      shards.map((shard, index) => ({ ...shard, name: shard.name ?? `shard-${index + 1}` })),
    ),
  moraysPerShard: count(1).default(1),
  routers: count(1).default(1),
  makos: listOrCount(makoSchema, 0)
    .prefault(3)
    .transform((makos) =>
      makos.map((mako, index) => ({
        ...mako,
        name: mako.name ?? `mako-${index + 1}`,
        datacenter: mako.datacenter ?? `dc-${(index % DATACENTERS) + 1}`,
      })),
    ),
  webapis: count(0).default(1),
  keepers: count(0).default(1),
  /** Whether each mako has a runner beside it, for compute jobs. */
  runners: z.boolean().default(true),
  /** Passed to everything that places copies. */
  placement: settingsSchema,
  /** Passed to every instance of a service, whose own schema judges them. */
  settings: z
    .strictObject({
      binder: settingsSchema,
      moray: settingsSchema,
      'electric-moray': settingsSchema,
      mako: settingsSchema,
      webapi: settingsSchema,
      keeper: settingsSchema,
      runner: settingsSchema,
    })
    .prefault({}),
});

/** The shape of a local cluster. */
export type Spec = z.output<typeof specSchema>;

/** Reads a YAML or JSON file, whose keys override the defaults. */
export async function readSpec(path: string): Promise<Spec> {
  const input = await readYamlFile(path);
  if (input === null)
    throw new NamedError('ConfigError', `${path} is empty; for every default, write {}`);

  const spec = parseConfig(specSchema, input, path);
  // The spec is remembered, so its paths must not depend on where a later command runs.
  const absolute = (file: string) => resolve(dirname(path), file);
  for (const mako of spec.makos) mako.dataDir &&= absolute(mako.dataDir);
  const tls = spec.settings.webapi.tls as Record<string, unknown> | undefined;
  for (const key of ['certFile', 'keyFile']) {
    if (typeof tls?.[key] === 'string') tls[key] = absolute(tls[key]);
  }
  return spec;
}
