import { type Diagnosis, type DoctorOptions, examine, Observer } from '@mobula/operations';
import { placementSchema } from '@mobula/store';
import { instancesOf } from '../cluster/roster.ts';
import type { StoreAccess } from '../cluster/store-access.ts';
import { print, printable, printJson, printTable } from '../output.ts';
import { describeActiveNotices } from './notices.ts';

const OUTCOMES = { passed: 'ok', failed: 'FAILED', skipped: 'skipped' };

/** Tells whether the cluster is healthy. */
export async function consultDoctor(
  access: StoreAccess,
  options: DoctorOptions,
  json: boolean,
): Promise<boolean> {
  const { cluster, moray, store } = access;
  const placement = placementSchema.parse(cluster.spec.placement);
  const observer = new Observer({ instances: instancesOf(cluster), moray, store, placement });
  const [diagnosis, notices] = await Promise.all([
    examine(observer, options),
    json ? [] : describeActiveNotices(access),
  ]);
  if (json) printJson(diagnosis);
  else printDiagnosis(diagnosis, notices);
  return diagnosis.findings.length === 0;
}

function printDiagnosis({ checks, findings }: Diagnosis, notices: string[]): void {
  printTable(
    ['CHECK', 'RESULT', 'DETAIL'],
    checks.map(({ name, outcome, summary }) => [name, OUTCOMES[outcome], summary]),
  );
  const paragraphs = findings.map(({ severity, summary, evidence, remedy }) => [
    `${severity.toUpperCase()}: ${summary}`,
    ...evidence.map((line) => `  - ${line}`),
    `  What to do: ${remedy}`,
  ]);
  if (findings.length === 0) paragraphs.push(['Found nothing wrong.']);
  if (notices.length > 0) paragraphs.push(notices);
  for (const lines of paragraphs) print(['', ...lines.map(printable)].join('\n'));
}
