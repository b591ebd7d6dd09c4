/** The results as Markdown. Each figure is the median of its rounds, unless its table says not. */
import { type ByTier, total } from './processes.ts';
import type { Round } from './rounds.ts';
import { MOBULA_SIDES, type SideName, TITLES } from './sides.ts';
import type { Workload } from './workloads.ts';

export function figure(value: number) {
  const maximumFractionDigits = value >= 100 ? 0 : value >= 10 ? 1 : 2;
  return value.toLocaleString('en', { maximumFractionDigits });
}

export function median(values: number[]) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}

export function table(title: string, headings: string[], rows: string[][]) {
  const lines = [headings, headings.map(() => '---'), ...rows].map(
    (row) => `| ${row.join(' | ')} |`,
  );
  return `### ${title}\n\n${lines.join('\n')}`;
}

export function tables(all: Round[], workloads: Workload[], sides: SideName[]): string[] {
  const roundsOf = (workload: Workload, side: SideName) =>
    all.filter((round) => round.workload === workload && round.side === side);
  const typical = (rounds: Round[], pick: (round: Round) => number) => median(rounds.map(pick));

  const bySide = (title: string, cell: (rounds: Round[]) => string) =>
    table(
      title,
      ['Workload', ...sides.map((side) => TITLES[side])],
      workloads.map((load) => [load.title, ...sides.map((side) => cell(roundsOf(load, side)))]),
    );

  function speed(rounds: Round[]) {
    const scores = rounds.map(({ score }) => score);
    const range = ` (${figure(Math.min(...scores))} to ${figure(Math.max(...scores))})`;
    return `${figure(median(scores))} ${rounds[0]!.workload.unit}${rounds.length > 1 ? range : ''}`;
  }

  function ratios() {
    const ours = sides.filter((side) => MOBULA_SIDES.includes(side));
    if (!sides.includes('ceph') || ours.length === 0) return [];
    const rows = workloads.map((workload) => {
      const score = (side: SideName) => typical(roundsOf(workload, side), (round) => round.score);
      const sign = workload.unit === 'ms' ? -1 : 1;
      const times = (side: SideName) => `${figure((score(side) / score('ceph')) ** sign)}×`;
      return [workload.title, ...ours.map(times)];
    });
    return [
      table('Times as fast as Ceph', ['Workload', ...ours.map((side) => TITLES[side])], rows),
    ];
  }

  const tiersOf = (side: SideName) => Object.keys(roundsOf(workloads[0]!, side)[0]!.memoryMiB);

  function cpu(side: SideName) {
    const rows = workloads.map((workload) => {
      const cell = (pick: (round: Round) => number) =>
        figure(typical(roundsOf(workload, side), pick));
      return [
        workload.title,
        ...tiersOf(side).map((tier) => cell((round) => round.cpuMicrosPerRequest[tier]!)),
        cell((round) => total(round.cpuMicrosPerRequest)),
        cell((round) => round.generatorMicrosPerRequest),
      ];
    });
    const headings = ['Workload', ...tiersOf(side), 'All tiers', 'Load generator'];
    return table(`CPU per successful request, in µs: ${TITLES[side]}`, headings, rows);
  }

  const peak = (rounds: Round[]): ByTier =>
    rounds.map(({ memoryMiB }) => memoryMiB).sort((a, b) => total(b) - total(a))[0]!;
  const peaks = sides.map((side) => {
    const tiers = peak(all.filter((round) => round.side === side));
    const parts = Object.entries(tiers).map(([tier, size]) => `${tier} ${size.toFixed(0)}`);
    return [TITLES[side], figure(total(tiers)), parts.join(', ')];
  });

  const troubles = all
    .filter(({ shed, failures }) => shed > 0 || failures.length > 0)
    .map(({ workload, side, ok, shed, failures }) => [
      ...[workload.title, TITLES[side], figure(ok), figure(shed)],
      failures.join('; ').replace(/[\s|]+/g, ' '),
    ]);
  const troubleHeadings = ['Workload', 'Side', 'Succeeded', '503s', 'Other failures'];

  return [
    bySide('Rate, or median latency', speed),
    ...ratios(),
    bySide('99th percentile latency, in ms', (rounds) => figure(typical(rounds, (r) => r.p99Ms))),
    bySide('Highest proportional set size, in MiB', (rounds) => figure(total(peak(rounds)))),
    table('That memory at its peak, in MiB', ['Side', 'All tiers', 'By tier'], peaks),
    ...sides.map(cpu),
    troubles.length > 0
      ? table('Rounds with failed requests', troubleHeadings, troubles)
      : 'No request failed or was shed.',
  ];
}
