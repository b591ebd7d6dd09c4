// Usage: npm run failover [-- --rounds N --fault NAME... --control]
// Runs trial.ts in namespaces where only loopback exists, and which end every process when it ends.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { needs } from '../harness/conditions.ts';

const PROGRAMS = {
  patroni: 'patroni',
  etcd: 'etcd-server',
  pg_ctlcluster: 'postgresql',
  ip: 'iproute2',
};
const ISOLATION = ['--net', '--pid', '--fork', '--kill-child', '--mount-proc'];

// The shell stays as the first process, to reap the servers that lose their parents.
const SCRIPT = 'mount -t tmpfs tmpfs /run && ip link set lo up && "$@"; exit $?';

const missing = Object.entries(PROGRAMS).filter(([program, name]) => !needs(program, name));
if (missing.length > 0) process.exit(1);
if (process.getuid!() !== 0) {
  console.error('This makes network namespaces and changes user, so it needs root.');
  process.exit(1);
}

const trial = [process.execPath, ...process.execArgv, join(import.meta.dirname, 'trial.ts')];
const command = ['sh', '-c', SCRIPT, 'sh', ...trial, ...process.argv.slice(2)];
const env = { PATH: `${process.env.PATH}:/usr/sbin:/sbin` };
process.exit(
  spawnSync('unshare', [...ISOLATION, ...command], { stdio: 'inherit', env }).status ?? 1,
);
