// Saves what this build stores as fixtures/NAME.tar.gz: npm run fixture -- NAME
import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { Cluster, run } from '../harness/index.ts';
import { fill, look } from './contents.ts';

/** The S3 keys derive from it, so the fixture must hold it. It guards nothing. */
const SECRET = 'the-public-secret-of-a-test-fixture';
const SPEC = { shards: 2, makos: 2, keepers: 0 };

const [name = ''] = process.argv.slice(2);
const output = join(import.meta.dirname, 'fixtures', `${name}.tar.gz`);
if (!/^\w[\w.-]*$/.test(name) || existsSync(output)) {
  console.error('Give the new fixture a name that no other has: npm run fixture -- NAME');
  process.exit(2);
}

const cluster = new Cluster();
await cluster.prepare();
try {
  const fixture = join(cluster.scratch, 'fixture');
  await mkdir(cluster.dataDir);
  const manifest = { format: 1, secret: SECRET, postgresPassword: SECRET, spec: SPEC, stores: {} };
  await writeFile(join(cluster.dataDir, 'cluster.json'), JSON.stringify(manifest));
  await cluster.up();
  await fill(cluster);

  const { AWS_ACCESS_KEY_ID = '', AWS_SECRET_ACCESS_KEY = '' } = await cluster.env('alice');
  const aliceKey = { AWS_ACCESS_KEY_ID, AWS_SECRET_ACCESS_KEY };
  const seen = await look(cluster, aliceKey);
  const { objects } = await cluster.json('fsck');
  await cluster.mobula('backup', join(fixture, 'backup'));
  const makos = await cluster.instances('mako');
  await cluster.down();

  for (const { name: mako, dataDir } of makos) {
    // A mako makes these again, and the ballast would not compress.
    for (const spare of ['ballast', 'lock', 'index/lock.mdb']) {
      await rm(join(dataDir, spare), { force: true, recursive: true });
    }
    await rename(dataDir, join(fixture, mako));
  }
  const expected = { makos: makos.map((mako) => mako.name), objects, aliceKey, seen };
  await writeFile(join(fixture, 'expected.json'), JSON.stringify(expected, null, 1));
  await writeFile(join(fixture, 'secret'), SECRET);

  const tar = join(cluster.scratch, 'fixture.tar');
  const anonymous = ['--owner=0', '--group=0', '--numeric-owner', '--sort=name'];
  const { status, stderr } = await run('tar', [...anonymous, '-cf', tar, '-C', fixture, '.']);
  if (status !== 0) throw new Error(stderr);
  const bytes = await readFile(tar);
  await requireNothingLocal(bytes, join(fixture, 'backup'));
  await writeFile(output, gzipSync(bytes, { level: 9 }));
  console.log(output);
} finally {
  await cluster.stop();
}

async function requireNothingLocal(tar: Buffer, backup: string) {
  const pieces = (await readdir(backup)).filter((file) => file.endsWith('.gz'));
  const rows = await Promise.all(pieces.map((file) => readFile(join(backup, file))));
  const everything = Buffer.concat([tar, ...rows.map((piece) => gunzipSync(piece))]);
  const root = join(import.meta.dirname, '../..');
  for (const text of ['PRIVATE KEY', `${tmpdir()}/`, `${homedir()}/`, root]) {
    if (everything.includes(text)) throw new Error(`the fixture would hold "${text}"`);
  }
}
