/** Is there room for new objects, and has every object its copies? */
import { isInDoubt, sweepName, type SweepResult } from '@mobula/store';
import { healingOf } from '../../state/activities.ts';
import type { StorageState } from '../../state/cluster-state.ts';
import { storageOf } from '../../state/describe.ts';
import { Figures } from '../../state/figures.ts';
import { counted, type Examination, skipped, type Verdict } from '../examination.ts';
import type { Finding } from '../finding.ts';

/** What a client gets unless it asks for another number. */
const DEFAULT_COPIES = 2;
/** A node is filling up when it is this close to the limit. */
const MARGIN_PCT = 5;
/** A report comes back at once, then after 1 s, 3 s and 7 s; by then a restart would be over. */
const MAX_ROUTINE_ATTEMPTS = 4;
const MAX_EXAMPLES = 3;

export function checkCapacity(exam: Examination): Verdict {
  const limit = exam.now.placement.maxUtilizationPct;
  const nodes = storageOf(exam.now);
  if (nodes.length === 0) return skipped('no storage node is known');

  const writable = nodes.filter(({ mode }) => mode === 'writable');
  const open = writable.filter(({ health, isFull }) => health === 'up' && !isFull);
  const findings = writable
    .filter(({ isFull, percentUsed }) => isFull || percentUsed > limit - MARGIN_PCT)
    .map((node) => fullness(node, limit));
  if (open.length < Math.min(DEFAULT_COPIES, nodes.length)) findings.push(shortage(nodes, open));
  return {
    findings,
    summary: `${open.length} of ${counted(nodes.length, 'node')} can take new blobs`,
  };
}

function fullness(
  { name, isFull, percentUsed, availableBytes }: StorageState,
  limit: number,
): Finding {
  return {
    code: isFull ? 'disk-full' : 'disk-filling',
    severity: isFull ? 'critical' : 'warning',
    subject: name,
    summary: `the disk of ${name} is ${isFull ? 'full' : 'nearly full'}`,
    evidence: [
      `${percentUsed}% is used, and ${Math.floor(availableBytes / 1024 ** 2)} MiB are available`,
      `a node takes no new blobs above ${limit}%`,
    ],
    remedy:
      'Free whatever else uses that disk, or add a node with "mobula storage add". ' +
      '"mobula storage rebalance" evens the nodes out.',
  };
}

function shortage(nodes: StorageState[], open: StorageState[]): Finding {
  const obstacle = ({ mode, health }: StorageState) =>
    mode !== 'writable' ? mode : health !== 'up' ? health : 'full';
  return {
    code: 'too-few-nodes',
    severity: 'critical',
    subject: 'mako',
    summary: `uploads fail: ${open.length === 0 ? 'no' : 'only one'} storage node can take new blobs`,
    evidence: nodes.filter((it) => !open.includes(it)).map((it) => `${it.name} is ${obstacle(it)}`),
    remedy:
      'Bring a node back, open one with "mobula storage writable", or add one. "mobula picker choose" tries a placement.',
  };
}

export function checkCopies(exam: Examination): Verdict {
  const { chores, repairs = [], gaps } = exam.now;
  if (!chores) return skipped(gaps.chores ?? 'nothing is stored');
  const checks = [keeperMissing, unmended, stubborn, alarms, rewoundMetadata, failingChores];
  const findings = checks.flatMap((it) => it(exam));
  const summary =
    repairs.length > 0
      ? `repair is looking into ${counted(repairs.length, 'blob')}`
      : 'no copy is known to be missing';
  return { findings, summary };
}

/** A keeper that is listed and unwell has a finding of its own. */
function keeperMissing(exam: Examination): Finding[] {
  if (exam.instances('keeper').length > 0 || exam.instances('webapi').length === 0) return [];
  return [
    {
      code: 'no-keeper',
      severity: 'warning',
      subject: 'keeper',
      summary: 'the cluster has no keeper',
      evidence: ['nothing repairs copies or frees the space of deleted objects'],
      remedy: 'Start one, with "keepers: 1" in the spec or with "mobula serve keeper".',
    },
  ];
}

