// Saves what this build stores as a new file in fixtures/: npm run fixture -- NAME
import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, rename, writeFile } from 'node:fs/promises';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { Cluster } from '../harness/index.ts';
import { FIXTURES, pack, SUFFIX } from './archive.ts';
import { fill, SPEC } from './contents.ts';
import { look } from './look.ts';
import { trim } from './trim.ts';

/** The S3 keys derive from it, so the fixture must hold it. It guards nothing. */
const SECRET = 'the-public-secret-of-a-test-fixture';

const [name = ''] = process.argv.slice(2);
const output = join(FIXTURES, `${name}${SUFFIX}`);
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
  await cluster.up({ ...SPEC, keepers: 1, runners: true });
  const handles = await fill(cluster);
  await cluster.down();

  await cluster.up(SPEC);
  const seen = await look(cluster, handles);
  const { objects } = await cluster.json('fsck');
  await cluster.mobula('backup', join(fixture, 'backup'));
  await cluster.down();

  await trim(cluster.dataDir);
  await rename(cluster.dataDir, join(fixture, 'data'));
  const expected = JSON.stringify({ objects, handles, seen }, null, 1);
  await writeFile(join(fixture, 'expected.json'), expected);

  for (const piece of await readdir(join(fixture, 'backup'))) {
    if (!piece.endsWith('.gz')) continue;
    requireNothingLocal(gunzipSync(await readFile(join(fixture, 'backup', piece))));
  }
  await pack(fixture, output, requireNothingLocal);
  console.log(output);
} finally {
  await cluster.stop();
}

function requireNothingLocal(bytes: Buffer) {
  const root = join(import.meta.dirname, '../..');
  for (const text of ['PRIVATE KEY', `${tmpdir()}/`, `${homedir()}/`, root]) {
    const at = bytes.indexOf(text);
    if (at < 0) continue;
    const context = JSON.stringify(bytes.toString('latin1', Math.max(0, at - 60), at + 60));
    throw new Error(`the fixture would hold "${text}", in ${context}`);
  }
}
