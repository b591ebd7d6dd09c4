import { print, printable, printJson, printTable } from '../output.ts';
import type { Ending } from './load.ts';
import type { Figures, Summary } from './tally.ts';

export const FORMATS = ['human', 'table', 'json'] as const;
export type Format = (typeof FORMATS)[number];

export interface Result extends Summary {
  kind: string;
  location: string;
  concurrency: number;
  endedBy: Ending;
  /** How many the target held at the end. */
  objects: number;
}

export interface Reporter {
  /** What is being done, for someone who watches. */
  note?(text: string): void;
  begin?(): void;
  /** The figures of one interval, which ended `elapsed` seconds into the run. */
  interval?(elapsed: number, summary: Summary): void;
  end(result: Result): void;
}

const COLUMNS: Record<string, (figures: Figures) => string | number> = {
  ok: ({ ok }) => ok,
  'ops/s': ({ perSecond }) => perSecond.toFixed(1),
  'MB/s': ({ bytesPerSecond }) => (bytesPerSecond / 1e6).toFixed(2),
  p50_ms: ({ latencyMs }) => latencyMs.p50.toFixed(2),
  p90_ms: ({ latencyMs }) => latencyMs.p90.toFixed(2),
  p99_ms: ({ latencyMs }) => latencyMs.p99.toFixed(2),
  p999_ms: ({ latencyMs }) => latencyMs.p999.toFixed(2),
  max_ms: ({ latencyMs }) => latencyMs.max.toFixed(2),
  '503s': ({ shed }) => shed,
  errors: ({ errors }) => errors,
  corrupt: ({ corrupt }) => corrupt,
};
const HEADINGS = ['operation', ...Object.keys(COLUMNS)];

function rowsOf({ operations, total }: Summary): (string | number)[][] {
  return Object.entries({ ...operations, all: total }).map(([name, figures]) => [
    name,
    ...Object.values(COLUMNS).map((cell) => cell(figures)),
  ]);
}

const human: Reporter = {
  note: print,

  interval(elapsed, { total }) {
    const { perSecond, bytesPerSecond, latencyMs, shed, errors, corrupt } = total;
    print(
      `${elapsed.toFixed(1).padStart(6)} s ${perSecond.toFixed(0).padStart(7)} ops/s ` +
        `${(bytesPerSecond / 1e6).toFixed(1).padStart(8)} MB/s  ` +
        `p50 ${latencyMs.p50.toFixed(2)} ms, p99 ${latencyMs.p99.toFixed(2)} ms, ` +
        `${shed} shed, ${errors + corrupt} failed`,
    );
  },

  end(result) {
    print('');
    printTable(HEADINGS, rowsOf(result));
    print('');
    for (const { operation, reason, count, example } of result.failures) {
      const detail = example && `, such as: ${example.replace(/\s+/g, ' ')}`;
      print(printable(`${operation}: ${count} × ${reason}${detail}`));
    }
    const { cpuMicrosPerRequest, cores } = result.generator;
    print(`Ran for ${result.seconds.toFixed(1)} s, and was ended by: ${result.endedBy}.`);
    print(
      `The generator used ${cpuMicrosPerRequest.toFixed(0)} µs of CPU per request, ` +
        `${(cores * 100).toFixed(0)}% of a core.`,
    );
  },
};

function printRows(when: string, summary: Summary): void {
  const cpu = summary.generator.cpuMicrosPerRequest.toFixed(1);
  for (const row of rowsOf(summary)) {
    print([when, ...row, row[0] === 'all' ? cpu : '-'].join('\t'));
  }
}

const table: Reporter = {
  begin: () => print(['seconds', ...HEADINGS, 'generator_us'].join('\t')),
  interval: (elapsed, summary) => printRows(elapsed.toFixed(1), summary),
  end: (result) => printRows('total', result),
};

export const REPORTERS: Record<Format, Reporter> = { human, table, json: { end: printJson } };
