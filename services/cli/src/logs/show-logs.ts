import {
  describeObstacle,
  lastRecords,
  type ListedInstance,
  LogClient,
  type LogSource,
} from '@mobula/operations';
import {
  historyOnDisk,
  type LogFilter,
  type LogPlace,
  type LogRecord,
  MAX_PAGE_RECORDS,
  NamedError,
  readLog,
} from '@mobula/runtime';
import { setTimeout as sleep } from 'node:timers/promises';
import { instancesOf } from '../cluster/roster.ts';
import type { RunningCluster } from '../cluster/running-cluster.ts';
import { printable, printableJson } from '../output.ts';
import { formatRecord } from './format-record.ts';

const POLL_MS = 300;
const RELIST_MS = 2000;

const SUPERVISOR: ListedInstance = {
  ...{ name: 'supervisor', service: 'supervisor' },
  ...{ metricsUrl: null, presence: 'present' },
};

export interface LogView {
  /** Instances, services or shards. None means all. */
  names: string[];
  filter: LogFilter;
  lines: number;
  follow: boolean;
  json: boolean;
}

/** How far one instance's log has been shown. */
class Tail {
  private place: LogPlace | undefined;
  private isFailing = false;

  constructor(
    readonly name: string,
    /** It changes when the instance moves. */
    public source: LogSource,
  ) {}

  /** The last `count` records at first, and from then on those that are new. Undefined if it fails. */
  async read(filter: LogFilter, count: number): Promise<LogRecord[] | undefined> {
    try {
      const records = await (this.place ? this.readOn(filter) : this.readEnd(filter, count));
      this.isFailing = false;
      return records;
    } catch (error) {
      if (!this.isFailing)
        process.stderr.write(`mobula: ${printable(`${this.name} ${describeObstacle(error)}`)}\n`);
      this.isFailing = true;
      return undefined;
    }
  }

  private async readEnd(filter: LogFilter, count: number): Promise<LogRecord[]> {
    const { records, end } = await lastRecords(this.source, filter, count);
    this.place = end;
    return records;
  }

  private async readOn(filter: LogFilter): Promise<LogRecord[]> {
    const query = { filter, from: this.place, limit: MAX_PAGE_RECORDS };
    const { records, next } = await this.source.read({ ...query, direction: 'forward' });
    this.place = next;
    return records;
  }
}

/** Fails at the end if some log could not be read. With `follow`, it ends when its reader leaves. */
export async function showLogs(cluster: RunningCluster, view: LogView): Promise<void> {
  const { names, filter, lines, json } = view;
  const startedAt = Date.now();
  const list = async () => [
    ...(await instancesOf(cluster)()),
    ...(cluster.isSupervised ? [SUPERVISOR] : []),
  ];
  const tails = new Map<string, Tail>();

  /** Returns the tails that are new. */
  function update(instances: ListedInstance[]): Tail[] {
    return instances.flatMap((instance) => {
      const isWanted = names.length === 0 || namesOf(instance).some((name) => names.includes(name));
      const [source, known] = [isWanted && sourceOf(cluster, instance), tails.get(instance.name)];
      if (!source) return [];
      const tail = known ?? new Tail(instance.name, source);
      tail.source = source;
      tails.set(tail.name, tail);
      return known ? [] : tail;
    });
  }

  const instances = await list();
  requireKnown(names, instances);
  const first = update(instances);
  const ends = await Promise.all(first.map((tail) => tail.read(filter, lines)));
  const merged = ends.flatMap((records) => records ?? []).sort(byTime);
  if (lines > 0) await show(merged.slice(-lines), json);
  if (!view.follow) {
    if (ends.includes(undefined)) process.exitCode = 1;
    return;
  }

  const reader = new AbortController();
  process.stdout.once('error', () => reader.abort());
  async function follow(tail: Tail, conditions: LogFilter): Promise<void> {
    while (!reader.signal.aborted) {
      const records = (await tail.read(conditions, MAX_PAGE_RECORDS)) ?? [];
      await show(records, json);
      if (records.length < MAX_PAGE_RECORDS) await sleep(POLL_MS);
    }
  }
  const fromNowOn = { ...filter, since: startedAt };
  first.forEach((tail, i) => void follow(tail, ends[i] ? filter : fromNowOn));
  try {
    while (!reader.signal.aborted) {
      await sleep(RELIST_MS);
      for (const tail of update(await list())) void follow(tail, fromNowOn);
    }
  } finally {
    reader.abort();
  }
}

/** A supervisor's directory also has the logs of those that cannot be asked. */
function sourceOf(cluster: RunningCluster, instance: ListedInstance): LogSource | undefined {
  const { name, metricsUrl, presence } = instance;
  if (cluster.isSupervised && (metricsUrl === null || presence !== 'present'))
    return { read: (query) => readLog(historyOnDisk(cluster.dataDir.logs, name), query) };
  return metricsUrl === null || presence === 'withdrawn'
    ? undefined
    : new LogClient(metricsUrl, cluster.secret);
}

function namesOf({ name, service, shard }: ListedInstance): string[] {
  return shard === undefined ? [name, service] : [name, service, shard];
}

function requireKnown(names: string[], instances: ListedInstance[]): void {
  const known = new Set(instances.flatMap(namesOf));
  const unknown = names.find((name) => !known.has(name));
  if (unknown === undefined) return;
  const message = `there is no instance, service or shard ${unknown}; there are ${[...known].join(', ')}`;
  throw new NamedError('NoSuchInstanceError', message);
}

function byTime(a: LogRecord, b: LogRecord): number {
  return a.time < b.time ? -1 : Number(a.time > b.time);
}

/** Goes at the reader's pace. */
async function show(records: LogRecord[], json: boolean): Promise<void> {
  if (records.length === 0) return;
  const text = records.map((record) => `${json ? printableJson(record) : formatRecord(record)}\n`);
  await new Promise((resolve) => process.stdout.write(text.join(''), resolve));
}
