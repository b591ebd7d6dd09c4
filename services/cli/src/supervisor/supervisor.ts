import { NamedError } from '@mobula/runtime';
import { chmod } from 'node:fs/promises';
import type { Server } from 'node:net';
import type { DataDir } from '../cluster/data-dir.ts';
import { type Manifest, newManifest, readManifest, writeManifest } from '../cluster/manifest.ts';
import { type ClusterPlan, type InstancePlan, planCluster } from '../cluster/plan.ts';
import { Ports } from '../cluster/ports.ts';
import { reshape, type Reshaping } from '../cluster/reshaping.ts';
import type { RunningCluster } from '../cluster/running-cluster.ts';
import {
  checkNotRestoring,
  checkShardsStay,
  checkStoresStay,
  recordedPath,
} from '../cluster/safeguards.ts';
import { type Spec, specSchema } from '../cluster/spec.ts';
import { postgresLauncher } from '../postgres/server.ts';
import { type ClusterStatus, type ControlRequest, serveControl } from './control.ts';
import { SupervisorLogs } from './output.ts';
import { serviceLauncher } from './service-launcher.ts';
import { Supervised } from './supervised.ts';

/** Each tier stops while the ones that it calls are still there to finish its work. */
const STOP_ORDER: InstancePlan['service'][][] = [
  ['runner'],
  ['webapi', 'keeper'],
  ['mako'],
  ['electric-moray'],
  ['moray'],
  ['postgres', 'binder'],
];

const NEEDED_TO_RESTORE: InstancePlan['service'][] = ['binder', 'postgres', 'moray'];

export interface StartOptions {
  /** Without one, the cluster keeps the spec that it had. */
  spec?: Spec;
  port?: number;
  /** Starts only the shards, under the manifest that this returns. */
  restoring?: (manifest: Manifest) => Manifest;
}

/** Runs a local cluster: one process per instance, restarted if it dies. */
export class Supervisor {
  private readonly ports = new Ports();
  private control: Server | undefined;
  private plan: ClusterPlan | undefined;
  private instances: Supervised[] = [];
  private preparing: Promise<Manifest> | undefined;
  private stopping: Promise<void> | undefined;
  private reshaping = Promise.resolve();
  private saving = Promise.resolve();
  private readonly logs: SupervisorLogs;

  /** `onDown` hears of a `mobula down`. */
  constructor(
    private readonly dataDir: DataDir,
    private readonly onDown: () => void,
  ) {
    this.logs = new SupervisorLogs(dataDir.logs);
  }

  /** Resolves once every process is up. */
  async start(options: StartOptions): Promise<RunningCluster> {
    const manifest = await (this.preparing = this.prepare(options));
    if (this.stopping) throw new NamedError('SupervisorError', 'stopped while starting');

    await Promise.all(this.instances.map((instance) => this.launch(instance, manifest)));
    const { secret, spec } = manifest;
    return { ...this.status, dataDir: this.dataDir, isSupervised: true, secret, spec };
  }

  stop(): Promise<void> {
    return (this.stopping ??= (async () => {
      await this.preparing?.catch(() => undefined);
      await this.reshaping;
      for (const tier of STOP_ORDER) {
        const members = this.instances.filter(({ plan }) => tier.includes(plan.service));
        await Promise.all(members.map((instance) => instance.stop()));
      }
      this.ports.release();
      this.control?.close();
    })());
  }

  /** Whatever can be refused is refused here, before anything is stored. */
  private async prepare({ spec, port, restoring }: StartOptions): Promise<Manifest> {
    const { dataDir } = this;
    // Even the lock must not be put into a directory that is not ours.
    await readManifest(dataDir);
    this.control = await serveControl(dataDir, (request) => this.obey(request));

    // Only now, under the lock, can what the directory holds be trusted to stay so.
    const stored = await readManifest(dataDir);
    if (stored && spec) checkShardsStay(stored.spec, spec);
    if (stored && !restoring) checkNotRestoring(dataDir, stored);
    const found = { ...(stored ?? newManifest(specSchema.parse({}))), ...(spec && { spec }) };
    const manifest = restoring?.(found) ?? found;
    this.plan = await planCluster(dataDir, manifest, this.ports, port);
    checkStoresStay(dataDir, manifest, this.plan.instances);
    const instances = this.plan.instances
      .filter(({ service }) => !restoring || NEEDED_TO_RESTORE.includes(service))
      .map((plan) => this.supervise(plan, manifest));

    if (!stored) await chmod(dataDir.root, 0o700);
    if (!stored || spec || restoring) await writeManifest(dataDir, manifest);
    this.logs.own.info({ instances: this.plan.instances.length }, 'starting');
    this.instances = instances;
    return manifest;
  }

