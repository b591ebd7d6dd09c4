import { useState } from 'preact/hooks';
import type { Tone } from '../ui/page.tsx';
import type { Rates } from './rates.ts';
import { MAX_GAP_MS, type Watched } from './watch.ts';

/** The axis starts this short, and grows with the history. */
const MIN_SPAN_MS = 20_000;

interface Props {
  title: string;
  history: Watched['history'];
  lines: { field: keyof Rates; label?: string; tone: Tone }[];
  format: (value: number) => string;
}

type Point = [x: number, y: number];

/** Drawn in a box of 100 by 100, which is stretched to fit. Pointing at it reads off a moment. */
export function Chart({ title, history, lines, format }: Props) {
  const [pointedX, setPointedX] = useState<number>();
  const now = history.at(-1)?.at ?? 0;
  const spanMs = Math.max(now - (history[0]?.at ?? 0), MIN_SPAN_MS);
  const xOf = (at: number) => 100 - (100 * (now - at)) / spanMs;
  const values = history.flatMap((point) => lines.map(({ field }) => point[field] ?? 0));
  const top = roundUp(Math.max(1, ...values));
  const shown = history.find(({ at }) => xOf(at) >= (pointedX ?? 100)) ?? history.at(-1);

  /** A line breaks where there is no value, or was no sample. */
  function runsOf(field: keyof Rates): Point[][] {
    const runs: Point[][] = [];
    let lastAt = -Infinity;
    for (const { at, [field]: value } of history) {
      if (value === undefined) continue;
      if (at - lastAt > MAX_GAP_MS) runs.push([]);
      runs.at(-1)?.push([xOf(at), 100 - (100 * value) / top]);
      lastAt = at;
    }
    return runs;
  }

  return (
    <section class="card stat chart" aria-label={title}>
      <h2>{title}</h2>
      <div class="readings">
        {lines.map(({ field, label, tone }) => (
          <span>
            <strong>{shown?.[field] === undefined ? '–' : format(shown[field])}</strong>
            {label && <small class={`key ${tone}`}>{label}</small>}
          </span>
        ))}
      </div>
      <div class="plot" aria-hidden>
        <small>{format(top)}</small>
        <svg
          viewBox="0 0 100 100"
          preserveAspectRatio="none"
          onPointerMove={({ clientX, currentTarget }) => {
            const { left, width } = currentTarget.getBoundingClientRect();
            setPointedX((100 * (clientX - left)) / width);
          }}
          onPointerLeave={() => setPointedX(undefined)}
        >
          <path class="rule" d="M0 0H100M0 50H100M0 100H100" />
          {lines.map(({ field, tone }) =>
            runsOf(field).map((run) => <Run run={run} tone={tone} />),
          )}
          {pointedX !== undefined && shown && <path class="cursor" d={`M${xOf(shown.at)} 0V100`} />}
        </svg>
      </div>
      <div class="axis" aria-hidden>
        <small>{Math.round(spanMs / 1000)} s ago</small>
        <small>
          {pointedX !== undefined && shown ? new Date(shown.at).toLocaleTimeString() : 'now'}
        </small>
      </div>
    </section>
  );
}

function Run({ run, tone }: { run: Point[]; tone: Tone }) {
  const line = `M${run.join('L')}h0`;
  return (
    <g class={tone}>
      <path class="area" d={`${line}V100H${run[0]?.[0] ?? 0}Z`} />
      <path class="line" d={line} />
    </g>
  );
}

/** To 1, 2 or 5 times a power of ten. */
function roundUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([1, 2, 5].find((step) => step * power >= value) ?? 10);
}
