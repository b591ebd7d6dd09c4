import { advertisedAddress } from '@mobula/discovery';
import type { Holder, RunnerReport, Runners } from '@mobula/jobs/runners';
import { formatAddress, type Instance, Reporter } from '@mobula/runtime';
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Settings } from './config.ts';
import type { Sandbox } from './sandbox/sandbox.ts';

const REPORTS_PER_LEASE = 3;
const RETRY_MS = 250;
const FAILURES_PER_WARNING = 40;
/** Tasks that cannot be given back in this time are lost with the lease, which costs only a wait. */
const MAX_LEAVE_MS = 3000;

/** The other runners, at one moment. */
export interface Company {
  /** Its claims are free for the taking. */
  isGone(holder: Holder): boolean;
  hasRunner(node: string): boolean;
}

/** Keeps this runner's report fresh, and with it the leases on all of its tasks. */
export class Presence {
  readonly holder: Holder;
  /** Since when every report has got through, each in time. */
  private inTouchSince: number | undefined;
  private reportedAt = 0;
  private url: string | undefined;
  private obstacle: string | undefined = 'it is starting';
  private readonly leaving = new AbortController();
  private readonly reporting: Promise<void>;

  constructor(
    private readonly runners: Runners,
    private readonly sandbox: Sandbox,
    private readonly settings: Settings,
    private readonly instance: Instance,
  ) {
    this.holder = { runner: settings.name, incarnation: randomUUID() };
    new Reporter(instance.metrics).gauge(
      'runner_sandbox_usable',
      'Whether this runner can confine tasks. If not, its log says why.',
      () => Number(this.obstacle === undefined),
    );
    this.reporting = this.keepReporting();
  }

  /** It has a sandbox, and the others know of it. */
  get isFit(): boolean {
    return this.obstacle === undefined && this.inTouchSince !== undefined;
  }

  /** Read this after the claims that it is to judge, or a new runner would seem to be gone. */
  async company(): Promise<Company> {
    const reports = await this.runners.readAll();
    const now = Date.now();
    const { leaseMs } = this.settings;
    // After an outage every report is old, and their runners need time to renew them.
    const canJudge =
      now - (this.inTouchSince ?? now) > leaseMs / 2 && now - this.reportedAt < leaseMs;
    const byName = new Map(reports.map((report) => [report.runner, report]));
    const working = reports.filter(({ until, obstacle }) => until > now && obstacle === undefined);
    const nodes = new Set(working.map(({ node }) => node));
    return {
      isGone({ runner, incarnation }) {
        const report = byName.get(runner);
        return report?.incarnation !== incarnation || (canJudge && report.until <= now);
      },
      hasRunner: (node) => nodes.has(node),
    };
  }

  async leaveAfter(work: Promise<unknown>): Promise<void> {
    const leave = async () => {
      await work;
      this.leaving.abort();
      await this.reporting;
      await this.runners.report(this.report(0));
    };
    await Promise.race([leave(), sleep(MAX_LEAVE_MS, undefined, { ref: false })]).catch(() => null);
    this.leaving.abort();
  }

  private report(until: number): RunnerReport {
    const { holder, url, obstacle } = this;
    return { ...holder, node: this.settings.node, url, until, obstacle };
  }

  private async keepReporting(): Promise<void> {
    const { signal } = this.leaving;
    for (let failures = 0; !signal.aborted;) {
      try {
        if (this.obstacle !== undefined && failures === 0) await this.trySandbox();
        await this.renew();
        failures = 0;
      } catch (err) {
        this.inTouchSince = undefined;
        if (++failures % FAILURES_PER_WARNING === 0)
          this.instance.log.warn({ err }, 'cannot report');
      }
      const pauseMs = failures > 0 ? RETRY_MS : this.settings.leaseMs / REPORTS_PER_LEASE;
      await sleep(pauseMs, undefined, { signal }).catch(() => undefined);
    }
  }

  private async renew(): Promise<void> {
    const { leaseMs } = this.settings;
    if (this.inTouchSince === undefined) await this.runners.setUp();
    this.url ??= `http://${formatAddress(await advertisedAddress(this.settings), this.instance.metricsPort)}`;
    const startedAt = Date.now();
    await this.runners.report(this.report(startedAt + leaseMs));
    if (Date.now() - this.reportedAt > leaseMs) this.inTouchSince = undefined;
    this.inTouchSince ??= Date.now();
    this.reportedAt = startedAt;
  }

  /** Tried again with each report, so that installing what is missing needs no restart. */
  private async trySandbox(): Promise<void> {
    const obstacle = await this.sandbox.findObstacle();
    if (obstacle !== undefined && obstacle !== this.obstacle) {
      this.instance.log.warn({ obstacle }, 'there is no sandbox, so no task will run here');
    }
    this.obstacle = obstacle;
  }
}