  private get status(): ClusterStatus {
    const { domain = '', resolvers = [] } = this.plan ?? {};
    const instances = this.instances.map((instance) => instance.status);
    return { supervisorPid: process.pid, domain, resolvers, instances };
  }

  private supervise(plan: InstancePlan, manifest: Manifest): Supervised {
    const launcher =
      plan.service === 'postgres'
        ? postgresLauncher(plan, () => plan.name in manifest.stores)
        : serviceLauncher(plan);
    return new Supervised(plan, launcher, this.logs);
  }

  /** Starts an instance, and remembers where it keeps data. */
  private async launch(instance: Supervised, manifest: Manifest): Promise<void> {
    await instance.start();
    const { name, dataDir: directory } = instance.plan;
    const path = directory && recordedPath(this.dataDir, directory);
    if (!path || manifest.stores[name] === path) return;
    manifest.stores[name] = path;
    await this.save(manifest);
  }

  private save(manifest: Manifest): Promise<void> {
    const saved = this.saving.then(() => writeManifest(this.dataDir, manifest));
    this.saving = saved.catch(() => undefined);
    return saved;
  }

  /** The spec is saved before a new instance can store anything, and taken back if it fails to start. */
  private async reshape(change: Reshaping): Promise<void> {
    const manifest = await this.preparing;
    if (!manifest || this.stopping)
      throw new NamedError('SupervisorError', 'the cluster is stopping');
    const before = manifest.spec;
    const added = await this.adopt(reshape(before, change), manifest);
    try {
      await Promise.all(added.map((instance) => this.launch(instance, manifest)));
    } catch (error) {
      if (!added.some(({ plan }) => plan.name in manifest.stores))
        await this.adopt(before, manifest);
      throw error;
    }
  }

  /** Stops the instances that a spec leaves out, and returns those that it adds. */
  private async adopt(spec: Spec, manifest: Manifest): Promise<Supervised[]> {
    const running = this.instances.map(({ plan }) => plan);
    const { instances: plans } = await planCluster(
      this.dataDir,
      { ...manifest, spec },
      this.ports,
      0,
      running,
    );
    const isPlanned = (name: string) => plans.some((plan) => plan.name === name);
    const removed = this.instances.filter(({ plan }) => !isPlanned(plan.name));
    await Promise.all(removed.map((instance) => instance.stop()));

    manifest.spec = spec;
    manifest.stores = Object.fromEntries(
      Object.entries(manifest.stores).filter(([name]) => isPlanned(name)),
    );
    await this.save(manifest);
    const fresh = plans.filter(({ name }) => !running.some((plan) => plan.name === name));
    const added = fresh.map((plan) => this.supervise(plan, manifest));
    this.instances = [
      ...this.instances.filter((instance) => !removed.includes(instance)),
      ...added,
    ];
    return added;
  }

  private async obey(request: ControlRequest): Promise<ClusterStatus> {
    if ('instance' in request) {
      const instance = this.named(request.instance);
      if (request.command !== 'start') await instance.stop();
      if (this.stopping) throw new NamedError('SupervisorError', 'the cluster is stopping');
      if (request.command !== 'stop') await instance.start();
    } else if (request.command === 'down') {
      this.onDown();
      await this.stop();
    } else if (request.command !== 'status') {
      const done = this.reshaping.then(() => this.reshape(request));
      this.reshaping = done.catch(() => undefined);
      await done;
    }
    return this.status;
  }

  private named(name: string): Supervised {
    const instance = this.instances.find(({ plan }) => plan.name === name);
    if (instance) return instance;
    const names = this.instances.map(({ plan }) => plan.name).join(', ');
    throw new NamedError('SupervisorError', `there is no instance ${name}; there are ${names}`);
  }
}
