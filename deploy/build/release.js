// Packs the package as NAME-BRANCH-TIMESTAMP-gSHA.tgz, in the directory given or the repository's.
import { execFileSync } from 'node:child_process';
import { mkdirSync, renameSync } from 'node:fs';
import { join, resolve } from 'node:path';

const root = join(import.meta.dirname, '../..');
const directory = process.argv[2] ? resolve(process.env.INIT_CWD ?? '', process.argv[2]) : root;
const run = (file, ...args) =>
  execFileSync(file, args, {
    cwd: root,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  }).trim();

mkdirSync(directory, { recursive: true });
const packing = [
  'pack',
  '--ignore-scripts=false',
  '--loglevel=warn',
  `--pack-destination=${directory}`,
];
const packed = run('npm', ...packing)
  .split('\n')
  .at(-1);
const archive = join(directory, `${run(process.execPath, 'dist/mobula.js', '--version')}.tgz`);
renameSync(join(directory, packed), archive);
console.log(archive);
