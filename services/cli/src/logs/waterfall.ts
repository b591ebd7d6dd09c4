import { formatMs, type Trace, type TraceStep } from '@mobula/operations';
import { printable } from '../output.ts';

const DEFAULT_COLUMNS = 110;
const MIN_BAR_CHARS = 20;
const MAX_BAR_CHARS = 60;
/** Kept free for the note after a bar. */
const NOTE_CHARS = 12;

/** A trace as lines of text, one for each step. */
export function drawTrace(trace: Trace, columns = DEFAULT_COLUMNS): string[] {
  const { steps, messages, unreachable, verdict } = trace;
  const failures = new Set(
    steps.flatMap(({ instance, error }) => (error ? `${instance}: ${error}` : [])),
  );
  const sections = [
    headingOf(trace),
    drawSteps(trace, columns),
    [...failures],
    messages.map(({ instance, level, text }) => `${instance} logged (${level}): ${text}`),
    unreachable.map(({ instance, reason }) => `Not heard: ${instance} ${reason}`),
    [verdict.summary],
  ];
  return sections
    .filter((lines) => lines.length > 0)
    .flatMap((lines) => ['', ...lines.map(printable)])
    .slice(1);
}

function headingOf({ request, requestId, startedAt }: Trace): string[] {
  if (!request) return [`${requestId}, first seen at ${startedAt}`];
  const { method, url, caller = 'an unknown caller', earlierTries } = request;
  const tries = earlierTries > 0 ? `, the last of ${earlierTries + 1} requests with this id` : '';
  return [`${method} ${url}`, `from ${caller} at ${startedAt}${tries}`];
}

function drawSteps({ steps, durationMs, verdict }: Trace, columns: number): string[] {
  if (steps.length === 0) return [];
  const table = [
    ['INSTANCE', 'STEP', 'START', 'TOOK'],
    ...steps.map(({ instance, depth, name, peer, startMs, durationMs: tookMs }) => [
      instance,
      `${'  '.repeat(depth)}${name}${peer === undefined ? '' : ` → ${peer}`}`,
      formatMs(Math.max(0, startMs)),
      formatMs(tookMs),
    ]),
  ];
  const widthOf = (column: number) => Math.max(...table.map((row) => row[column]?.length ?? 0));
  const widths = [0, 1, 2, 3].map(widthOf);
  const [heading = '', ...labels] = table.map((row) =>
    row.map((cell, i) => cell[i < 2 ? 'padEnd' : 'padStart'](widths[i] ?? 0)).join('  '),
  );

  const barChars = Math.min(
    MAX_BAR_CHARS,
    Math.max(MIN_BAR_CHARS, columns - heading.length - NOTE_CHARS),
  );
  const rows = steps.map((step, i) => {
    const notes = [
      i === verdict.step ? (step.error ? '◀ failed' : '◀ slowest') : step.error && 'failed',
      step.sharedWith && `shared with ${step.sharedWith}`,
    ];
    const bar = barOf(step, durationMs, barChars);
    return `${labels[i] ?? ''}  ${bar} ${notes.filter(Boolean).join(', ')}`.trimEnd();
  });
  return [heading, ...rows];
}

/** Every step gets at least one character, also one that lies outside the request. */
function barOf({ startMs, durationMs, error }: TraceStep, totalMs: number, chars: number): string {
  const scale = chars / Math.max(totalMs, 0.01);
  const from = Math.min(chars - 1, Math.max(0, Math.floor(startMs * scale)));
  const to = Math.min(chars, Math.max(from + 1, Math.round((startMs + durationMs) * scale)));
  return ('·'.repeat(from) + (error ? '░' : '█').repeat(to - from)).padEnd(chars, '·');
}
