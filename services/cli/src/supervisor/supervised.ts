import { asError, NamedError } from '@mobula/runtime';
import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { InstancePlan } from '../cluster/plan.ts';
import type { Endpoints } from './instance-messages.ts';
import type { SupervisorLogs } from './output.ts';

/** After this long, a process that was asked to stop is killed. */
const STOP_TIMEOUT_MS = 20_000;
const MIN_RESTART_DELAY_MS = 100;
const MAX_RESTART_DELAY_MS = 5000;
/** A process that has lived this long is restarted without the delay that its past has earned. */
const STEADY_AFTER_MS = 3000;

/** How to run one kind of process. */
export interface Launcher {
  stopSignal: NodeJS.Signals;
  prepare?(): Promise<void>;
  /** The process's output must be piped. */
  spawn(): ChildProcess;
  ready(child: ChildProcess): Promise<Endpoints>;
}

export interface InstanceStatus {
  name: string;
  service: string;
  state: 'starting' | 'running' | 'stopped';
  pid: number | null;
  url: string | null;
  metricsUrl: string | null;
  dataDir: string | null;
  ports: Record<string, number>;
  /** Why the last attempt to start it failed. */
  error?: string;
}

/** One instance, kept running from `start` until `stop`. */
export class Supervised {
  private child: ChildProcess | undefined;
  private endpoints: Endpoints | undefined;
  private isReady = false;
  private error: string | undefined;
  private keeping: { stopper: AbortController; done: Promise<void> } | undefined;

  constructor(
    readonly plan: InstancePlan,
    private readonly launcher: Launcher,
    private readonly logs: SupervisorLogs,
  ) {}

  get status(): InstanceStatus {
    const { name, service, dataDir = null } = this.plan;
    const { url = null, metricsUrl = null, ports = {} } = this.endpoints ?? {};
    const state = this.isReady ? 'running' : this.keeping ? 'starting' : 'stopped';
    const pid = this.child?.pid ?? null;
    return { name, service, state, pid, url, metricsUrl, dataDir, ports, error: this.error };
  }

  /** Resolves once the instance is ready. A failure of this first attempt is reported, not final. */
  async start(): Promise<void> {
    if (this.keeping?.stopper.signal.aborted) await this.keeping.done;
    if (!this.keeping) {
      const stopper = new AbortController();
      this.error = undefined;
      this.keeping = { stopper, done: this.keepRunning(stopper.signal) };
    }
    while (!this.isReady) {
      const { name, state, error } = this.status;
      if (error !== undefined) throw new NamedError('InstanceError', `${name}: ${error}`);
      if (state === 'stopped') throw new NamedError('InstanceError', `${name} was stopped`);
      await sleep(10);
    }
  }

  async stop(): Promise<void> {
    if (!this.keeping) return;
    const { stopper, done } = this.keeping;
    stopper.abort();
    this.child?.kill(this.launcher.stopSignal);
    this.child?.kill('SIGCONT');
    const impatience = setTimeout(() => this.child?.kill('SIGKILL'), STOP_TIMEOUT_MS);
    await done;
    clearTimeout(impatience);
  }

  private async keepRunning(stopped: AbortSignal): Promise<void> {
    let delayMs = MIN_RESTART_DELAY_MS;
    do {
      const startedAt = Date.now();
      const ending = await this.runOnce(stopped).catch((error: unknown) => {
        return (this.error = asError(error).message);
      });
      if (stopped.aborted) break;

      if (Date.now() - startedAt > STEADY_AFTER_MS) delayMs = MIN_RESTART_DELAY_MS;
      this.logs.own.warn({ member: this.plan.name, ending, delayMs }, 'restarting an instance');
      await sleep(delayMs, undefined, { signal: stopped }).catch(() => undefined);
      delayMs = Math.min(delayMs * 2, MAX_RESTART_DELAY_MS);
    } while (this.keeping?.stopper.signal.aborted === false);
    this.keeping = undefined;
  }

  /** Resolves, once the process has ended, to how it did. Rejects if it never became ready. */
  private async runOnce(stopped: AbortSignal): Promise<string> {
    await this.launcher.prepare?.();
    stopped.throwIfAborted();

    try {
      const child = (this.child = this.launcher.spawn());
      this.logs.relay(child, this.plan);
      const ended = once(child, 'exit').then(
        () => `ended with ${child.signalCode ?? `status ${child.exitCode ?? 0}`}`,
      );
      const outcome = await Promise.race([this.launcher.ready(child), ended]).catch(
        async (error: unknown) => {
          await ended;
          throw error;
        },
      );
      if (typeof outcome === 'string' || hasExited(child)) {
        throw new Error(`${await ended} while starting; see the logs in ${this.logs.logDir}`);
      }
      [this.endpoints, this.isReady, this.error] = [outcome, true, undefined];
      return await ended;
    } finally {
      [this.child, this.isReady] = [undefined, false];
    }
  }
}

export function hasExited({ exitCode, signalCode }: ChildProcess): boolean {
  return exitCode !== null || signalCode !== null;
}
