/** Refuses a start under which data that the cluster holds would go missing. */
import { NamedError } from '@mobula/runtime';
import { existsSync, readdirSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import type { DataDir } from './data-dir.ts';
import type { Manifest } from './manifest.ts';
import type { InstancePlan } from './plan.ts';
import type { Spec } from './spec.ts';

export function checkShardsStay({ shards: before }: Spec, { shards: after }: Spec): void {
  const namesIn = (shards: Spec['shards']) =>
    shards
      .map(({ name }) => name)
      .sort()
      .join(', ');
  if (namesIn(after) !== namesIn(before)) {
    throw refusal(
      `the spec has ${namesIn(after)}, but this cluster's names are spread over ${namesIn(before)}; ` +
        'list those by name, or change them with "mobula shard add" or "mobula shard remove"',
    );
  }
  for (const { name, postgres } of after) {
    if (
      (postgres === undefined) ===
      (before.find((old) => old.name === name)?.postgres === undefined)
    )
      continue;
    throw refusal(`the spec would move ${name} to another kind of PostgreSQL, without its data`);
  }
}

export function checkStoresStay(
  dataDir: DataDir,
  { stores, restore }: Manifest,
  plans: InstancePlan[],
): void {
  if (!restore && !existsSync(dataDir.manifest)) checkNoMakoIsTaken(dataDir, plans);
  for (const [name, recorded] of Object.entries(stores)) {
    const { service, dataDir: directory } = plans.find((plan) => plan.name === name) ?? {};
    if (!directory)
      throw refusal(`the spec leaves out ${name}, which may hold copies of objects; keep it`);
    if (existsSync(directory) && readdirSync(directory).length > 0) continue;

    const was = resolve(dataDir.root, recorded);
    if (directory !== was)
      throw refusal(`the data of ${name} is in ${was}; move it to ${directory} first`);
    if (service === 'postgres') throw lostDatabase(directory);
    if (existsSync(directory)) continue;
    throw refusal(
      `${directory} is missing; put it back, or if its copies are lost for good, create it empty`,
    );
  }
}

/**
 * A new cluster with an empty shard would take another's blobs for orphans. Shards of the operator's
 * own may hold their names already.
 */
function checkNoMakoIsTaken({ root }: DataDir, plans: InstancePlan[]): void {
  if (!plans.some(({ service }) => service === 'postgres')) return;
  for (const { service, dataDir: directory } of plans) {
    if (service !== 'mako' || !directory || !existsSync(join(directory, 'mako.json'))) continue;
    throw refusal(
      `${directory} belongs to an existing cluster, but ${root} would be a new one, without its names; ` +
        `give --data that cluster's directory, or "mobula restore" its backup first, or use an empty directory`,
    );
  }
}

export function checkNotRestoring({ root }: DataDir, { restore }: Manifest): void {
  if (restore) throw refusal(`a restore into ${root} is not finished; repeat "mobula restore"`);
}

/** Within the data directory a path is kept relative, so that the whole can be moved. */
export function recordedPath({ root }: DataDir, directory: string): string {
  const inside = relative(root, directory);
  return inside.startsWith('..') ? directory : inside;
}

export function lostDatabase(directory: string): NamedError {
  const problem = `${directory} is missing, and an empty shard would hide its objects`;
  return refusal(`${problem}; put it back, or restore it from a backup`);
}

function refusal(message: string): NamedError {
  return new NamedError('DataDirError', message);
}
