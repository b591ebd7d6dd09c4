/**
 * The stock client asks only port 53, and turns to public resolvers when it has no others. So this
 * cluster and its clients run in namespaces of their own, where nothing exists but loopback.
 */
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { MOBULA, needs, run } from '../harness/index.ts';
import { TOOLSETS } from './tools.ts';

// The process namespace ends the cluster when the script ends, however that comes about.
const ISOLATION = ['--net', '--pid', '--fork', '--kill-child', '--mount-proc'];
if (process.getuid!() !== 0) ISOLATION.push('--map-current-user', '--keep-caps');

async function canIsolate() {
  if (!needs('unshare', 'util-linux') || !needs('ip', 'iproute2')) return false;
  const { status, stderr } = await run('unshare', [...ISOLATION, 'true']);
  if (status === 0) return true;
  const message = `this machine refuses to make namespaces: ${stderr}`;
  if (process.env.MOBULA_TEST_NO_SKIP) throw new Error(message);
  console.warn(`Skipping tests, because ${message}`);
  return false;
}

const SCRIPT = `
  set -eu
  node=$1 mobula=$2 stock=$3 domain=mobula.internal
  PATH=$PATH:/usr/sbin:/sbin
  ip link set lo up
  mount --bind resolv.conf /etc/resolv.conf
  "$node" "$mobula" up --detach --data data --port 0 --spec spec.json >&2

  export MORAY_SERVICE=electric-moray.$domain
  "$node" "$stock/putbucket" -b 127.0.0.1 found
  "$node" "$stock/putobject" -b binder.$domain -d '{"by":"srv"}' found it
  "$node" "$mobula" moray getobject -b binder.$domain -H found it
  "$node" "$stock/morayversion" -b 127.0.0.1 -S shard-1.moray.$domain
  "$node" "$mobula" moray morayversion -S shard-1.moray.$domain
  "$node" "$mobula" down --data data >&2
`;

test.runIf(await canIsolate())('both sets of tools find servers through binder', async () => {
  const cwd = await mkdtemp(join(tmpdir(), 'mobula srv-'));
  onTestFinished(() => rm(cwd, { recursive: true, force: true, maxRetries: 5 }));
  const spec = { shards: 1, makos: 0, webapis: 0, settings: { binder: { dnsPort: 53 } } };
  await writeFile(join(cwd, 'spec.json'), JSON.stringify(spec));
  await writeFile(join(cwd, 'resolv.conf'), 'nameserver 127.0.0.1\n');

  const script = ['sh', '-c', SCRIPT, 'sh', process.execPath, MOBULA, ...TOOLSETS.stock('')];
  const { status, stdout, stderr } = await run('unshare', [...ISOLATION, ...script], {
    cwd,
    env: { PATH: process.env.PATH },
    timeout: 55_000,
    killSignal: 'SIGKILL',
  });
  expect(status, stderr).toBe(0);
  const printed = stdout.trim().split('\n');
  expect(printed.map((line) => JSON.parse(line) as unknown)).toMatchObject([
    { value: { by: 'srv' } },
    2,
    2,
  ]);
});
