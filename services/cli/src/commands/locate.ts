import type { Command } from 'commander';
import { DataDir } from '../cluster/data-dir.ts';
import { findRunningCluster } from '../cluster/running-cluster.ts';
import { print, printable, printJson, printTable, shellWord } from '../output.ts';

export function addLocate(program: Command): void {
  program
    .command('locate')
    .description("show the shard that holds a name, and the copies of an object's bytes")
    .argument(
      '<path>',
      '/LOGIN/stor/..., /LOGIN/buckets/BUCKET/objects/NAME or s3://BUCKET/NAME; not encoded',
    )
    .option('--json', 'print JSON')
    .action(async (path: string, { json }: { json?: boolean }, command: Command) => {
      const cluster = await findRunningCluster(DataDir.of(command));
      const location = await (await import('../cluster/locate.ts')).locate(cluster, path);
      if (json) return printJson(location);

      print(`Metadata: ${location.shard}`);
      const { bucket, key } = location.record;
      print(printable(`Record:   ${bucket} ${shellWord(key)}, in vnode ${location.vnode}`));
      if (location.extents.length === 0) return;
      const rows = location.extents.flatMap(({ blobId, size, copies }) =>
        copies.map(({ instance, file, error }) => [
          blobId,
          size,
          instance,
          location.datacenters[instance],
          file ?? `(${error ?? 'packed'})`,
        ]),
      );
      printTable(['BLOB', 'SIZE', 'INSTANCE', 'DATACENTER', 'FILE'], rows);
    });
}
