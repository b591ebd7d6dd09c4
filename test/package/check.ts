// Packs and installs the committed source as a user would, and runs a cluster from each result.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { copyFile, mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { useConsole } from '../console/without-browser.ts';
import { run } from '../harness/run.ts';

const ROOT = join(import.meta.dirname, '../..');
const STEP_TIMEOUT_MS = 10 * 60_000;

const scratch = await mkdtemp(join(tmpdir(), 'mobula package-'));
/** Without what `npm run` adds, which would lead back to the checkout. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(npm_|INIT_CWD)/.test(name)),
  ),
  PATH: process.env
    .PATH!.split(delimiter)
    .filter((path) => !path.endsWith('.bin'))
    .join(delimiter),
};

async function sh(cwd: string, file: string, ...args: string[]) {
  const { status, stdout, stderr } = await run(file, args, { cwd, env, timeout: STEP_TIMEOUT_MS });
  assert.equal(status, 0, `${file} ${args.join(' ')}\n${stdout}\n${stderr}`);
  return stdout.trim();
}

const commit = (await sh(ROOT, 'git', 'rev-parse', 'HEAD')).slice(0, 7);
const STAMP = new RegExp(`^mobula-trial-\\d{8}T\\d{6}Z-g${commit}$`);
const clone = join(scratch, 'clone');

async function project(name: string, ...install: string[]) {
  const directory = join(scratch, name);
  await mkdir(directory);
  await writeFile(join(directory, 'package.json'), '{"private": true, "type": "module"}');
  await sh(directory, 'npm', 'install', '--no-audit', '--no-fund', ...install);
  return directory;
}

async function runsCluster(directory: string, mobula: string) {
  assert.match(await sh(directory, mobula, '--version'), STAMP);
  await sh(directory, mobula, 'up', '--detach', '--port', '0');
  try {
    await useConsole(await sh(directory, mobula, 'console'));
    await sh(directory, mobula, 'backup', 'backup');
    await sh(directory, mobula, 'fsck');
  } finally {
    await sh(directory, mobula, 'down');
  }
}

async function usesLibrary(directory: string) {
  await copyFile(join(import.meta.dirname, 'user.mts.txt'), join(directory, 'user.mts'));
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  await sh(
    directory,
    process.execPath,
    tsc,
    '--strict',
    '--types',
    'node',
    '--module',
    'nodenext',
    'user.mts',
  );
  assert.equal(await sh(directory, process.execPath, 'user.mjs'), 'hello');
  const required = await sh(
    directory,
    process.execPath,
    '-p',
    "typeof require('mobula').startCluster",
  );
  assert.equal(required, 'function');
}

const STEPS: Record<string, () => Promise<void>> = {
  async 'a tarball from a fresh clone, installed without scripts'() {
    await mkdir(join(clone, 'dist/chunks'), { recursive: true });
    await writeFile(join(clone, 'dist/chunks/stale.js'), '');
    const archive = await sh(clone, 'npm', 'run', '--silent', 'release', '--', scratch);
    assert.match(basename(archive, '.tgz'), STAMP);
    assert.doesNotMatch(await sh(scratch, 'tar', '-tzf', archive), /stale|\/src\//);
    await rm(join(clone, 'node_modules'), { recursive: true });

    const others = ['@aws-sdk/client-s3@3', '@types/node@20'];
    const directory = await project('tarball', '--ignore-scripts', archive, ...others);
    await runsCluster(directory, 'node_modules/.bin/mobula');
    await usesLibrary(directory);
  },

  async 'a git URL'() {
    const directory = await project('git', `git+${pathToFileURL(clone).href}`);
    assert.ok(existsSync(join(directory, 'node_modules/mobula/dist/index.d.ts')));
    assert.ok(existsSync(join(directory, 'node_modules/mobula/dist/task-tools.js')));
    await runsCluster(directory, 'node_modules/.bin/mobula');
  },

  async 'a build outside git'() {
    const directory = join(scratch, 'export');
    await sh(clone, 'git', 'archive', '--prefix=export/', '-o', '../export.tar', 'HEAD');
    await sh(scratch, 'tar', '-xf', 'export.tar');
    await sh(directory, 'npm', 'run', 'build');
    assert.match(await sh(directory, 'dist/mobula.js', '--version'), STAMP);

    const blank = 'deploy/build/archived.txt';
    await copyFile(join(clone, blank), join(directory, blank));
    await sh(directory, 'npm', 'run', 'build');
    assert.match(
      await sh(directory, 'dist/mobula.js', '--version'),
      /^mobula-unknown-\w+-gunknown$/,
    );
  },
};

try {
  await sh(scratch, 'git', 'init', '--quiet', '--initial-branch=trial', clone);
  await sh(clone, 'git', 'pull', '--quiet', '--update-shallow', ROOT, 'HEAD');
  for (const [name, step] of Object.entries(STEPS)) {
    await step();
    console.log(`ok: ${name}`);
  }
} finally {
  await rm(scratch, { recursive: true, force: true });
}
