import { type Labels, type Registry, Reporter } from '@mobula/runtime';
import { type ChoreRecord, sweepName, type SweepResult, type Upkeep } from '@mobula/store';
import { HEAL, type HealResult } from './chores/heal.ts';

/** `records` gives the chores as they were last read, so every keeper reports much the same. */
export function reportChores(
  registry: Registry,
  { nodes }: Upkeep,
  records: () => Map<string, ChoreRecord>,
): void {
  const report = new Reporter(registry);
  const resultOf = (chore: string) => records().get(chore)?.last?.result;
  const eachNode = (read: (node: string) => number) => () =>
    nodes.listed.map(({ id }): [Labels, number] => [{ node: id }, read(id)]);

  report.gauge(
    'keeper_sweep_alarm_blobs',
    'The orphans on a node that are too many for the sweep to delete',
    eachNode((node) => (resultOf(sweepName(node)) as SweepResult | undefined)?.alarm?.blobs ?? 0),
  );
  report.gauge(
    'keeper_heal_failing',
    "1 if some of a node's copies could not be rebuilt, moved or looked at",
    eachNode((node) =>
      Number(node in ((resultOf(HEAL) as HealResult | undefined)?.problems ?? {})),
    ),
  );
  report.gauge('keeper_chore_failing', "1 if a chore's pass was cut short by an error", () =>
    [...records()].map(
      ([chore, { pass }]) => [{ chore }, Number(pass?.error !== undefined)] as const,
    ),
  );
}
