import type { NodeMode, StorageOrders } from '@mobula/mako-client';
import { NamedError } from '@mobula/runtime';
import { doubts, type StorageNode, sweepName, type SweepResult, type Tally } from '@mobula/store';
import { setTimeout as sleep } from 'node:timers/promises';
import type { StoreAccess } from '../cluster/store-access.ts';
import { formatBytes, print, printJson, printTable } from '../output.ts';
import { requestPass } from './follow.ts';

const POLL_MS = 100;
const MAX_REPORT_WAIT_MS = 15_000;

export async function listNodes({ store, operation }: StoreAccess, json: boolean): Promise<void> {
  const { nodes } = store.upkeep;
  await nodes.connect();
  const alarms = await doubts(store.upkeep, operation);
  const rows = nodes.listed.map(
    ({ id, isUp, mode, datacenter, percentUsed, availableBytes, record }) => ({
      ...{ name: id, datacenter, labels: record?.labels ?? {}, isUp, mode },
      ...{ percentUsed, availableBytes, blobs: record?.blobs, reportedAt: record?.timestamp },
      sweepAlarm: alarms.has(id) ? (alarms.get(id) ?? { blobs: null, bytes: null }) : null,
    }),
  );
  if (json) return printJson({ nodes: rows });

  printTable(
    ['NAME', 'DATACENTER', 'STATE', 'MODE', 'USED', 'AVAILABLE', 'BLOBS', 'LABELS'],
    rows.map((row) => [
      ...[row.name, row.datacenter, row.isUp ? 'up' : 'down', row.mode, `${row.percentUsed}%`],
      ...[formatBytes(row.availableBytes), row.blobs],
      Object.entries(row.labels)
        .map((pair) => pair.join('='))
        .join(',') || null,
    ]),
  );
  for (const [name, orphans] of alarms) print(`\n${describeAlarm(name, orphans)}`);
}

export async function findNode({ store }: StoreAccess, name: string): Promise<StorageNode> {
  const { nodes } = store.upkeep;
  await nodes.connect();
  const node = nodes.listed.find(({ id }) => id === name);
  if (node) return node;
  const names = nodes.listed.map(({ id }) => id).join(', ');
  throw new NamedError('StorageError', `there is no storage node ${name}; there are ${names}`);
}

/** Returns once the node obeys, if it is up. */
export async function setMode(
  access: StoreAccess,
  name: string,
  mode: NodeMode,
): Promise<StorageNode> {
  const node = await findNode(access, name);
  await order(access, name, { mode });
  const obeys = () => node.mode === mode && node.record?.acceptsBlobs === (mode === 'writable');
  await untilReported(access, name, () => !node.isUp || obeys() || node.mode === 'drained');
  return node;
}

export async function untilReported(
  { store }: StoreAccess,
  name: string,
  condition: () => boolean,
): Promise<void> {
  for (
    const deadline = Date.now() + MAX_REPORT_WAIT_MS;
    Date.now() < deadline;
    await sleep(POLL_MS)
  ) {
    await store.upkeep.nodes.refresh();
    if (condition()) return;
  }
  throw new NamedError('StorageError', `${name} has not reported in; see its log`);
}

export async function sweepNode(access: StoreAccess, name: string, force: boolean): Promise<void> {
  if (!(await findNode(access, name)).isUp) throw new NamedError('StorageError', `${name} is down`);
  if (force) await order(access, name, { sweepApprovedAt: Date.now() });
  const { held, alarm } = await requestPass<unknown, SweepResult>(
    access,
    sweepName(name),
    () => undefined,
  );
  if (alarm) throw new NamedError('StorageError', describeAlarm(name, alarm));
  print(`Swept ${name}, which held ${held.blobs} blobs`);
}

function order(
  { store, operation }: StoreAccess,
  name: string,
  orders: StorageOrders,
): Promise<void> {
  return store.upkeep.order(name, () => orders, operation);
}

/** Emptying or removing such a node would destroy what the alarm is there to keep. */
export async function requireNoDoubt(
  { store, operation }: StoreAccess,
  name: string,
): Promise<void> {
  const orphans = (await doubts(store.upkeep, operation)).get(name);
  if (orphans !== undefined) throw new NamedError('StorageError', describeAlarm(name, orphans));
}

export function describeAlarm(name: string, orphans: Tally | null): string {
  const finding = orphans
    ? `holds ${orphans.blobs} blobs (${formatBytes(orphans.bytes)}) that no record names, and that crashes do not explain`
    : 'has seen the metadata go back in time, and may hold blobs that no record names';
  return [
    `ALARM: ${name} ${finding}.`,
    'They are kept, in case the metadata is from an old backup.',
    `If they are truly not needed, run: mobula storage sweep ${name} --force`,
  ].join('\n');
}
