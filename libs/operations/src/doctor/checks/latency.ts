/*
 * Where does the time go? A tier is slow whenever one behind it is, so this walks inwards from
 * webapi, and blames the deepest that accounts for most of the wait.
 */
import { shardsOf } from '../../state/describe.ts';
import { quantileMs } from '../../state/figures.ts';
import { trafficOf } from '../../state/traffic.ts';
import {
  counted,
  type Examination,
  gainOf,
  percent,
  skipped,
  type Verdict,
  type Watched,
} from '../examination.ts';
import type { Finding } from '../finding.ts';
import { busyShare, isSaturated } from './load.ts';

const QUANTILE = 0.9;
/** Fewer than this make no trend. */
const MIN_REQUESTS = 3;
/** A tier accounts for the slowness of the one in front if it takes this share of the time. */
const LIONS_SHARE = 0.5;

/** Instances that do the same work, and their latency over the window. */
interface Group {
  name: string;
  members: Watched[];
  tailMs: number;
  requests: number;
}

export function checkLatency(exam: Examination): Verdict {
  const outage = shardsOf(exam.now).find(({ isUp, vnodes }) => !isUp && vnodes !== 0);
  if (outage) return skipped(`every tier waits for ${outage.name}, which is down`);

  const morays = exam.watched('moray');
  const webapi = group('webapi', exam.watched('webapi'));
  const router = group('electric-moray', exam.watched('electric-moray'));
  const makos = exam.watched('mako').map((mako) => group(mako.name, [mako]));
  const shards = [...new Set(morays.map(({ name, shard = name }) => shard))].map((name) =>
    group(
      name,
      morays.filter((it) => (it.shard ?? it.name) === name),
    ),
  );

  /** The latency from which something behind `front` is to blame. */
  const barBehind = (front: Group, frontBarMs: number) =>
    front.tailMs > frontBarMs ? Math.min(exam.slowMs, LIONS_SHARE * front.tailMs) : exam.slowMs;
  const innerBarMs = barBehind(webapi, exam.slowMs);
  const slowMakos = makos.filter(({ tailMs }) => tailMs > innerBarMs);
  const slowShards = shards.filter(({ tailMs }) => tailMs > barBehind(router, innerBarMs));
  // One that is frozen reports no latency, and those who wait for it are not to blame.
  const isHeldUp = (...services: string[]) =>
    services.some((service) => exam.instances(service).some(({ health }) => health === 'frozen'));
  const isRouterSlow = router.tailMs > innerBarMs && slowShards.length === 0 && !isHeldUp('moray');

  const findings = [
    ...slowShards.map((shard) => slowShard(exam, shard, [webapi, router, shard])),
    ...slowMakos.map((mako) => slowMako(exam, mako, [webapi, mako])),
    ...(isRouterSlow ? [slowTier(exam, router, [webapi, router, ...shards])] : []),
  ];
  if (
    findings.length === 0 &&
    webapi.tailMs > exam.slowMs &&
    !isHeldUp('electric-moray', 'moray', 'mako')
  ) {
    findings.push(slowTier(exam, webapi, [webapi, router, ...makos]));
  }
  const summary = timings([webapi, router, ...shards, ...makos]).join(', ');
  return { findings, summary: summary ? `p90 at ${summary}` : 'too few requests to tell' };
}

function group(name: string, members: Watched[]): Group {
  const latency = trafficOf(members[0]?.service ?? '', gainOf(members))?.latency;
  const requests = latency?.count ?? 0;
  const tailMs = latency && requests >= MIN_REQUESTS ? quantileMs(latency, QUANTILE) : 0;
  return { name, members, tailMs, requests };
}

function timings(groups: Group[]): string[] {
  return groups
    .filter(({ requests }) => requests >= MIN_REQUESTS)
    .map(({ name, tailMs }) => `${name} ${Number(tailMs.toPrecision(2))} ms`);
}

function finding(
  exam: Examination,
  origin: Group,
  path: Group[],
  cause: string,
  remedy: string,
): Finding {
  const load = origin.members.map((it) => `${it.name} ${percent(busyShare(exam, it))}`);
  return {
    code: 'slow',
    severity: 'warning',
    subject: origin.name,
    summary: `latency starts at ${origin.name}: ${cause}`,
    evidence: [`p90: ${timings(path).join(', ')}`, `busy: ${load.join(', ')}`],
    remedy,
  };
}

/** The members that are far slower than the quickest, which the same work does not explain. */
function laggards({ members }: Group): string[] {
  const each = members.map((it) => group(it.name, [it])).filter(({ tailMs }) => tailMs > 0);
  const bestMs = Math.min(...each.map(({ tailMs }) => tailMs));
  return each.filter(({ tailMs }) => LIONS_SHARE ** 2 * tailMs > bestMs).map(({ name }) => name);
}

function slowTier(exam: Examination, tier: Group, path: Group[]): Finding {
  const slowest = laggards(tier).join(', ');
  if (slowest !== '') {
    const remedy = `Look at the CPU, memory and network of their machines, or restart ${slowest}.`;
    return finding(exam, tier, path, `only ${slowest} of its instances`, remedy);
  }
  if (tier.members.some((member) => isSaturated(exam, member))) {
    const remedy = 'Each instance uses about one core. Start more of them.';
    return finding(exam, tier, path, 'it is short of CPU', remedy);
  }
  const remedy =
    'Trace a slow request with "mobula trace". Suspect the network behind it, or a busy machine.';
  return finding(exam, tier, path, 'the tiers behind it are quick', remedy);
}

/** PostgreSQL reports no latency. It is to blame when all its morays are slow, and have CPU to spare. */
function slowShard(exam: Examination, shard: Group, path: Group[]): Finding {
  const { members } = shard;
  if (laggards(shard).length > 0 || members.some((member) => isSaturated(exam, member))) {
    return slowTier(exam, shard, path);
  }
  const remedy =
    'Look at its disk and at what else runs on it. If it is simply busy, "mobula shard add" spreads the names.';
  const found = finding(exam, shard, path, 'its PostgreSQL is slow', remedy);
  return { ...found, evidence: [...found.evidence, ...databaseSigns(members)] };
}

/** What the morays of one shard can tell of why it keeps them waiting. */
export function databaseSigns(morays: Watched[]): string[] {
  const figures = morays[0]?.figures;
  const locked = figures?.sum('pg_stat_activity_lock_waits') ?? 0;
  const oldestS = Math.floor(figures?.sum('pg_stat_activity_oldest_xact_seconds') ?? 0);
  const vacuumed = [...(figures?.by('pg_vacuum_running', 'relname') ?? [])].filter(([, is]) => is);
  return [
    locked > 0 && `${counted(locked, 'session')} waiting for a lock`,
    oldestS > 0 && `a transaction has been open for ${oldestS} s`,
    ...vacuumed.map(([table]) => `${table} is being vacuumed`),
  ].filter((line) => line !== false);
}

function slowMako(exam: Examination, mako: Group, path: Group[]): Finding {
  if (mako.members.some((member) => isSaturated(exam, member))) return slowTier(exam, mako, path);
  const remedy = `Check the disk. "mobula storage readonly ${mako.name}" keeps writes away from it meanwhile.`;
  return finding(exam, mako, path, 'its disk is slow', remedy);
}
