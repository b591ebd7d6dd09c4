// Names a build: NAME-BRANCH-TIMESTAMP-gSHA.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export function stampOf(root, name) {
  const { MOBULA_BUILD_BRANCH, MOBULA_BUILD_COMMIT, SOURCE_DATE_EPOCH } = process.env;
  // Without this test, a copy inside someone else's repository would take that one's commit.
  const found = existsSync(join(root, '.git')) ? askGit(root) : readArchived(root);
  const branch = (MOBULA_BUILD_BRANCH || found.branch || 'unknown').replace(/[^\w.-]/g, '_');
  const commit = (MOBULA_BUILD_COMMIT || found.commit || 'unknown').replace(/\W/g, '').slice(0, 7);
  const time = SOURCE_DATE_EPOCH ? new Date(SOURCE_DATE_EPOCH * 1000) : new Date();
  const timestamp = time.toISOString().replace(/[-:]|\.\d+/g, '');
  return `${name}-${branch}-${timestamp}-g${commit}`;
}

function askGit(cwd) {
  const git = (...args) => spawnSync('git', args, { cwd, encoding: 'utf8' }).stdout?.trim();
  return {
    commit: git('rev-parse', '--verify', '--quiet', 'HEAD'),
    branch: branchAmong(git('log', '-1', '--decorate=short', '--format=%D')),
  };
}

/** `git archive` fills this file in, as it does for the tarballs that npm takes from GitHub. */
function readArchived(root) {
  const text = readFileSync(join(root, 'deploy/build/archived.txt'), 'utf8');
  const [commit, names] = text.split('\n');
  return text.startsWith('$') ? {} : { commit, branch: branchAmong(names) };
}

/** `names` is such as `HEAD -> main, tag: v1, origin/main`. The first that says something counts. */
function branchAmong(names = '') {
  return names
    .split(', ')
    .map((name) => name.replace(/^(HEAD -> |tag: |origin\/)/, ''))
    .find((name) => name !== 'HEAD' && name !== 'grafted');
}
