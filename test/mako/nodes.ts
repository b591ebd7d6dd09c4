import { chmod, open, readdir } from 'node:fs/promises';
import type { Cluster, Instance } from '../harness/cluster.ts';
import { waitFor } from '../harness/conditions.ts';

/** The drafts and blob files in a mako's directory. */
export async function filesOf({ dataDir }: Instance) {
  const names = await readdir(dataDir, { recursive: true });
  return names.filter((name) => /^(incoming|blobs\/..)\//.test(name));
}

export async function blobCount({ metricsUrl }: Instance) {
  const metrics = await (await fetch(metricsUrl)).text();
  return Number(/^mako_blobs (\d+)$/m.exec(metrics)![1]);
}

/** Waits until the supervisor has replaced an instance that died. */
export function successorOf(cluster: Cluster, dead: Instance) {
  return waitFor(async () => {
    const next = await cluster.instance(dead.name);
    return next.state === 'running' && next.pid !== dead.pid ? next : undefined;
  });
}

export async function flipByte({ file }: { file: string }, offset: number) {
  await chmod(file, 0o600);
  const handle = await open(file, 'r+');
  const { buffer } = await handle.read(Buffer.alloc(1), 0, 1, offset);
  await handle.write(Buffer.of(buffer[0]! ^ 1), 0, 1, offset);
  await handle.close();
}
