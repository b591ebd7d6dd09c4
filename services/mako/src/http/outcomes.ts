import { makoError, type MakoErrorName, STATUS_OF_ERROR } from '@mobula/mako-client';
import { asError, Counter, type Instance, type Logger, NamedError } from '@mobula/runtime';
import type { Space } from '../disk/space.ts';

export interface Refusal {
  name: MakoErrorName;
  message: string;
  status: number;
}

/** Counts how operations end, logs their failures, and puts those in the protocol's terms. */
export class Outcomes {
  private readonly log: Logger;
  private readonly counter: Counter<'op' | 'result'>;

  constructor(
    { log, metrics }: Pick<Instance, 'log' | 'metrics'>,
    private readonly space: Space,
  ) {
    this.log = log;
    this.counter = new Counter({
      name: 'mako_operations_total',
      help: 'Operations by kind, and by "ok" or the name of their error.',
      labelNames: ['op', 'result'],
      registers: [metrics],
    });
  }

  succeeded(op: string): void {
    this.counter.inc({ op, result: 'ok' });
  }

  /** The caller went away first, as one does that has found a quicker copy. */
  abandoned(op: string): void {
    this.counter.inc({ op, result: 'abandoned' });
  }

  failed(op: string, requestId: string | undefined, thrown: unknown): Refusal {
    const error = this.inProtocolTerms(thrown);
    const name = error.name as MakoErrorName;
    const status = STATUS_OF_ERROR[name];
    this.counter.inc({ op, result: name });
    if (status === 500) this.log.error({ op, req_id: requestId, err: error }, 'failed');
    else this.log.info({ op, req_id: requestId, error: name }, error.message);
    return { name, message: error.message, status };
  }

  private inProtocolTerms(thrown: unknown): NamedError {
    if (thrown instanceof NamedError && thrown.name in STATUS_OF_ERROR) return thrown;
    const name = this.space.explains(thrown) ? 'DiskFullError' : 'InternalError';
    return makoError(name, asError(thrown).message, thrown);
  }
}
