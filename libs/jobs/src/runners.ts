/**
 * The runners' reports, and the question whether any job needs them. This is all that an idle runner
 * uses, so it stands apart from the object model, which a runner loads only once there is work.
 */
import { filters, type MorayClient } from '@mobula/moray-client';
import { bearer, checkFormat } from '@mobula/runtime';
import { request } from 'node:http';

export const JOBS_BUCKET = 'manta_jobs';

export const RUNNERS = {
  name: 'manta_runners',
  config: { index: {}, options: { version: 1, routing: 'whole' } },
} as const;

/** On a runner's metrics port: has it look for jobs now. */
export const WAKE_PATH = '/wake';

const WAKE_TIMEOUT_MS = 2000;
const FORMAT = 1;
const MAX_RUNNERS = 10_000;

/** One process that has had a runner's name. */
export interface Holder {
  runner: string;
  incarnation: string;
}

export interface RunnerReport extends Holder {
  /** The storage node beside it. */
  node: string | undefined;
  /** Its metrics port. */
  url: string | undefined;
  /** Epoch milliseconds. Its leases last as long, so that one write renews them all. */
  until: number;
  /** Why it can run no task. */
  obstacle: string | undefined;
}

export class Runners {
  constructor(private readonly moray: MorayClient) {}

  setUp(): Promise<void> {
    return this.moray.putBucket(RUNNERS.name, RUNNERS.config);
  }

  async report(report: RunnerReport): Promise<void> {
    await this.moray.putObject(RUNNERS.name, report.runner, { ...report, format: FORMAT });
  }

  async readAll(): Promise<RunnerReport[]> {
    const range = { prefix: '', limit: MAX_RUNNERS };
    const rows = await this.moray.scan<RunnerReport & { format: number }>(RUNNERS.name, range);
    const reports = rows.flatMap((row) => ('value' in row ? row.value : []));
    for (const { format } of reports) checkFormat("a runner's report", format, FORMAT);
    return reports;
  }

  async areNeeded(): Promise<boolean> {
    const options = { limit: 1, fields: ['id'], no_count: true };
    return (await this.moray.findObjects(JOBS_BUCKET, dueFilter(), options)).length > 0;
  }
}

/** Only saves time: a runner that does not hear finds the job at its next look. */
export function wake({ url }: RunnerReport, secret: string): void {
  if (url === undefined) return;
  const headers = { authorization: bearer(secret) };
  const signal = AbortSignal.timeout(WAKE_TIMEOUT_MS);
  request(url + WAKE_PATH, { method: 'POST', headers, signal, agent: false })
    .on('response', (response) => response.resume())
    .on('error', () => undefined)
    .end();
}

export function dueFilter(): string {
  return filters.atMost('dueAt', Date.now());
}
