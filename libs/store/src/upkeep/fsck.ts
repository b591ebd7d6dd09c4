/** Reads every copy of every object, as fast as the nodes allow. Safe beside any other work. */
import { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { mapConcurrently } from '../blobs/concurrently.ts';
import type { Extent } from '../blobs/content.ts';
import type { StorageNode } from '../blobs/storage-node.ts';
import type { Operation } from '../operation.ts';
import type { Holding } from './holdings.ts';
import { type CopyState, findCopy, isDamaged, verifyCopy } from './inspection.ts';
import type { Remedy } from './mender.ts';
import type { Upkeep } from './upkeep.ts';

const MAX_OBJECTS_IN_FLIGHT = 16;
const MAX_EXTENTS_IN_FLIGHT = 4;
const MAX_LISTED_PROBLEMS = 1000;

export interface Findings {
  /** Every version counts, and so does each part of an open upload. */
  objects: number;
  /** This includes the copies on nodes that did not answer. */
  missingCopies: number;
  corruptCopies: number;
  /** Objects of which some block could be read from no node. */
  lostObjects: number;
  /** Copies that no record names and that are not queued for collection. They are no damage. */
  orphanBlobs: number;
  repairedCopies: number;
  unreachableNodes: string[];
  /** The first of the bad copies. */
  problems: Problem[];
}

interface Problem {
  key: string;
  blobId: string;
  node: string;
  state: CopyState;
  isLost: boolean;
  repair?: string;
}

interface CheckOptions {
  repair: boolean;
  onProgress(findings: Findings): void;
}

export async function checkStore(
  upkeep: Upkeep,
  options: CheckOptions,
  operation: Operation,
): Promise<Findings> {
  const findings: Findings = {
    ...{ objects: 0, missingCopies: 0, corruptCopies: 0, lostObjects: 0, orphanBlobs: 0 },
    ...{ repairedCopies: 0, unreachableNodes: [], problems: [] },
  };
  await upkeep.nodes.connect();
  for await (const [holdings] of upkeep.holdings.walk(undefined, operation)) {
    await mapConcurrently(holdings, MAX_OBJECTS_IN_FLIGHT, async (holding) => {
      await checkObject(upkeep, holding, options.repair, findings, operation);
      findings.objects++;
      options.onProgress(findings);
    });
  }
  const { listed } = upkeep.nodes;
  findings.unreachableNodes = listed.flatMap((node) => (node.isUp ? [] : node.id));
  findings.orphanBlobs = await countOrphans(
    upkeep,
    listed.filter(({ isUp }) => isUp),
    operation,
  );
  return findings;
}

async function checkObject(
  upkeep: Upkeep,
  holding: Holding,
  repair: boolean,
  findings: Findings,
  operation: Operation,
): Promise<void> {
  const checked = await mapConcurrently(holding.extents, MAX_EXTENTS_IN_FLIGHT, async (extent) => {
    const copies = upkeep.nodes.named(extent.nodes).map(async (node) => {
      return { node: node.id, state: await verifyCopy(node, extent) };
    });
    return { extent, bad: (await Promise.all(copies)).filter(({ state }) => state !== 'good') };
  });
  if (checked.every(({ bad }) => bad.length === 0)) return;

  // What was deleted or moved since the walk read it is no damage.
  const current = (await upkeep.holdings.reread(holding, operation))?.value.content.extents ?? [];
  const nodesNow = new Map(current.map(({ blobId, nodes }) => [blobId, nodes.join()]));
  let isObjectLost = false;
  for (const { extent, bad } of checked) {
    if (bad.length === 0 || nodesNow.get(extent.blobId) !== extent.nodes.join()) continue;
    const remedy: Remedy = {
      extent,
      damaged: bad.flatMap(({ node, state }) => (isDamaged(state) ? node : [])),
      leaving: bad.flatMap(({ node, state }) => (isDamaged(state) ? [] : node)),
    };
    const [mended] = repair ? await upkeep.mender.mend(holding, [remedy], operation) : [];
    const hasGoodCopy = bad.length < extent.nodes.length || Boolean(mended?.done.length);
    const isLost = !hasGoodCopy && !(await canRead(upkeep, extent, operation));
    isObjectLost ||= isLost;

    for (const { node, state } of bad) {
      findings[state === 'corrupt' ? 'corruptCopies' : 'missingCopies']++;
      const isRepaired = mended !== undefined && (mended.done.includes(node) || !mended.problem);
      findings.repairedCopies += Number(isRepaired);
      if (findings.problems.length === MAX_LISTED_PROBLEMS) continue;
      const { blobId } = extent;
      const outcome = isRepaired ? 'done' : mended?.problem;
      findings.problems.push({
        key: holding.name.blobOwner,
        blobId,
        node,
        state,
        isLost,
        repair: outcome,
      });
    }
  }
  findings.lostObjects += Number(isObjectLost);
}

/** Copies that are damaged in different blocks still make a whole one. */
async function canRead({ blobs }: Upkeep, extent: Extent, operation: Operation): Promise<boolean> {
  const content = { layout: 'replicated' as const, size: extent.size, extents: [extent] };
  try {
    const bytes = await blobs.read(content, { start: 0, end: extent.size }, operation);
    if (bytes instanceof Readable) await finished(bytes.resume());
    return true;
  } catch {
    return false;
  }
}

/** Counts rather than matches, to stay in bounded memory. So it is exact only on a quiet cluster. */
async function countOrphans(
  upkeep: Upkeep,
  nodes: StorageNode[],
  operation: Operation,
): Promise<number> {
  let count = 0;
  for (const node of nodes) {
    for await (const [copies] of upkeep.inventory(node, { of: 'blobs' }, operation)) {
      count += copies.filter(({ standing }) => standing !== 'named').length;
    }
  }
  for await (const page of upkeep.garbage.under('', operation)) {
    const extents = page.flatMap(({ value }) => value.extents);
    await mapConcurrently(extents, MAX_OBJECTS_IN_FLIGHT, async (extent) => {
      for (const node of upkeep.nodes.named(extent.nodes)) {
        if ((await findCopy(node, extent)) === 'good') count--;
      }
    });
  }
  return Math.max(0, count);
}
