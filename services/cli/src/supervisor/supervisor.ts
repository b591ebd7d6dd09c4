import { createLogger, NamedError } from '@mobula/runtime';
import { createWriteStream } from 'node:fs';
import { chmod, mkdir } from 'node:fs/promises';
import type { Server } from 'node:net';
import type { DataDir } from '../cluster/data-dir.ts';
import { type Manifest, newManifest, readManifest, writeManifest } from '../cluster/manifest.ts';
import { type ClusterPlan, type InstancePlan, planCluster } from '../cluster/plan.ts';
import { Ports } from '../cluster/ports.ts';
import type { RunningCluster } from '../cluster/running-cluster.ts';
import { checkShardsStay, checkStoresStay, recordedPath } from '../cluster/safeguards.ts';
import { type Spec, specSchema } from '../cluster/spec.ts';
import { postgresLauncher } from '../postgres/server.ts';
import { type ClusterStatus, type ControlRequest, serveControl } from './control.ts';
import { serviceLauncher } from './service-launcher.ts';
import { Supervised } from './supervised.ts';

/** Each tier stops while the ones that it calls are still there to finish its work. */
const STOP_ORDER: InstancePlan['service'][][] = [
  ['webapi', 'keeper'],
  ['mako'],
  ['electric-moray'],
  ['moray'],
  ['postgres', 'binder'],
];

export interface StartOptions {
  /** Without one, the cluster keeps the spec that it had. */
  spec?: Spec;
  port?: number;
}

/** Runs a local cluster: one process per instance, restarted if it dies. */
export class Supervisor {
  private readonly ports = new Ports();
  private control: Server | undefined;
  private plan: ClusterPlan | undefined;
  private instances: Supervised[] = [];
  private preparing: Promise<Manifest> | undefined;
  private stopping: Promise<void> | undefined;

  /** `onDown` hears of a `mobula down`. */
  constructor(
    private readonly dataDir: DataDir,
    private readonly onDown: () => void,
  ) {}

  /** Resolves once every process is up. */
  async start(options: StartOptions): Promise<RunningCluster> {
    const manifest = await (this.preparing = this.prepare(options));
    if (this.stopping) throw new NamedError('SupervisorError', 'stopped while starting');

    let saved = Promise.resolve();
    const startOne = async (instance: Supervised) => {
      await instance.start();
      const { name, dataDir: directory } = instance.plan;
      const path = directory && recordedPath(this.dataDir, directory);
      if (!path || manifest.stores[name] === path) return;
      manifest.stores[name] = path;
      await (saved = saved.then(() => writeManifest(this.dataDir, manifest)));
    };
    await Promise.all(this.instances.map(startOne));
    return { ...this.status, dataDir: this.dataDir, secret: manifest.secret, spec: manifest.spec };
  }

  stop(): Promise<void> {
    return (this.stopping ??= (async () => {
      await this.preparing?.catch(() => undefined);
      for (const tier of STOP_ORDER) {
        const members = this.instances.filter(({ plan }) => tier.includes(plan.service));
        await Promise.all(members.map((instance) => instance.stop()));
      }
      this.ports.release();
      this.control?.close();
    })());
  }

  /** Whatever can be refused is refused here, before anything is stored. */
  private async prepare({ spec, port }: StartOptions): Promise<Manifest> {
    const { dataDir } = this;
    // Even the lock must not be put into a directory that is not ours.
    await readManifest(dataDir);
    this.control = await serveControl(dataDir, (request) => this.obey(request));

    // Only now, under the lock, can what the directory holds be trusted to stay so.
    const stored = await readManifest(dataDir);
    if (stored && spec) checkShardsStay(stored.spec, spec);
    const manifest = { ...(stored ?? newManifest(specSchema.parse({}))), ...(spec && { spec }) };
    this.plan = await planCluster(dataDir, manifest, this.ports, port);
    checkStoresStay(dataDir, manifest, this.plan.instances);

    if (!stored) await chmod(dataDir.root, 0o700);
    if (!stored || spec) await writeManifest(dataDir, manifest);
    await mkdir(dataDir.logs, { recursive: true });
    this.instances = this.supervise(this.plan.instances, manifest);
    return manifest;
  }

  private get status(): ClusterStatus {
    const { domain = '', resolvers = [] } = this.plan ?? {};
    const instances = this.instances.map((instance) => instance.status);
    return { supervisorPid: process.pid, domain, resolvers, instances };
  }

  private supervise(plans: InstancePlan[], manifest: Manifest): Supervised[] {
    const { dataDir } = this;
    const logFile = createWriteStream(dataDir.log('supervisor'), { flags: 'a' });
    // A full disk is no reason to stop supervising.
    logFile.on('error', () => undefined);
    const log = createLogger('supervisor', 'info', logFile);

    return plans.map((plan) => {
      const launcher =
        plan.service === 'postgres'
          ? postgresLauncher(plan, () => plan.name in manifest.stores)
          : serviceLauncher(plan);
      return new Supervised(plan, launcher, dataDir.log(plan.name), log);
    });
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