function isUp(exam: Examination, node: string): boolean {
  return exam.instances('mako').some((it) => it.name === node && it.health === 'up');
}

function unmended(exam: Examination): Finding[] {
  const { problems = {} } = healingOf(exam.now).last?.result ?? {};
  return Object.entries(problems).map(([node, problem]) => ({
    code: 'copies-missing',
    severity: isUp(exam, node) ? 'warning' : 'critical',
    subject: node,
    summary: `some copies that belong on ${node} could not be checked, moved or rebuilt`,
    evidence: [problem],
    remedy:
      '"mobula fsck" lists what is damaged, and "mobula fsck --repair" mends it now. A rebuild needs a node with room that has no copy yet.',
  }));
}

function stubborn({ now: { repairs = [] } }: Examination): Finding[] {
  const stuck = repairs.filter(({ attempts }) => attempts >= MAX_ROUTINE_ATTEMPTS);
  if (stuck.length === 0) return [];
  return [
    {
      code: 'repair-stuck',
      severity: 'critical',
      subject: 'keeper',
      summary: `repair keeps failing on ${counted(stuck.length, 'blob')} or more`,
      evidence: stuck
        .slice(0, MAX_EXAMPLES)
        .map((it) => `${it.blobId}, tried ${it.attempts} times`),
      remedy:
        'Bring back any node that is away. "mobula fsck" names the objects, and says if any is lost.',
    },
  ];
}

function alarms(exam: Examination): Finding[] {
  const keeper = exam.instances('keeper').find(({ figures }) => figures)?.figures ?? new Figures();
  return [...keeper.by('keeper_sweep_alarm_blobs', 'node')]
    .filter(([, blobs]) => blobs > 0)
    .map(([node, blobs]) => ({
      code: 'orphan-alarm',
      severity: 'critical',
      subject: node,
      summary: `${node} holds ${counted(blobs, 'blob')} that no record names`,
      evidence: ['crashes do not explain so many, so the metadata may be from an old backup'],
      remedy:
        'If there is a newer backup, restore it; that undoes every write since, so run "mobula backup" first. ' +
        `Otherwise these may be the last copies of objects: "mobula storage sweep ${node} --force" deletes them for good.`,
    }));
}

/** The sweep takes two passes to count a restore's orphans. Until then no alarm has a figure. */
function rewoundMetadata(exam: Examination): Finding[] {
  const { storage = [], chores } = exam.now;
  const nodes = storage
    .filter((record) => {
      const node = record.manta_storage_id;
      const sweep = chores?.get(sweepName(node))?.last?.result as SweepResult | undefined;
      return !sweep?.alarm && isInDoubt({ record, isUp: isUp(exam, node) }, sweep);
    })
    .map(({ manta_storage_id: node }) => node);
  if (nodes.length === 0) return [];
  return [
    {
      code: 'metadata-restored',
      severity: 'warning',
      subject: 'mako',
      summary: `the metadata has gone back in time, so ${nodes.join(', ')} may hold blobs that no record names`,
      evidence: ['such blobs are kept, and no node that may have them can be drained'],
      remedy:
        '"mobula fsck" counts them. If there are none, this passes by itself. If there is a newer backup, restore it. ' +
        'Otherwise they may be the last copies of objects: "mobula storage sweep NAME --force" deletes them for good.',
    },
  ];
}

/** While a shard is down every chore fails, which tells nothing more. */
function failingChores({ earlier, now }: Examination): Finding[] {
  if (now.metadataProblem !== undefined || earlier.metadataProblem !== undefined) return [];
  return [...(now.chores ?? [])].flatMap(([chore, { pass }]): Finding[] => {
    if (pass?.error === undefined || earlier.chores?.get(chore)?.pass?.error === undefined)
      return [];
    const summary = `the keeper's chore "${chore}" is failing`;
    const remedy = 'It goes on by itself once the cause is mended; see "mobula logs keeper".';
    return [
      {
        code: 'chore-failing',
        severity: 'warning',
        subject: chore,
        summary,
        evidence: [pass.error],
        remedy,
      },
    ];
  });
}
