/*
 * Looks at a whole cluster once. It is needed most when the cluster is broken, so each part is read
 * on its own and against a deadline, and whatever cannot be read is a gap and not a failure.
 */
import { STORAGE_BUCKET, type StorageRecord } from '@mobula/mako-client';
import { isMorayError, type MorayClient } from '@mobula/moray-client';
import type { Ring } from '@mobula/ring';
import { asError } from '@mobula/runtime';
import {
  backgroundOperation,
  type ChoreRecord,
  mapConcurrently,
  type Placement,
  type Store,
} from '@mobula/store';
import {
  compareInstances,
  type InstanceSource,
  type ListedInstance,
} from '../instances/listed-instance.ts';
import { promptly } from './deadline.ts';
import { probe, type Probed } from './probe.ts';

const MAX_NODES = 1000;
const MAX_PROBES_IN_FLIGHT = 256;

/** What the cluster keeps about itself. A part is absent if it has never been read. */
export interface Records {
  ring?: Ring;
  storage?: StorageRecord[];
  chores?: Map<string, ChoreRecord>;
  /** For the first few blobs in the repair queue: how often repair has tried. */
  repairs?: { blobId: string; attempts: number }[];
}

export interface Observation extends Records {
  /** Epoch milliseconds. */
  at: number;
  placement: Placement;
  instances: Probed[];
  /** Why a read through a router to every shard failed, if it did. */
  metadataProblem?: string;
  /** By part: why it could not be read. It is then as it was last seen. */
  gaps: Partial<Record<keyof Records | 'instances', string>>;
}

export interface ObserverOptions {
  instances: InstanceSource;
  moray: MorayClient;
  store: Store;
  placement: Placement;
}

export class Observer {
  private records: Records = {};

  constructor(private readonly options: ObserverOptions) {}

  async observe(): Promise<Observation> {
    const { moray, placement } = this.options;
    const at = Date.now();
    const gaps: Observation['gaps'] = {};
    const [probed, metadataProblem] = await Promise.all([
      this.options.instances().then(probeAll, (error: unknown) => {
        gaps.instances = explain(error);
        return [];
      }),
      promptly(() => moray.ping({ deep: true })).then(() => undefined, explain),
      this.readRecords(gaps),
    ]);
    const instances = reconcile(probed, this.records);
    return { ...this.records, at, placement, instances, metadataProblem, gaps };
  }

  private async readRecords(gaps: Observation['gaps']): Promise<void> {
    const { moray, store } = this.options;
    const operation = backgroundOperation();
    const read = <Part extends keyof Records>(part: Part, get: () => Promise<Records[Part]>) =>
      promptly(get).then(
        (value) => void (this.records = { ...this.records, [part]: value }),
        (error: unknown) => {
          // A cluster with no webapi or no mako lacks their tables.
          const isMissing = isMorayError(asError(error).cause ?? error, 'BucketNotFoundError');
          if (!isMissing) gaps[part] = explain(error);
        },
      );

    await Promise.all([
      read('ring', () => moray.getRing()),
      read('storage', async () => {
        const rows = await moray.scan<StorageRecord>(STORAGE_BUCKET, {
          prefix: '',
          limit: MAX_NODES,
        });
        return rows.flatMap((row) => ('key' in row ? row.value : []));
      }),
      read('chores', () => store.upkeep.chores.readAll(operation)),
      read('repairs', async () =>
        (await store.upkeep.damage.next(operation)).map(({ value: { extent, attempts } }) => {
          return { blobId: extent.blobId, attempts };
        }),
      ),
    ]);
  }
}

export function probeAll(instances: ListedInstance[]): Promise<Probed[]> {
  return mapConcurrently(instances, MAX_PROBES_IN_FLIGHT, probe);
}

/**
 * A binder remembers makos and morays that have since been removed, and after a restart knows of no
 * mako that was dead already. The storage table and the ring say which ones the cluster needs.
 */
function reconcile(probed: Probed[], { ring, storage }: Records): Probed[] {
  const nodes = storage?.map(({ manta_storage_id: name }) => name);
  const shards = ring && [...ring.shards, ...(ring.goal ?? [])];
  const isRemoved = ({ name, service, shard, presence }: Probed) =>
    presence !== 'present' &&
    (service === 'mako' ? nodes?.includes(name) : shard && shards?.includes(shard)) === false;

  // A DNS server of the operator's own need not list metrics at all.
  const listsMakos = probed.some(({ service }) => service === 'mako' || service === 'binder');
  const unlisted = (listsMakos ? (nodes ?? []) : [])
    .filter((node) => !probed.some(({ name }) => name === node))
    .map((name): Probed => {
      const problem = 'it is in the storage table, but not in DNS';
      return {
        name,
        service: 'mako',
        metricsUrl: null,
        presence: 'silent',
        health: 'down',
        problem,
      };
    });
  return [...probed.filter((it) => !isRemoved(it)), ...unlisted].sort(compareInstances);
}

/** The store words an error for a client. Its cause has what an operator wants. */
function explain(thrown: unknown): string {
  const error = asError(thrown);
  return asError(error.cause ?? error).message;
}
