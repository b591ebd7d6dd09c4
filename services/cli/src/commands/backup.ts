import { type Command, Option } from 'commander';
import { sep } from 'node:path';
import type { Backup } from '../backup/format.ts';
import type { ClusterOptions } from '../backup/restore.ts';
import { DataDir } from '../cluster/data-dir.ts';
import { endpointsOf } from '../cluster/endpoints.ts';
import { findRunningCluster } from '../cluster/running-cluster.ts';
import { formatBytes, print, printJson } from '../output.ts';

const PLACE = 'a directory, s3://BUCKET/PREFIX or manta:/LOGIN/stor/PATH';

const collect = (value: string, earlier: string[] = []) => [...earlier, value];
const warn = (message: string) => process.stderr.write(`Warning: ${message}\n`);

export function addBackup(program: Command): void {
  program
    .command('backup')
    .description("save the cluster's metadata while it runs; the objects' bytes are not included")
    .argument('<place>', PLACE)
    .option('--no-pause', 'hold no write back, and let the shards show slightly different moments')
    .option('--json', 'print JSON')
    .action(backUp);

  program
    .command('restore')
    .description("put a backup's metadata into a new or a stopped cluster")
    .argument('<place>', PLACE)
    .option('--check', 'only read the backup, and see that it is whole')
    .option('--overwrite', 'replace the metadata of a cluster that has some')
    .option('--spec <file>', "the cluster's shape, as for up")
    .option('--secret-file <file>', "the old cluster's cluster.json, or a file with its secret")
    .addOption(
      new Option('--new-secret', 'do without it: every S3 secret key changes').conflicts(
        'secretFile',
      ),
    )
    .option('--without <bucket>', "leave out a user's Moray bucket; may be repeated", collect)
    .option(
      '--shard <name>',
      "a deployment's shard, if no router can say; repeat for each",
      collect,
    )
    .option('--json', 'print JSON')
    .action(restoreFrom);
}

async function backUp(
  place: string,
  options: { pause: boolean; json?: boolean },
  command: Command,
) {
  const archive = await (await import('../backup/remote-archive.ts')).openArchive(place);
  const cluster = await findRunningCluster(DataDir.of(command));
  const { takeBackup } = await import('../backup/take-backup.ts');
  const { withMetadata } = await import('../cluster/metadata-access.ts');
  const backup = await withMetadata(cluster, (access) => takeBackup(access, archive, options));

  const own = Object.values(cluster.frontDoor ?? endpointsOf(cluster.instances));
  if (archive.origin !== undefined && own.includes(archive.origin)) {
    warn('this backup is in the cluster that it describes, and would be lost with its metadata');
  } else if (cluster.isSupervised && archive.location.startsWith(cluster.dataDir.root + sep)) {
    warn("this backup is in the cluster's data directory, and would be lost with it");
  }
  if (options.pause && !backup.isOneMoment) {
    warn('the shards could not all be paused at once, so they show slightly different moments');
  }
  await report('Saved', backup, archive.location, options.json);
}

async function restoreFrom(
  place: string,
  options: ClusterOptions & { check?: boolean; json?: boolean },
  command: Command,
) {
  const dataDir = DataDir.of(command);
  const archive = await (await import('../backup/remote-archive.ts')).openArchive(place);
  const backup = await (await import('../backup/verify.ts')).verifyBackup(archive);
  if (options.check) return report('Checked', backup, archive.location, options.json);

  const makos = await (await import('../backup/restore.ts')).restore(dataDir, backup, options);
  const absent = backup.nodes.filter((node) => makos && !makos.includes(node));
  if (absent.length > 0)
    warn(`objects may have copies on ${absent.join(', ')}, which the spec lacks`);
  await report('Restored', backup, archive.location, options.json);
  if (options.json) return;
  const start = makos ? '"mobula up"' : 'the other services, "mobula init"';
  print(
    `With the directories of ${backup.nodes.join(', ') || 'the makos'} in place, run ${start} and "mobula fsck".`,
  );
}

async function report(verb: string, backup: Backup, location: string, json: boolean | undefined) {
  const { rows, bytes } = (await import('../backup/format.ts')).sizeOf(backup);
  const { id, takenAt, isOneMoment } = backup;
  const shards = backup.shards.map(({ name }) => name);
  if (json) return printJson({ location, id, takenAt, isOneMoment, shards, rows, bytes });
  print(`${verb} ${location}: ${rows} rows (${formatBytes(bytes)}), as of ${takenAt}`);
}
