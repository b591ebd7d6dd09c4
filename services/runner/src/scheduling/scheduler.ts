/*
 * Keeps a runner's slots filled. A survey reads how all the jobs stand, and moves each on if it can. A
 * slot that comes free is filled at once, from what the last survey found.
 */
import type { Attempt, Job, Progress } from '@mobula/jobs';
import { repeat, type Repeating } from '@mobula/runtime';
import { backgroundOperation, mapConcurrently } from '@mobula/store';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Alarm, IDLE_PAUSE_MS } from '../alarm.ts';
import type { Presence } from '../presence.ts';
import type { InstancePool } from '../tasks/instance-pool.ts';
import { runAttempt, type Verdict } from '../tasks/run-attempt.ts';
import type { Workshop } from '../workshop.ts';
import { retire } from './archivist.ts';
import { type Contender, nextInTurn } from './fair-share.ts';
import { TaskSource } from './task-source.ts';

/** Surveys follow each other closely while a job is changing phase, and then ever less so. */
const MIN_PAUSE_MS = 25;
const MAX_PAUSE_MS = 1000;
/** Each pause is this much longer than the last, so one job that follows another starts promptly. */
const PAUSE_GROWTH = 1.5;
/** Tasks that others hold may come free with no change to the counts, as when their runner dies. */
const RELOOK_AFTER_MS = 1000;
const CHECK_CLAIMS_EVERY_MS = 2000;
const MAX_JOBS_IN_FLIGHT = 16;
const MAX_RETIRING = 2;
const FAILURES_PER_WARNING = 20;

interface LiveJob extends Contender {
  job: Job;
  source: TaskSource;
  isOver: boolean;
  /** The number of inputs at the last survey, and since when it has been so. */
  inputs: { count: number; since: number };
  /** How many tasks and retries there had been when a survey last sent it looking, and when that was. */
  looked: { count: number; at: number };
}

export class Scheduler {
  private readonly live = new Map<string, LiveJob>();
  private readonly attempts = new Map<Attempt, AbortController>();
  private readonly retiring = new Set<string>();
  private readonly underWay = new Set<Promise<void>>();
  private readonly checking: Repeating;
  private pauseMs = MIN_PAUSE_MS;
  private isStopping = false;

  constructor(
    private readonly workshop: Workshop,
    private readonly presence: Presence,
    private readonly alarm: Alarm,
    private readonly pool: InstancePool,
    private readonly onVerdict: (verdict: Verdict) => void,
  ) {
    this.track(this.keepSurveying(), 'stopped surveying the jobs');
    this.checking = repeat(
      CHECK_CLAIMS_EVERY_MS,
      () => this.checkClaims(),
      () => undefined,
    );
  }

  get running(): number {
    return this.attempts.size;
  }

  /** Gives back the tasks that are running. */
  async stop(): Promise<void> {
    this.isStopping = true;
    this.hurry();
    for (const wanted of this.attempts.values()) wanted.abort();
    await Promise.all([this.checking.stop(), ...this.underWay]);
    await this.pool.close();
  }

  private async keepSurveying(): Promise<void> {
    for (let failures = 0; !this.isStopping;) {
      let maxPauseMs = MAX_PAUSE_MS;
      try {
        await this.survey();
        if (this.live.size === 0) maxPauseMs = IDLE_PAUSE_MS;
        failures = 0;
      } catch (err) {
        if (++failures % FAILURES_PER_WARNING === 0)
          this.workshop.log.warn({ err }, 'cannot read the jobs');
      }
      await sleep(MIN_PAUSE_MS);
      await this.alarm.sleep(Math.min(this.pauseMs, maxPauseMs));
      this.pauseMs = Math.min(PAUSE_GROWTH * this.pauseMs, maxPauseMs);
    }
  }

  private hurry(): void {
    this.pauseMs = MIN_PAUSE_MS;
    this.alarm.ring();
  }

  private async survey(): Promise<void> {
    const due = await this.workshop.jobs.due(backgroundOperation());
    const liveIds = new Set(due.flatMap(({ id, isLive }) => (isLive ? id : [])));
    for (const [id, entry] of this.live) if (!liveIds.has(id)) this.drop(entry);
    for (const { id, isLive } of due) if (!isLive) this.retire(id);

    const live = due.filter(({ isLive }) => isLive);
    await mapConcurrently(live, MAX_JOBS_IN_FLIGHT, (progress) =>
      this.attend(progress).catch((err: unknown) => {
        this.workshop.log.warn({ err, job: progress.id }, 'cannot move a job on');
      }),
    );
    this.fillSlots();
  }

