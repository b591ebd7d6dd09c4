/** CPU time and memory by tier, from Linux's /proc. */
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';

const MICROS_PER_TICK = 1e6 / Number(execFileSync('getconf', ['CLK_TCK'], { encoding: 'utf8' }));

/** Each of these pids' tier. Any other process is in the tier of its nearest ancestor here. */
export type Tiers = Map<number, string>;
export type ByTier = Record<string, number>;

/** Empty if the process has ended. */
function read(pid: number, file: string) {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch {
    return '';
  }
}

export function commandOf(pid: number) {
  return read(pid, 'comm').trim();
}

/** `ticks` includes the children that have ended, so that a tier's sum never falls. */
export function statOf(pid: number) {
  const text = read(pid, 'stat');
  const fields = text
    .slice(text.lastIndexOf(')') + 2)
    .split(' ')
    .map(Number);
  return { parent: fields[1] ?? 0, ticks: fields.slice(11, 15).reduce((a, b) => a + b, 0) };
}

function sumByTier(tiers: Tiers, valueOf: (pid: number, ticks: number) => number): ByTier {
  const pids = readdirSync('/proc').map(Number).filter(Number.isInteger);
  const stats = new Map(pids.map((pid) => [pid, statOf(pid)]));
  const tierOf = (pid = 0): string | undefined =>
    pid === 0 ? undefined : (tiers.get(pid) ?? tierOf(stats.get(pid)?.parent));

  const sums: ByTier = Object.fromEntries([...tiers.values()].map((tier) => [tier, 0]));
  for (const [pid, { ticks }] of stats) {
    const tier = tierOf(pid);
    if (tier) sums[tier]! += valueOf(pid, ticks);
  }
  return sums;
}

export function cpuMicros(tiers: Tiers): ByTier {
  return sumByTier(tiers, (_pid, ticks) => ticks * MICROS_PER_TICK);
}

export function proportionalSetMiB(tiers: Tiers): ByTier {
  const kibibytes = (pid: number) => /^Pss: +(\d+)/m.exec(read(pid, 'smaps_rollup'))?.[1] ?? 0;
  return sumByTier(tiers, (pid) => Number(kibibytes(pid)) / 1024);
}

export function total(values: ByTier) {
  return Object.values(values).reduce((a, b) => a + b, 0);
}
