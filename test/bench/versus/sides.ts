/** Starts the stores that are compared, all on loopback. */
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { Cluster } from '../../harness/cluster.ts';
import { run } from '../../harness/run.ts';
import { commandOf, statOf, type Tiers } from './processes.ts';

export const TITLES = {
  ceph: 'Ceph RGW',
  s3: 'Mobula S3',
  manta: 'Mobula Directory',
  buckets: 'Mobula Buckets',
  nginx: 'nginx',
};
export type SideName = keyof typeof TITLES;
export const MOBULA_SIDES: SideName[] = ['s3', 'manta', 'buckets'];

export interface Side {
  name: SideName;
  /** What points `mobula bench` at it. */
  args: string[];
  env?: Record<string, string>;
  tiers: Tiers;
}

/** Is told how to stop each store before it starts, so that a failed start leaves nothing. */
type Defer = (stop: () => Promise<unknown>) => void;

const PEER_PORTS = 40;
const MAX_PORT_ATTEMPTS = 20;

export async function startSides(names: SideName[], scratch: string, spec: object, defer: Defer) {
  const sides: Side[] = [];
  if (names.includes('nginx')) {
    const { variables, tiers } = await startPeer('nginx-webdav', scratch, defer);
    sides.push({ name: 'nginx', args: ['webdav', '-t', variables.WEBDAV_URL!], tiers });
  }
  if (names.includes('ceph')) {
    const { variables: env, tiers } = await startPeer('ceph-rgw', scratch, defer);
    sides.push({ name: 'ceph', args: ['s3', '-t', env.S3_ENDPOINT!], env, tiers });
  }
  if (names.some((name) => MOBULA_SIDES.includes(name))) {
    const cluster = new Cluster();
    defer(() => cluster.stop());
    const instances = await (await cluster.create({ runners: true, ...spec })).instances();
    const tiers: Tiers = new Map(instances.map(({ pid, service }) => [pid, service]));
    tiers.set(
      statOf(instances.find(({ service }) => service === 'webapi')!.pid).parent,
      'supervisor',
    );
    for (const name of MOBULA_SIDES) {
      sides.push({ name, args: [name, '--data', cluster.dataDir], tiers });
    }
  }
  return names.map((name) => sides.find((side) => side.name === name)!);
}

async function startPeer(peer: string, scratch: string, defer: Defer) {
  const script = async (...args: string[]) => {
    const { status, stdout, stderr } = await run(join(import.meta.dirname, '../peers', peer), args);
    if (status !== 0) throw new Error(stderr || `${peer} ${args[0]} failed`);
    return stdout;
  };
  defer(() => script('stop', scratch));
  const exports = await script('start', scratch, String(await freePorts()));
  const pids = (await readFile(join(scratch, peer, 'pids'), 'utf8')).trim().split('\n').map(Number);
  return {
    variables: Object.fromEntries([...exports.matchAll(/(\w+)=(\S+)/g)].map((m) => [m[1]!, m[2]!])),
    tiers: new Map(pids.map((pid) => [pid, commandOf(pid)])),
  };
}

/** The first of a run of free ports, below those that the kernel hands out. */
async function freePorts() {
  for (let attempt = 0; attempt < MAX_PORT_ATTEMPTS; attempt++) {
    const first = randomInt(20_000, 30_000);
    const servers = Array.from({ length: PEER_PORTS }, (_, i) =>
      createServer().listen(first + i, '127.0.0.1'),
    );
    const bound = await Promise.allSettled(servers.map((server) => once(server, 'listening')));
    await Promise.all(servers.map((server) => once(server.close(), 'close')));
    if (bound.every(({ status }) => status === 'fulfilled')) return first;
  }
  throw new Error(`found no ${PEER_PORTS} free ports in a row`);
}
