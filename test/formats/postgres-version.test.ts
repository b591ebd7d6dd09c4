// PostgreSQL opens only the files of its own major version.
import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Cluster } from '../harness/index.ts';

test.each(['17', '99'])('a database of PostgreSQL %s is refused, and left alone', async (major) => {
  const cluster = new Cluster();
  await cluster.prepare();
  onTestFinished(() => cluster.stop());
  const instances = join(cluster.dataDir, 'instances');
  await mkdir(join(instances, 'postgres-2'), { recursive: true });
  await writeFile(join(instances, 'postgres-2/PG_VERSION'), `${major}\n`);
  const stores = { 'postgres-2': 'instances/postgres-2' };
  const manifest = JSON.stringify({ secret: 'a', postgresPassword: 'b', spec: {}, stores });
  await writeFile(join(cluster.dataDir, 'cluster.json'), manifest);

  await expect(cluster.up({ makos: 4 })).rejects.toThrow(
    new RegExp(`postgres-2 .*PostgreSQL ${major}, but .*PostgreSQL \\d+;.*"mobula restore"`),
  );
  expect(await readdir(instances, { recursive: true })).toEqual([
    'postgres-2',
    'postgres-2/PG_VERSION',
  ]);
  expect(await readFile(join(cluster.dataDir, 'cluster.json'), 'utf8')).toBe(manifest);
});

test.each(['containers/Dockerfile', 'patroni/patroni.yml'])(
  'deploy/%s stays on PostgreSQL 15',
  async (file) => {
    const text = await readFile(join(import.meta.dirname, '../../deploy', file), 'utf8');
    const majors = [...text.matchAll(/postgresql[-/](\d+)/g)].map(([, major]) => major);
    const reason = "existing volumes hold PostgreSQL 15's files, so a change needs a migration";
    expect(new Set(majors), reason).toEqual(new Set(['15']));
  },
);
