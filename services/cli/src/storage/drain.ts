import { HEAL, type HealProgress, type HealResult } from '@mobula/keeper';
import { NamedError } from '@mobula/runtime';
import type { ChoreRecord } from '@mobula/store';
import type { StoreAccess } from '../cluster/store-access.ts';
import { readOnlyNode, retract, warnOfNotices } from '../health/notices.ts';
import { print } from '../output.ts';
import { ProgressBar } from '../progress-bar.ts';
import { askSupervisor } from '../supervisor/control.ts';
import { follow } from './follow.ts';
import { findNode, requireNoDoubt, setMode } from './nodes.ts';

/** A pass may fail because a node restarts. This many in a row mean that it needs the operator. */
const MAX_FAILED_PASSES = 4;

export async function drainNode(access: StoreAccess, name: string): Promise<void> {
  const { nodes, chores } = access.store.upkeep;
  const node = await findNode(access, name);
  const total = node.record?.blobs ?? 0;
  const bar = new ProgressBar(`Draining ${name}`);
  let lastSeenAt = (await chores.read(HEAL, access.operation)).last?.startedAt;
  let [moved, failedPasses] = [0, 0];

  async function look({
    pass,
    last,
  }: ChoreRecord<HealProgress, HealResult>): Promise<true | undefined> {
    const { mended, problems, waitingFor } = last?.result ?? {};
    const problem = problems?.[name];
    if (last?.startedAt !== lastSeenAt) {
      lastSeenAt = last?.startedAt;
      moved += mended?.[name] ?? 0;
      failedPasses = problem === undefined ? 0 : failedPasses + 1;
      if (failedPasses > 0) await chores.request(HEAL, access.operation);
    }
    const done = moved + (pass?.progress?.mended[name] ?? 0);
    await nodes.refresh();
    if (node.mode === 'drained') {
      bar.finish(`${done} copies moved`);
      return true;
    }
    bar.show(
      done,
      total,
      `${done} copies moved${waitingFor && !pass ? `; waiting for ${waitingFor}` : ''}`,
    );
    if (node.mode === 'draining' && failedPasses < MAX_FAILED_PASSES) return undefined;

    bar.leave();
    const wayOut = `It stays closed to writes, and a keeper will keep trying. "mobula storage writable ${name}" calls that off.`;
    const reason =
      node.mode === 'draining'
        ? `${problem ?? ''}\nIf that object is lost for good, delete it.\n${wayOut}`
        : `it was made ${node.mode}`;
    throw new NamedError('StorageError', `${name} is not drained: ${reason}`);
  }

  if (node.mode !== 'drained') {
    await warnOfNotices(access);
    await requireNoDoubt(access, name);
    await setMode(access, name, 'draining');
    await chores.request(HEAL, access.operation);
    await follow(access, HEAL, look);
  }
  print(`${name} is drained. Take it out with: mobula storage remove ${name}`);
}

/** Takes a drained node out of the cluster. Its directory is left as it is. */
export async function removeNode(access: StoreAccess, name: string): Promise<void> {
  const { cluster, store, operation } = access;
  const node = await findNode(access, name);
  if (node.mode !== 'drained') {
    throw new NamedError(
      'StorageError',
      `objects may still need ${name}; first run: mobula storage drain ${name}`,
    );
  }
  await requireNoDoubt(access, name);
  if (cluster.isSupervised) await askSupervisor(cluster.dataDir, { command: 'remove-mako', name });
  else if (node.isUp) {
    const problem = `${name} is still running, and would join again as a new node`;
    throw new NamedError('StorageError', `${problem}; stop it for good, then repeat this`);
  }
  await store.upkeep.order(name, () => 'forget', operation);
  const directory = cluster.instances.find((instance) => instance.name === name)?.dataDir;
  print(`${name} is removed${directory ? `. You may delete ${directory}` : ''}`);
  await retract(access, readOnlyNode(name));
}
