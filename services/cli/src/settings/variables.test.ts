import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import * as z from 'zod';
import { settingsInEnvironment } from './variables.ts';

const schema = z.object({
  secret: z.string(),
  s3Port: z.int().default(0),
  reserveMB: z.int().optional(),
  triggers: z.boolean().default(false),
  resolvers: z.array(z.string()).optional(),
  postgres: z.union([z.string(), z.array(z.string())]).optional(),
  labels: z.record(z.string(), z.string()).default({}),
});

test('each variable takes the type of its setting', async () => {
  const env = {
    MOBULA_SECRET: '1234',
    MOBULA_S3_PORT: '9000',
    MOBULA_RESERVE_MB: '8',
    MOBULA_TRIGGERS: 'true',
    MOBULA_RESOLVERS: 'a:53, b',
    MOBULA_LABELS: '{"rack":"r1"}',
    MOBULA_SHARD: 'for another service',
  };
  expect(await settingsInEnvironment(schema, env)).toEqual({
    secret: '1234',
    s3Port: 9000,
    reserveMB: 8,
    triggers: true,
    resolvers: ['a:53', 'b'],
    labels: { rack: 'r1' },
  });
});

test('a list may begin with an IPv6 address, or be JSON', async () => {
  for (const MOBULA_RESOLVERS of ['[::1]:53,b', '["[::1]:53", "b"]']) {
    expect(await settingsInEnvironment(schema, { MOBULA_RESOLVERS })).toEqual({
      resolvers: ['[::1]:53', 'b'],
    });
  }
});

test.each([
  ['postgres://a/db, postgres://b/db', ['postgres://a/db', 'postgres://b/db']],
  ['["postgres://a/db", "postgres://b/db"]', ['postgres://a/db', 'postgres://b/db']],
  ['postgres://user:pass,word@a/db', 'postgres://user:pass,word@a/db'],
])('a setting that takes one URL or several reads %s', async (MOBULA_POSTGRES, postgres) => {
  expect(await settingsInEnvironment(schema, { MOBULA_POSTGRES })).toEqual({ postgres });
});

test('a value may come from a file, but not from both', async () => {
  const directory = await mkdtemp(join(tmpdir(), 'mobula-'));
  onTestFinished(() => rm(directory, { recursive: true }));
  const MOBULA_SECRET_FILE = join(directory, 'secret');
  await writeFile(MOBULA_SECRET_FILE, 'hidden\r\n');

  const read = (MOBULA_SECRET: string) =>
    settingsInEnvironment(schema, { MOBULA_SECRET_FILE, MOBULA_SECRET });
  expect(await read('')).toEqual({ secret: 'hidden' });
  await expect(read('other')).rejects.toThrow('both MOBULA_SECRET and MOBULA_SECRET_FILE');
});

test('bad JSON names its variable', async () => {
  await expect(settingsInEnvironment(schema, { MOBULA_LABELS: 'rack=r1' })).rejects.toThrow(
    'MOBULA_LABELS is not JSON',
  );
});
