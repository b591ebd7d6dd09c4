import { makoError, type MakoErrorName, STATUS_OF_ERROR } from '@mobula/mako-client';
import { asError, type Instance, type Logger, NamedError, Reporter, Tally } from '@mobula/runtime';
import type { Space } from '../disk/space.ts';

export interface Refusal {
  name: MakoErrorName;
  message: string;
  status: number;
}

/** Counts how operations end, logs their failures, and puts those in the protocol's terms. */
export class Outcomes {
  private readonly log: Logger;
  private readonly results = new Map<string, Tally>();

  constructor(
    { log, metrics }: Pick<Instance, 'log' | 'metrics'>,
    private readonly space: Space,
  ) {
    this.log = log;
    new Reporter(metrics).counter(
      'mako_operations_total',
      'Operations by kind, and by "ok" or the name of their error',
      () => [...this.results].flatMap(([op, tally]) => tally.by('result', { op })),
    );
  }

  succeeded(op: string): void {
    this.count(op, 'ok');
  }

  /** The caller went away first, as one does that has found a quicker copy. */
  abandoned(op: string): void {
    this.count(op, 'abandoned');
  }

  failed(op: string, requestId: string | undefined, thrown: unknown): Refusal {
    const error = this.inProtocolTerms(thrown);
    const name = error.name as MakoErrorName;
    const status = STATUS_OF_ERROR[name];
    this.count(op, name);
    if (status === 500) this.log.error({ op, req_id: requestId, err: error }, 'failed');
    else this.log.info({ op, req_id: requestId, error: name }, error.message);
    return { name, message: error.message, status };
  }

  private count(op: string, result: string): void {
    let tally = this.results.get(op);
    if (!tally) this.results.set(op, (tally = new Tally()));
    tally.add(result);
  }

  private inProtocolTerms(thrown: unknown): NamedError {
    if (thrown instanceof NamedError && thrown.name in STATUS_OF_ERROR) return thrown;
    const name = this.space.explains(thrown) ? 'DiskFullError' : 'InternalError';
    return makoError(name, asError(thrown).message, thrown);
  }
}
