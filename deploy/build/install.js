// Installs the workspace's dependencies on a machine that has only Node and npm.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const root = join(import.meta.dirname, '../..');
const read = (path) => readFileSync(join(root, path), 'utf8');

const STAMP = 'node_modules/.mobula-installed';
const wanted = createHash('sha256').update(read('pnpm-lock.yaml')).digest('hex');

if (!existsSync(join(root, STAMP)) || read(STAMP) !== wanted) {
  const { packageManager } = JSON.parse(read('package.json'));
  const pnpm = ['exec', '--yes', `--package=${packageManager}`, '--', 'pnpm'];
  // The build needs the development dependencies, whatever NODE_ENV says.
  const install = ['install', '--frozen-lockfile', '--prod=false', '--reporter=append-only'];
  const { status } = spawnSync('npm', [...pnpm, ...install], {
    cwd: root,
    // Under `npm install --global` or `npm pack --dry-run`, npm hands its flags down to us.
    env: { ...process.env, CI: 'true', npm_config_global: 'false', npm_config_dry_run: 'false' },
    stdio: ['ignore', process.stderr, process.stderr],
  });
  if (status !== 0) {
    console.error('Installing the dependencies failed; the reason is above.');
    process.exit(1);
  }
  writeFileSync(join(root, STAMP), wanted);
}
