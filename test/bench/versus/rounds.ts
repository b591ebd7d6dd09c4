/** Runs `mobula bench` on one side, and samples that side's processes while it measures. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { MOBULA } from '../../harness/run.ts';
import { type ByTier, cpuMicros, proportionalSetMiB, total } from './processes.ts';
import type { Side, SideName } from './sides.ts';
import type { Workload } from './workloads.ts';

/** A workload's first round also waits for the servers' compilers and caches. */
const WARMUP_SECONDS = { first: 5, later: 1 };
const LARGE_WRITE_WARMUP_SECONDS = { first: 1, later: 0 };
const LARGE_OBJECTS = 4;
/** Nothing is deleted between rounds, since one side's collector would slow the other's round. */
const MAX_ROUND_BYTES = '1g';
/** nginx lists a whole directory. */
const PAGE_KEYS = 1000;

export interface Round {
  side: SideName;
  workload: Workload;
  /** In the workload's unit. */
  score: number;
  p99Ms: number;
  ok: number;
  shed: number;
  /** Every failure but the 503s, in words. */
  failures: string[];
  cpuMicrosPerRequest: ByTier;
  generatorMicrosPerRequest: number;
  memoryMiB: ByTier;
}

export class Rounds {
  constructor(
    private readonly scratch: string,
    private readonly seconds: number,
    private readonly smallObjects: number,
    private readonly interrupt: AbortSignal,
  ) {}

  /** Writes the objects that the side's small reads use, unless they are there. */
  populate(side: Side, size = '4k', count = this.smallObjects) {
    return this.once(side, `${size}-${count}`, ['-d', size, '--objects', `${count}`]);
  }

  async run(side: Side, workload: Workload, first: boolean): Promise<Round> {
    const { operation, size, inFlight, unit } = workload;
    const fillsDisk = operation === 'write' && size === '64m';
    const warmups = fillsDisk ? LARGE_WRITE_WARMUP_SECONDS : WARMUP_SECONDS;
    const warmup = Math.min(warmups[first ? 'first' : 'later'], this.seconds);
    const args = [
      ...['-w', operation, '-c', `${inFlight}`, '--keep', await this.objectsFor(side, workload)],
      ...['--duration', `${this.seconds}`, '--warmup', `${warmup}`],
      ...(fillsDisk ? ['--bytes', MAX_ROUND_BYTES] : []),
    ];

    const cpu: ByTier[] = [];
    const memory: ByTier[] = [];
    const sampleMemory = () => memory.push(proportionalSetMiB(side.tiers));
    let halfway: NodeJS.Timeout | undefined;
    const result = await this.bench(side, args, (phase) => {
      cpu.push(cpuMicros(side.tiers));
      if (phase === 'measuring') halfway = setTimeout(sampleMemory, this.seconds * 500);
      else sampleMemory();
    }).finally(() => clearTimeout(halfway));

    const { ok, shed, perSecond, bytesPerSecond, latencyMs } = result.total;
    const [before, after] = cpu as [ByTier, ByTier];
    const spent = Object.entries(after).map(([tier, end]) => [tier, (end - before[tier]!) / ok]);
    const failures: Record<string, string>[] = result.failures;
    return {
      side: side.name,
      workload,
      score: { 'ops/s': perSecond, 'MB/s': bytesPerSecond / 1e6, ms: latencyMs.p50 }[unit],
      p99Ms: latencyMs.p99,
      ok,
      shed,
      failures: failures
        .filter(({ reason }) => reason !== 'HTTP 503')
        .map(({ count, reason, example }) => `${count} × ${reason} ${example}`.trim()),
      cpuMicrosPerRequest: Object.fromEntries(spent),
      generatorMicrosPerRequest: result.generator.cpuMicrosPerRequest,
      memoryMiB: memory.sort((a, b) => total(b) - total(a))[0]!,
    };
  }

  /** Writes go to a bucket of their own, so that every side reads from equally many objects. */
  private objectsFor(side: Side, { name, operation, size }: Workload) {
    if (operation === 'write') return this.once(side, name, ['-d', size, '--objects', '0']);
    if (size === '64m') return this.populate(side, size, LARGE_OBJECTS);
    if (operation === 'list' && side.name === 'nginx') return this.populate(side, size, PAGE_KEYS);
    return this.populate(side);
  }

  /** Returns the file that lists the objects. */
  private async once(side: Side, name: string, args: string[]) {
    const file = join(this.scratch, `${side.name}-${name}.json`);
    if (!existsSync(file)) await this.bench(side, [...args, '-n', '0', '--keep', file]);
    return file;
  }

  private async bench(side: Side, args: string[], onPhase?: (phase: unknown) => void) {
    this.interrupt.throwIfAborted();
    const child = spawn(process.execPath, [MOBULA, 'bench', ...side.args, ...args, '--json'], {
      env: side.env ?? {},
      stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
      signal: this.interrupt,
      killSignal: 'SIGKILL',
    });
    if (onPhase) child.on('message', onPhase);
    const [output] = await Promise.all([text(child.stdout!), once(child, 'close')]);
    if (output === '') throw new Error(`mobula bench failed on ${side.name}`);
    return JSON.parse(output);
  }
}