  private async attend(progress: Progress): Promise<void> {
    const { jobs, settings } = this.workshop;
    const operation = backgroundOperation();
    const entry = this.live.get(progress.id) ?? (await this.admit(progress));
    if (!entry) return;
    const count = progress.tasks + progress.retries;
    if (count !== entry.looked.count || Date.now() - entry.looked.at > RELOOK_AFTER_MS) {
      entry.wantsMore = progress.tasks - progress.tasksDone > entry.running;
      entry.looked = { count, at: Date.now() };
    }

    if (entry.inputs.count !== progress.inputs)
      entry.inputs = { count: progress.inputs, since: Date.now() };
    if (progress.inputEnded === 0 && Date.now() - entry.inputs.since > settings.idleInputMs) {
      await jobs.endInput(progress.id, operation);
    }
    if (await jobs.advance(entry.job, progress, operation)) this.hurry();
  }

  private async admit({ id, owner: account }: Progress): Promise<LiveJob | undefined> {
    const job = await this.workshop.jobs.find(id, backgroundOperation());
    if (!job) return undefined;
    const source = new TaskSource(job, this.workshop, this.presence);
    const share = { account, running: 0, servedAt: 0, wantsMore: false };
    const seen = { inputs: { count: 0, since: Date.now() }, looked: { count: 0, at: 0 } };
    const entry = { ...share, ...seen, job, source, isOver: false };
    this.live.set(id, entry);
    this.hurry();
    return entry;
  }

  /** Its slots count until its tasks are really gone. One that has committed may still tidy up. */
  private drop(entry: LiveJob): void {
    entry.isOver = true;
    entry.wantsMore = false;
    if (entry.running === 0) this.live.delete(entry.job.id);
    for (const [{ job }, wanted] of this.attempts) if (job === entry.job) wanted.abort();
  }

  private fillSlots(): void {
    while (!this.isStopping && this.presence.isFit) {
      const entry = nextInTurn([...this.live.values()], this.workshop.settings.slots);
      if (!entry) return;
      entry.running++;
      entry.servedAt = performance.now();
      this.track(this.useSlot(entry), 'cannot run a task');
    }
  }

  private async useSlot(entry: LiveJob): Promise<void> {
    const { count } = entry.looked;
    let hadTask = false;
    try {
      hadTask = await entry.source.withNext((attempt) => this.run(entry, attempt));
    } finally {
      entry.running--;
      // A finished task may have made another, or may have been the last of its phase.
      if (hadTask && !entry.wantsMore) this.hurry();
      // What a survey found meanwhile may have come too late for this look.
      entry.wantsMore = (hadTask || entry.looked.count !== count) && !entry.isOver;
      this.fillSlots();
    }
  }

  private async run(entry: LiveJob, attempt: Attempt): Promise<void> {
    const wanted = new AbortController();
    if (this.isStopping || entry.isOver) wanted.abort();
    this.attempts.set(attempt, wanted);
    try {
      this.onVerdict(await runAttempt(this.workshop, this.pool, attempt, wanted.signal));
    } finally {
      this.attempts.delete(attempt);
    }
  }

  /** A runner that was taken for dead stops the attempts that can no longer count. */
  private async checkClaims(): Promise<void> {
    const { tasks } = this.workshop.jobs;
    await Promise.all(
      [...this.attempts].map(async ([attempt, wanted]) => {
        if (!(await tasks.isHeld(attempt, backgroundOperation()))) wanted.abort();
      }),
    );
  }

  private retire(id: string): void {
    if (this.retiring.has(id) || this.retiring.size >= MAX_RETIRING || this.isStopping) return;
    this.retiring.add(id);
    const retired = retire(this.workshop, id).then(() => this.hurry());
    this.track(
      retired.finally(() => this.retiring.delete(id)),
      'cannot archive a job',
    );
  }

  private track(work: Promise<void>, complaint: string): void {
    const tracked = work
      .catch((err: unknown) => this.workshop.log.warn({ err }, complaint))
      .finally(() => this.underWay.delete(tracked));
    this.underWay.add(tracked);
  }
}
