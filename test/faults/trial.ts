/** One whole trial: load and faults, then the checks, then the deletion of everything. */
import type { S3 } from '@aws-sdk/client-s3';
import { MantaHttp } from '../clients/manta-http.ts';
import { connectMoray } from '../clients/moray.ts';
import type { Cluster } from '../harness/cluster.ts';
import { waitFor } from '../harness/conditions.ts';
import { blobCount, filesOf } from '../mako/nodes.ts';
import { s3Client } from '../s3/client.ts';
import { Nemesis, SHARDS } from './nemesis.ts';
import { buckets, directory } from './spaces.ts';
import { type Place, Workload } from './workload.ts';

const [FOLDERS, BUCKETS] = [
  ['left', 'right'],
  ['plain', 'versioned'],
];
const CLIENTS_PER_GROUP = 4;
const SETTLING_MS = 600_000;

/** Every timer is short, so that collection, repair and drains race the clients all the time. */
export const SPEC = {
  shards: SHARDS.length,
  webapis: 2,
  keepers: 2,
  routers: 2,
  makos: 4,
  settings: {
    mako: { commitWindowMs: 1500 },
    keeper: {
      ...{
        graceMs: 500,
        deadAfterMs: 4000,
        scrubIntervalMs: 20_000,
        recordsPerSecond: 400,
        abandonUploadsAfterMs: 8000,
      },
      // Crashes here leave more orphans than there are objects.
      maxOrphanPct: 100,
    },
  },
};

export async function preparePlaces(cluster: Cluster): Promise<Place[]> {
  const [env, webapis] = await Promise.all([cluster.env(), cluster.instances('webapi')]);
  const s3 = s3Client(env);
  for (const folder of FOLDERS) await new MantaHttp(env).mkdir(`/local/stor/${folder}`);
  for (const Bucket of BUCKETS) {
    await s3.createBucket({ Bucket });
    const Statement = {
      Effect: 'Allow',
      Principal: '*',
      Action: 's3:*',
      Resource: `arn:aws:s3:::${Bucket}*`,
    };
    await s3.putBucketPolicy({ Bucket, Policy: JSON.stringify({ Statement }) });
  }
  await s3.putBucketVersioning({
    Bucket: 'versioned',
    VersioningConfiguration: { Status: 'Enabled' },
  });
  const viaManta = directory(
    webapis.map(({ url }) => url),
    env,
  );
  const viaS3 = buckets(webapis.map(({ ports }) => `http://127.0.0.1:${ports.s3Port}`));
  return [
    ...FOLDERS.map((container) => ({ space: viaManta, container })),
    ...BUCKETS.map((container) => ({ space: viaS3, container })),
  ];
}

interface Goal {
  seed: string;
  faults: number;
  /** Only those that get a definite answer count. */
  operations: number;

  /** How many groups of names are in use at a time, in each folder and bucket. */
  groups: number;
  onProgress?(workload: Workload, nemesis: Nemesis): void;
}

export async function runTrial(cluster: Cluster, goal: Goal) {
  const places = (await preparePlaces(cluster)).flatMap((place) =>
    Array<Place>(goal.groups).fill(place),
  );
  const workload = new Workload(places, goal.seed);
  const { moray, close } = await connectMoray(cluster);
  const nemesis = new Nemesis(cluster, moray, goal.seed);
  const { counts } = workload.history;
  let isCalm = false;
  // Faults keep pace with the operations, so that both reach their goals together.
  const isDue = () => nemesis.total / goal.faults <= counts.answered / goal.operations;
  const isEnough = () => {
    goal.onProgress?.(workload, nemesis);
    return nemesis.total >= goal.faults && counts.answered >= goal.operations;
  };
  await Promise.all([
    workload.run(CLIENTS_PER_GROUP * places.length, () => isCalm),
    nemesis.run(2, isDue, isEnough).finally(() => (isCalm = true)),
  ]);
  const operations = { ...counts };
  const ring = await waitFor(() => moray.getRing().then((now) => !now.goal && now), SETTLING_MS);
  await close();

  const unreadable = await workload.readAll(50);
  const violations = workload.violations();
  // The keepers must mend everything by themselves.
  const isWhole = async () => (await cluster.try('fsck', '--json')).status === 0;
  await waitFor(isWhole, SETTLING_MS).catch(() => undefined);
  const { objects, missingCopies, corruptCopies, lostObjects } = JSON.parse(
    (await cluster.try('fsck', '--json')).stdout,
  );
  const report = {
    ...{
      faults: nemesis.counts,
      ringVersion: ring.version,
      operations,
      names: workload.history.byName.size,
      objects,
    },
    ...{ violations, unreadable, missingCopies, corruptCopies, lostObjects },
  };
  const isSound = violations.length + unreadable.length + missingCopies + corruptCopies === 0;
  return {
    report: { ...report, blobsLeft: isSound ? await deleteEverything(cluster) : null },
    workload,
    nemesis,
  };
}

/** Resolves to the number of blobs and files that the makos still hold when they have had their time. */
async function deleteEverything(cluster: Cluster) {
  const env = await cluster.env();
  const [manta, s3] = [new MantaHttp(env), s3Client(env)];
  for (const folder of FOLDERS) {
    const path = `${manta.stor}/${folder}`;
    for (let names; (names = (await manta.get(`${path}?limit=64`)).names).length > 0;) {
      await Promise.all(names.map((name) => manta.delete(`${path}/${name}`)));
    }
  }
  for (const Bucket of BUCKETS) await emptyBucket(s3, Bucket);

  const makos = await cluster.instances('mako');
  const operator = new MantaHttp(await cluster.env('poseidon'));
  async function left() {
    // The keepers may archive a log at any time.
    await deleteObjectsUnder(operator, operator.stor);
    const counts = await Promise.all(
      makos.map(async (mako) => (await blobCount(mako)) + (await filesOf(mako)).length),
    );
    return counts.reduce((sum, count) => sum + count);
  }
  await waitFor(async () => (await left()) === 0, SETTLING_MS).catch(() => undefined);
  return left();
}

async function deleteObjectsUnder(manta: MantaHttp, directory: string) {
  for (const { name, type } of (await manta.get(directory)).lines) {
    const path = `${directory}/${name}`;
    await (type === 'directory' ? deleteObjectsUnder(manta, path) : manta.delete(path));
  }
}

async function emptyBucket(s3: S3, Bucket: string) {
  while (true) {
    const { Versions = [], DeleteMarkers = [] } = await s3.listObjectVersions({ Bucket });
    const Objects = [...Versions, ...DeleteMarkers].map(({ Key, VersionId }) => ({
      Key,
      VersionId,
    }));
    if (Objects.length === 0) return;
    await s3.deleteObjects({ Bucket, Delete: { Objects, Quiet: true } });
  }
}
