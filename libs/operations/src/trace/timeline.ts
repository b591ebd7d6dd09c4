/*
 * Arranges what the instances saw as a tree. Calls carry only the request's id, so a step finds its
 * parent by who called whom, and when:
 *
 *   request ─┬─ the webapi's call ── the router's ── its call to a shard ── a moray's
 *            └─ the webapi's contact with a mako ── the mako's
 */
import type { Span } from '@mobula/runtime';
import type { ListedInstance } from '../instances/listed-instance.ts';
import type { AuditedAttempt, AuditRecord, Testimony } from './evidence.ts';

/** By how much two instances' clocks may still differ. */
const SLACK_MS = 5;

export const ROUTER = 'electric-moray';

export interface Step {
  witness: ListedInstance;
  kind: 'request' | 'phase' | 'metadata' | 'bytes' | 'served' | 'called';
  name: string;
  peer?: string;
  /** Epoch milliseconds. */
  start: number;
  end: number;
  error?: string;
  requests?: number;
  children: Step[];
}

export interface Served {
  witness: ListedInstance;
  audit: AuditRecord;
}

/** The steps that have no parent, in order. With a request, that is only the request. */
export function arrange(served: Served | undefined, testimonies: Testimony[]): Step[] {
  const root = served && stepsOfRequest(served);
  const steps = testimonies
    .flatMap(({ witness, spans }) => spans.map((span) => stepOf(witness, span)))
    .sort(byStart);
  const of = (service: string, kind: Step['kind']) =>
    steps.filter((step) => step.witness.service === service && step.kind === kind);
  const own = (kind: Step['kind']) => root?.children.filter((step) => step.kind === kind) ?? [];

  const adopted = new Set([
    ...adopt(
      of('moray', 'served'),
      of(ROUTER, 'called'),
      (child, { peer, name }) => name === child.name && (child.witness.shard ?? peer) === peer,
    ),
    ...adopt(
      of(ROUTER, 'called'),
      of(ROUTER, 'served'),
      (child, { witness }) => witness === child.witness,
    ),
    ...adopt(
      of(ROUTER, 'served'),
      own('metadata'),
      (child, { peer, name }) =>
        name.startsWith(`${child.name} `) && (peer === undefined || mayConcern(child, peer)),
    ),
    ...adopt(
      of('mako', 'served'),
      own('bytes'),
      (child, { peer, error }) =>
        peer === child.witness.name && (child.name !== 'room' || error !== undefined),
    ),
  ]);

  const orphans = steps.filter((step) => !adopted.has(step));
  if (!root) return orphans;
  root.children = [...root.children, ...orphans].sort(byStart);
  return [root];
}

/** Each step with its depth, parents first. */
export function flatten(steps: Step[], depth = 0): { step: Step; depth: number }[] {
  return steps.flatMap((step) => [{ step, depth }, ...flatten(step.children, depth + 1)]);
}

/** Calls keep their order, so each child takes the first parent that fits and has none yet. */
function adopt(
  children: Step[],
  parents: Step[],
  fits: (child: Step, parent: Step) => boolean,
): Step[] {
  return children.filter((child) => {
    const candidates = parents.filter(
      (parent) =>
        child.start > parent.start - SLACK_MS &&
        child.start < parent.end + SLACK_MS &&
        fits(child, parent),
    );
    const parent =
      candidates.find(
        ({ name, children }) => children.length === 0 && name.startsWith(child.name),
      ) ??
      candidates.findLast(({ start }) => start <= child.start) ??
      candidates[0];
    parent?.children.push(child);
    return parent !== undefined;
  });
}

function mayConcern({ children }: Step, shard: string): boolean {
  return children.length === 0 || children.some(({ peer }) => peer === shard);
}

function stepsOfRequest({ witness, audit }: Served): Step {
  const { _startTime: zero, req, timeTotal, shardsContacted, sharksContacted } = audit;
  function step(kind: Step['kind'], name: string, attempt: AuditedAttempt, peer?: string): Step {
    const start = zero + attempt.at;
    return {
      witness,
      kind,
      name,
      peer,
      start,
      end: start + attempt.timeTotal,
      error: attempt.error,
      children: [],
    };
  }

  const [authenticateMs, throttleMs] = [
    (req.timers.authenticate ?? 0) / 1000,
    (req.timers.throttle ?? 0) / 1000,
  ];
  const phases = [
    step('phase', 'authenticate', { at: 0, timeTotal: authenticateMs }),
    step('phase', 'throttle', { at: authenticateMs, timeTotal: throttleMs }),
  ];
  const children = [
    ...phases.filter(({ start, end }) => end > start),
    ...shardsContacted.map((call) => step('metadata', call.call, call, call.shard)),
    ...sharksContacted.map((contact) => step('bytes', 'blob', contact, contact.shark)),
  ];
  return { ...step('request', audit.operation ?? req.method, { at: 0, timeTotal }), children };
}

function stepOf(witness: ListedInstance, { startedAt, durationMs, ...span }: Span): Step {
  const kind = span.peer === undefined ? 'served' : 'called';
  return { ...span, witness, kind, start: startedAt, end: startedAt + durationMs, children: [] };
}

function byStart(a: Step, b: Step): number {
  return a.start - b.start;
}

/**
 * The step that accounts for most of the time, and that time. Each moment counts for the deepest step
 * under way; among equals, for the one that ended last, since the request had to wait for that.
 */
export function slowest(roots: Step[]): { step: Step; ms: number } | undefined {
  const spans = roots.flatMap((root) => clipped(root, 0, -Infinity, Infinity));
  spans.sort((a, b) => b.depth - a.depth || b.end - a.end);
  const moments = [...new Set(spans.flatMap(({ start, end }) => [start, end]))].sort(
    (a, b) => a - b,
  );

  const times = new Map<Step, number>();
  moments.forEach((from, i) => {
    const to = moments[i + 1] ?? from;
    const { step } = spans.find(({ start, end }) => start <= from && end >= to) ?? {};
    if (step) times.set(step, (times.get(step) ?? 0) + to - from);
  });
  const [step, ms = 0] = [...times].sort(([, a], [, b]) => b - a)[0] ?? [];
  return step && { step, ms };
}

/** A shared call may go on for its other requests, when this one has long had its answer. */
function clipped(
  step: Step,
  depth: number,
  from: number,
  to: number,
): { step: Step; depth: number; start: number; end: number }[] {
  const [start, end] = [Math.max(step.start, from), Math.min(step.end, to)];
  if (end < start) return [];
  return [
    { step, depth, start, end },
    ...step.children.flatMap((child) => clipped(child, depth + 1, start, end)),
  ];
}
