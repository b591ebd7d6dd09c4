import { asError } from '@mobula/runtime';
import { formatBytes, print, printable, printJson, printTable } from '../output.ts';
import type { Topology } from './patroni.ts';
import type { ShardAccess } from './shard-access.ts';

interface ShardStatus {
  name: string;
  vnodes: number | null;
  state: 'up' | 'down';
  members: Topology['members'];
  frozen: Topology['frozen'];
  problems: string[];
}

/** Resolves to whether every shard is up. */
export async function showStatus(shards: ShardAccess[], json: boolean): Promise<boolean> {
  const statuses = await Promise.all(shards.map(statusOf));
  if (json) printJson({ shards: statuses });
  else printStatuses(statuses);
  return statuses.every(({ state }) => state === 'up');
}

async function statusOf(shard: ShardAccess): Promise<ShardStatus> {
  const problems = new Set<string>();
  const [trouble, topology] = await Promise.all([
    shard.trouble(),
    shard
      .patroni()
      .then((patroni) => patroni?.topology())
      .catch((error: unknown) => void problems.add(asError(error).message)),
  ]);
  if (trouble !== null) problems.add(trouble);
  if (topology && !topology.isStrict) {
    problems.add('Patroni needs both synchronous_mode and synchronous_mode_strict');
  }
  return {
    ...{ name: shard.name, vnodes: shard.vnodes, state: trouble === null ? 'up' : 'down' },
    ...{ members: topology?.members ?? [], frozen: topology?.frozen ?? null },
    problems: [...problems],
  };
}

function printStatuses(statuses: ShardStatus[]): void {
  printTable(
    ['SHARD', 'VNODES', 'STATE', 'FAILOVER'],
    statuses.map(({ name, vnodes, state, members, frozen }) => [
      ...[name, vnodes, state],
      frozen ? describeFreeze(frozen) : members.length > 0 ? 'automatic' : null,
    ]),
  );
  const rows = statuses.flatMap(({ name: shard, members }) =>
    members.map(({ name, role, state, timeline, lagBytes }) => [
      ...[shard, name, role, state, timeline],
      lagBytes === null ? null : formatBytes(lagBytes),
    ]),
  );
  if (rows.length > 0) {
    print('');
    printTable(['SHARD', 'MEMBER', 'ROLE', 'STATE', 'TIMELINE', 'LAG'], rows);
  }
  const notes = statuses.flatMap(({ name, problems }) => problems.map((it) => `${name}: ${it}`));
  if (notes.length > 0) print(['', ...notes.map(printable)].join('\n'));
}

export function describeFreeze({ reason, since }: NonNullable<Topology['frozen']>): string {
  return since === null ? 'frozen, with no reason given' : `frozen since ${since}: ${reason ?? ''}`;
}
