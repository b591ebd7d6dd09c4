/** Makes a cluster ready for a restore, and carries it out. */
import { serviceNames } from '@mobula/discovery';
import { asError, isNamed, NamedError, readTextFile } from '@mobula/runtime';
import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { DEFAULT_ACCOUNT, OPERATOR } from '../accounts/local-keys.ts';
import type { DataDir } from '../cluster/data-dir.ts';
import { type Manifest, readManifest, writeManifest } from '../cluster/manifest.ts';
import { type MetadataAccess, withMetadata } from '../cluster/metadata-access.ts';
import { findRunningCluster, type RunningCluster } from '../cluster/running-cluster.ts';
import { readSpec, specSchema } from '../cluster/spec.ts';
import { Supervisor } from '../supervisor/supervisor.ts';
import { isSecretOf } from './format.ts';
import { layOut } from './layout.ts';
import { OVERWRITE_HINT, type RestoreOptions, restoreShards } from './restore-shards.ts';
import { ShardClients } from './shard-clients.ts';
import type { VerifiedBackup } from './verify.ts';

export interface ClusterOptions extends RestoreOptions {
  spec?: string;
  secretFile?: string;
  newSecret?: boolean;
  shard?: string[];
}

/** Resolves to the cluster's makos, if its spec names them. */
export async function restore(
  dataDir: DataDir,
  backup: VerifiedBackup,
  options: ClusterOptions,
): Promise<string[] | undefined> {
  const running = await findRunningCluster(dataDir).catch((error: unknown) => {
    if (!isNamed(error, 'NotRunningError') || dataDir.isForDeployment) throw error;
  });
  if (!running) return restoreDataDir(dataDir, backup, options);
  if (running.isSupervised) throw refusal('the cluster is running; stop it with "mobula down"');
  await restoreDeployment(running, backup, options);
  return undefined;
}

/** Runs only the shards, and keeps `up` from starting the rest until the restore is finished. */
async function restoreDataDir(dataDir: DataDir, backup: VerifiedBackup, options: ClusterOptions) {
  if (options.shard) throw refusal('--shard is for a deployment; here the spec names the shards');
  const stored = await readManifest(dataDir);
  const given = options.spec === undefined ? undefined : await readSpec(options.spec);
  const spec = given ?? stored?.spec ?? specSchema.parse({});
  const shards = spec.shards.map(({ name }) => name);
  const secret = await chooseSecret(backup, stored?.secret, options);
  layOut(backup, shards, options.without ?? []);

  const overwrite = options.overwrite === true || stored?.restore === 'loading';
  const databases = Object.keys(stored?.stores ?? {}).filter((name) => /^postgres-/.test(name));
  const lost = databases.filter((name) => !existsSync(join(dataDir.instance(name), 'PG_VERSION')));
  if (lost.length > 0 && lost.length < databases.length && !overwrite) {
    const problem = `this cluster has lost only ${lost.join(', ')}, but a restore takes every shard back`;
    throw refusal(`${problem}; ${OVERWRITE_HINT}`);
  }
  function amend(manifest: Manifest): Manifest {
    const stores = Object.entries(manifest.stores).filter(([name]) => !lost.includes(name));
    return {
      ...manifest,
      ...(!stored && secret !== undefined && { secret }),
      ...((!stored || lost.length > 0) && { restore: manifest.restore ?? 'starting' }),
      stores: Object.fromEntries(stores),
    };
  }
  async function record(changes: Partial<Manifest>): Promise<void> {
    const manifest = await readManifest(dataDir);
    if (manifest) await writeManifest(dataDir, { ...manifest, ...changes });
  }

  const supervisor = new Supervisor(dataDir, () => undefined);
  try {
    const cluster = await supervisor.start({ spec: given, port: 0, restoring: amend });
    await withShards(cluster, (clients) =>
      restoreShards(clients, shards, backup, { ...options, overwrite }, async () => {
        await record({ restore: 'loading', secret: secret ?? cluster.secret });
        await distrustKeys(dataDir);
      }),
    );
    await record({ restore: undefined });
  } finally {
    await supervisor.stop();
  }
  return spec.makos.map(({ name }) => name);
}

/** Its morays must be running. A webapi or a keeper would act on what it remembers. */
async function restoreDeployment(
  cluster: RunningCluster,
  backup: VerifiedBackup,
  options: ClusterOptions,
): Promise<void> {
  if (options.spec !== undefined || options.secretFile !== undefined) {
    throw refusal('--spec and --secret-file are for a data directory; a deployment has its own');
  }
  await chooseSecret(backup, cluster.secret, options);
  await withShards(cluster, async (clients, access) => {
    await requireStopped(access, 'webapi', serviceNames.webapi);
    await requireStopped(access, 'keeper', serviceNames.metrics('keeper'));
    await requireStopped(access, 'runner', serviceNames.metrics('runner'));
    const shards = options.shard ?? (await shardsOf(access));
    await restoreShards(clients, shards, backup, options, () => distrustKeys(cluster.dataDir));
  });
}

async function requireStopped({ discovery }: MetadataAccess, service: string, srvName: string) {
  const watch = discovery.watch(srvName);
  await watch.refresh();
  if (watch.backends.length > 0) throw refusal(`a ${service} is running; stop them all first`);
}

async function shardsOf({ moray }: MetadataAccess): Promise<readonly string[]> {
  const { shards } = await moray.getRing().catch((error: unknown) => {
    throw refusal(`no router names the shards (${asError(error).message}); give --shard for each`);
  });
  return shards;
}

function withShards(
  cluster: RunningCluster,
  work: (clients: ShardClients, access: MetadataAccess) => Promise<void>,
): Promise<void> {
  return withMetadata(cluster, (access) => {
    const clients = new ShardClients(access);
    return work(clients, access).finally(() => clients.close());
  });
}

/** The secret that the cluster is to take on, if any. */
async function chooseSecret(
  backup: VerifiedBackup,
  current: string | undefined,
  { secretFile, newSecret }: ClusterOptions,
): Promise<string | undefined> {
  if (secretFile !== undefined) {
    const text = await readTextFile(secretFile);
    const secret = secretInManifest(text) ?? text.trim();
    if (isSecretOf(backup, secret)) return secret;
    throw refusal(`${secretFile} does not hold the secret of the cluster that was backed up`);
  }
  if (newSecret || (current !== undefined && isSecretOf(backup, current))) return undefined;
  throw refusal(
    'this cluster lacks the secret of the one that was backed up, so every S3 secret key would ' +
      'change; give it that secret (--secret-file takes the old cluster.json), or give --new-secret',
  );
}

function secretInManifest(text: string): string | undefined {
  try {
    const { secret } = JSON.parse(text) as { secret?: unknown };
    return typeof secret === 'string' ? secret : undefined;
  } catch {
    return undefined;
  }
}

/** The restored accounts may not know these keys. Without its public half, each is added again. */
async function distrustKeys(dataDir: DataDir): Promise<void> {
  for (const login of [OPERATOR, DEFAULT_ACCOUNT]) {
    await rm(`${dataDir.key(login)}.pub`, { force: true });
  }
}

function refusal(message: string): NamedError {
  return new NamedError('RestoreError', message);
}
