import { type Command, InvalidArgumentError } from 'commander';
import { parseDuration } from '../bench/notation.ts';
import { onStore } from './on-store.ts';

const MIN_WINDOW_MS = 100;

interface Options {
  window?: number;
  slow?: number;
  json?: boolean;
}

export function addDoctor(program: Command): void {
  program
    .command('doctor')
    .description('say what is wrong with the cluster, and what to do; fails if anything is')
    .option('--window <time>', 'how long to watch the traffic (default: 2s)', parseWindow)
    .option(
      '--slow <time>',
      'a tier is slow when a tenth of its requests take longer (default: 500ms)',
      (text) => parseDuration(text, 'ms'),
    )
    .option('--json', 'print JSON')
    .action(({ window: windowMs, slow: slowMs, json = false }: Options, command: Command) =>
      onStore(command, async (access) => {
        const { consultDoctor } = await import('../health/doctor.ts');
        if (!(await consultDoctor(access, { windowMs, slowMs }, json))) process.exitCode = 1;
      }),
    );
}

function parseWindow(text: string): number {
  const ms = parseDuration(text);
  if (ms >= MIN_WINDOW_MS) return ms;
  throw new InvalidArgumentError(`Give at least ${MIN_WINDOW_MS}ms.`);
}
