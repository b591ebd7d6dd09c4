/*
 * Decides which chores this keeper does. All keepers read the same records; whoever first finds a
 * chore due takes a lease on it, and renews that each time that it saves its progress.
 */
import { asError, Counter, type Instance, repeat } from '@mobula/runtime';
import { backgroundOperation, type ChoreRecord } from '@mobula/store';
import { setMaxListeners } from 'node:events';
import type { Chore, Shift, Workshop } from './chore.ts';
import { RateLimit } from './rate-limit.ts';

const LEASE_MS = 8000;
const SAVE_EVERY_MS = 500;
/** Unless more are asked for. It is counted by kind, so that long sweeps hold up nothing else. */
const MAX_SHIFTS_OF_A_KIND = 4;
const PAUSE_AFTER_FAILURE_MS = 2000;
const LEISURE_SLOWDOWN = 10;

export class Rota {
  private readonly shifts = new Map<string, { end: AbortController; over: Promise<void> }>();
  private readonly restsUntil = new Map<string, number>();
  private readonly limits: Record<'records' | 'leisure' | 'scrub' | 'copy', RateLimit>;
  private readonly work: Counter<'what'>;

  constructor(
    private readonly workshop: Workshop,
    private readonly instance: Instance,
  ) {
    const { recordsPerSecond, scrubBytesPerSecond, copyBytesPerSecond } = workshop.settings;
    this.limits = {
      records: new RateLimit(recordsPerSecond),
      leisure: new RateLimit(recordsPerSecond / LEISURE_SLOWDOWN),
      scrub: new RateLimit(scrubBytesPerSecond),
      copy: new RateLimit(copyBytesPerSecond),
    };
    this.work = new Counter({
      name: 'keeper_work_total',
      help: 'What the chores have found and done.',
      labelNames: ['what'],
      registers: [instance.metrics],
    });
  }

  /** Starts a shift on each chore that is due and that nobody is at, the longest neglected first. */
  async assign(chores: Chore[], records: Map<string, ChoreRecord>): Promise<void> {
    const operation = backgroundOperation();
    const finishedAt = ({ name }: Chore) => records.get(name)?.last?.finishedAt ?? 0;
    for (const chore of chores.toSorted((a, b) => finishedAt(a) - finishedAt(b))) {
      const record = records.get(chore.name) ?? {};
      if (!this.hasTimeFor(chore.name, record) || !this.isFree(record)) continue;
      const isWanted = record.pass ?? record.isRequested;
      // One chore's shard being down must not hold up the others.
      const isDue =
        isWanted || (await Promise.resolve(chore.isDue(record.last, operation)).catch(() => false));
      if (!isDue) continue;

      const end = new AbortController();
      setMaxListeners(0, end.signal);
      const over = this.doShift(chore, record, end).finally(() => this.shifts.delete(chore.name));
      this.shifts.set(chore.name, { end, over });
    }
  }

  /** Resolves once each shift has come to a step where it can stop, and saved its progress. */
  async stop(): Promise<void> {
    const shifts = [...this.shifts.values()];
    for (const { end } of shifts) end.abort();
    await Promise.all(shifts.map(({ over }) => over));
  }

  private hasTimeFor(name: string, { isRequested, pass }: ChoreRecord): boolean {
    if (this.shifts.has(name) || Date.now() < (this.restsUntil.get(name) ?? 0)) return false;
    if (isRequested ?? pass?.wasRequested) return true;
    const alike = [...this.shifts.keys()].filter((other) => kindOf(other) === kindOf(name));
    return alike.length < MAX_SHIFTS_OF_A_KIND;
  }

  private isFree({ lease }: ChoreRecord): boolean {
    return !lease || lease.holder === this.workshop.settings.name || lease.until < Date.now();
  }

  private async doShift(chore: Chore, seen: ChoreRecord, end: AbortController): Promise<void> {
    const { chores } = this.workshop.store.upkeep;
    const holder = this.workshop.settings.name;
    const lease = () => ({ holder, until: Date.now() + LEASE_MS });
    const operation = backgroundOperation();
    const log = this.instance.log.child({ chore: chore.name, req_id: operation.requestId });

    function take(record: ChoreRecord): ChoreRecord {
      if (record.pass) return { lease: lease() };
      const pass = { startedAt: Date.now(), wasRequested: record.isRequested };
      return { lease: lease(), isRequested: undefined, pass };
    }
    async function save(changes: ChoreRecord): Promise<ChoreRecord | undefined> {
      const ifOurs = (record: ChoreRecord) =>
        record.lease?.holder === holder ? changes : undefined;
      const saved = await chores.update(chore.name, ifOurs, operation);
      if (!saved) end.abort();
      return saved;
    }

    try {
      const isStillOurs = (now: ChoreRecord) =>
        this.isFree(now) && now.last?.startedAt === seen.last?.startedAt;
      const { pass, last } =
        (await chores.update(
          chore.name,
          (now) => (isStillOurs(now) ? take(now) : undefined),
          operation,
        )) ?? {};
      if (!pass) return;

      const { startedAt, wasRequested } = pass;
      const { records, leisure, scrub, copy } = this.limits;
      const kind = kindOf(chore.name);
      const shift: Shift<unknown, unknown> = {
        ...{ progress: pass.progress, startedAt, last, operation, log },
        isAwaited: wasRequested ?? false,
        pace: (amount) => records.take(kind, amount, end.signal),
        paceLeisurely: (amount) => leisure.take(kind, amount, end.signal),
        paceScrub: (node, bytes) => scrub.take(node, bytes, end.signal),
        paceCopy: (node, bytes) => copy.take(node, bytes, end.signal),
        count: (what, amount = 1) => this.work.inc({ what }, amount),
      };
      const soFar = () => ({ startedAt, wasRequested, progress: shift.progress });
      const saving = repeat(
        SAVE_EVERY_MS,
        async () => {
          const saved = await save({ lease: lease(), pass: soFar() });
          if (saved?.isRequested) shift.isAwaited = true;
        },
        () => undefined,
      );
      try {
        const result = await chore.run(shift).finally(() => saving.stop());
        await save({
          lease: undefined,
          pass: undefined,
          last: { startedAt, finishedAt: Date.now(), result },
        });
      } catch (err) {
        const error = end.signal.aborted ? undefined : asError(err).message;
        await save({ lease: undefined, pass: { ...soFar(), error } });
        if (error !== undefined) throw err;
      }
    } catch (err) {
      log.warn({ err }, 'a chore was cut short, and will go on');
      this.restsUntil.set(chore.name, Date.now() + PAUSE_AFTER_FAILURE_MS);
    }
  }
}

/** `sweep/mako-1` is a `sweep`. */
function kindOf(name: string): string {
  return name.replace(/\/.*/s, '');
}
