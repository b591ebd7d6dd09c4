/** Runs webapi's own placement rules on a list of nodes, and stores nothing. */
import { asError, decodeText, NamedError, parseConfig, readTextFile } from '@mobula/runtime';
import { Affinity, chooseNode, hasRoom, placementSchema } from '@mobula/store';
import { buffer } from 'node:stream/consumers';
import * as z from 'zod';
import type { StoreAccess } from '../cluster/store-access.ts';
import { formatBytes, print, printJson, printTable } from '../output.ts';

const pollSchema = z.object({
  placement: placementSchema,
  nodes: z.array(
    z.object({
      name: z.string(),
      datacenter: z.string(),
      labels: z.record(z.string(), z.string()).default({}),
      mode: z.string().default('writable'),
      isUp: z.boolean().default(true),
      percentUsed: z.number().min(0).max(100),
      availableBytes: z.number().min(0),
      reportedAt: z.iso.datetime().optional(),
    }),
  ),
});

type Poll = z.output<typeof pollSchema>;

interface Trial {
  size: number;
  copies: number;
  trials: number;
  operator?: boolean;
  maxUtilization?: number;
}

export async function poll({ cluster, store }: StoreAccess): Promise<Poll> {
  const { nodes } = store.upkeep;
  await nodes.connect();
  return {
    placement: placementSchema.parse(cluster.spec.placement),
    nodes: nodes.listed.map(
      ({ id, datacenter, mode, isUp, percentUsed, availableBytes, record }) => ({
        ...{
          name: id,
          datacenter,
          labels: record?.labels ?? {},
          mode,
          isUp,
          percentUsed,
          availableBytes,
        },
        reportedAt: record && new Date(record.timestamp).toISOString(),
      }),
    ),
  };
}

export async function readPoll(file: string): Promise<Poll> {
  const source = file === '-' ? 'the input' : file;
  const text =
    file === '-' ? decodeText(await buffer(process.stdin), source) : await readTextFile(file);
  let input: unknown;
  try {
    input = JSON.parse(text);
  } catch (error) {
    const problem = `${source} is not the JSON of "mobula picker poll --json"`;
    throw new NamedError('ConfigError', `${problem}: ${asError(error).message}`);
  }
  return parseConfig(pollSchema, input, source);
}

export function printPoll(found: Poll, json: boolean): void {
  if (json) return printJson(found);
  const { maxUtilizationPct, maxOperatorUtilizationPct, affinity } = found.placement;
  print(
    `A node is full above ${maxUtilizationPct}%, and for operators above ${maxOperatorUtilizationPct}%`,
  );
  if (affinity.length > 0) print(`Affinity: ${affinity.join(', ')}`);
  printTable(
    ['DATACENTER', 'NODE', 'USED', 'AVAILABLE', 'REPORTED', 'TAKES BLOBS'],
    judge(found, 1, maxUtilizationPct).map((node) => [
      ...[node.datacenter, node.name, `${node.percentUsed}%`, formatBytes(node.availableBytes)],
      ...[node.reportedAt, node.obstacle === null ? 'yes' : `no: ${node.obstacle}`],
    ]),
  );
}

function judge({ placement, nodes }: Poll, size: number, limit: number) {
  const affinity = new Affinity(placement.affinity);
  return nodes.map((node) => {
    const labels = { ...node.labels, node: node.name, datacenter: node.datacenter };
    const candidate = { ...node, isSuspect: false, dislike: affinity.dislike(labels) };
    const obstacles = [
      node.mode !== 'writable' && node.mode,
      !affinity.allows(labels) && 'ruled out by affinity',
      !hasRoom(candidate, size, limit) &&
        (node.percentUsed > limit ? `over ${limit}% full` : 'too little room'),
      !node.isUp && 'down',
    ];
    return { ...candidate, obstacle: obstacles.find((it) => it !== false) ?? null };
  });
}

export function choose(found: Poll, { size, copies, trials, operator, maxUtilization }: Trial) {
  const { maxUtilizationPct, maxOperatorUtilizationPct } = found.placement;
  const limit =
    maxUtilization ?? Math.max(maxUtilizationPct, operator ? maxOperatorUtilizationPct : 0);
  const nodes = judge(found, size, limit).map((node) => ({ ...node, chosen: 0 }));
  const candidates = nodes.filter(({ obstacle }) => obstacle === null);
  const isPossible = candidates.length >= copies;

  for (let trial = 0; isPossible && trial < trials; trial++) {
    const holders: typeof nodes = [];
    for (
      let node;
      holders.length < copies && (node = chooseNode(candidates, holders, Math.random));
    ) {
      holders.push(node);
      node.chosen++;
    }
  }
  const shortage = `${copies} copies are wanted, but ${candidates.length} of ${nodes.length} nodes can take ${formatBytes(size)}`;
  return {
    ...{ size, copies, trials, problem: isPossible ? null : shortage },
    nodes: nodes.map(({ name, datacenter, obstacle, chosen }) => ({
      name,
      datacenter,
      obstacle,
      chosen,
    })),
  };
}

export function printChoice(choice: ReturnType<typeof choose>, json: boolean): void {
  if (json) return printJson(choice);
  const { nodes, problem, trials } = choice;
  printTable(
    ['DATACENTER', 'NODE', 'CANDIDATE', 'CHOSEN'],
    nodes.map(({ datacenter, name, obstacle, chosen }) => [
      ...[datacenter, name, obstacle === null ? 'yes' : `no: ${obstacle}`],
      chosen === 0 ? null : trials === 1 ? 'yes' : `${chosen} times`,
    ]),
  );
  if (problem !== null) print(`\nThe upload would fail: ${problem}`);
}
