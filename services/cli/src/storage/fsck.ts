import { checkStore, doubts, type Findings } from '@mobula/store';
import type { StoreAccess } from '../cluster/store-access.ts';
import { print, printJson, printTable } from '../output.ts';
import { ProgressBar } from '../progress-bar.ts';
import { describeAlarm } from './nodes.ts';

/** Tells whether the store is whole by the end. */
export async function fsck(
  { store, operation }: StoreAccess,
  { repair = false, json = false }: { repair?: boolean; json?: boolean },
): Promise<boolean> {
  const { objects: total } = await store.accounting.usageOf(undefined, operation);
  const bar = json ? undefined : new ProgressBar('Reading every copy');
  const onProgress = ({ objects }: Findings) => bar?.show(objects, total, `${objects} objects`);
  const findings = await checkStore(store.upkeep, { repair, onProgress }, operation);
  bar?.finish(`${findings.objects} objects`);

  const remaining = findings.missingCopies + findings.corruptCopies - findings.repairedCopies;
  const alarms = await doubts(store.upkeep, operation);
  if (json) printJson({ ...findings, alarmedNodes: [...alarms.keys()] });
  else {
    report(findings, remaining, repair);
    for (const [name, orphans] of alarms) print(`\n${describeAlarm(name, orphans)}`);
  }
  return remaining === 0;
}

function report(findings: Findings, remaining: number, hasRepaired: boolean): void {
  const { problems, unreachableNodes, missingCopies, corruptCopies, lostObjects } = findings;
  if (problems.length > 0) {
    const rows = problems.map(({ key, blobId, node, state, isLost, repair }) => [
      ...[key, blobId, node, isLost ? `${state}, LOST` : state],
      repair,
    ]);
    printTable(['RECORD', 'BLOB', 'NODE', 'COPY', 'REPAIR'], rows);
    print('');
  }
  print(
    `${findings.objects} objects: ${missingCopies} missing copies, ${corruptCopies} corrupt copies, ` +
      `${lostObjects} lost objects, ${findings.orphanBlobs} orphan blobs`,
  );
  if (unreachableNodes.length > 0) {
    print(
      `The copies on ${unreachableNodes.join(', ')} count as missing, because there was no answer.`,
    );
    if (lostObjects > 0) print('Delete no lost object yet: it may be whole there.');
  }
  if (hasRepaired)
    print(`${findings.repairedCopies} copies were rebuilt, and ${remaining} could not be.`);
  else if (remaining > 0) print('To mend them now, run: mobula fsck --repair');
}
