import { asError, type Logger, NamedError, overloaded, type Registry } from '@mobula/runtime';
import type { MethodTable } from '../call.ts';
import type { CallWatcher } from '../spans.ts';
import { type MethodMetrics, methodMetrics, type Transport } from './metrics.ts';
import type { ServedCall } from './served-call.ts';

/** Over all of a server's connections. A cancelled call counts until its method returns. */
const MAX_RUNNING_CALLS = 32_768;
const MAX_RUNNING_SIZE = 256 * 1024 * 1024;

export interface ServerOptions {
  host: string;
  port: number;
  log: Logger;
  metrics: Registry;
  watcher?: CallWatcher;
  /** Methods that run until they are cancelled, and that a drain therefore does not wait for. */
  endless?: readonly string[];
}

interface Method {
  name: string;
  run: MethodTable[string];
  metrics: MethodMetrics;
}

/** Runs calls against a method table, within the server's limits. */
export class Dispatcher {
  readonly log: Logger;
  private readonly methods = new Map<string, Method>();
  private readonly endless: readonly string[];
  private readonly watcher: CallWatcher | undefined;
  private running = 0;
  private runningSize = 0;
  private onIdle: (() => void) | undefined;

  constructor(table: MethodTable, transport: Transport, options: ServerOptions) {
    this.log = options.log.child({ transport });
    this.endless = options.endless ?? [];
    this.watcher = options.watcher;
    for (const [name, run] of Object.entries(table)) {
      this.methods.set(name, {
        name,
        run,
        metrics: methodMetrics(options.metrics, name, transport),
      });
    }
  }

  isEndless(method: string): boolean {
    return this.endless.includes(method);
  }

  dispatch(call: ServedCall): void {
    const { id, method: name, size } = call.request;
    const method = this.methods.get(name);
    if (!method) {
      const info = { fastReason: 'bad_method', rpcMethod: name, rpcMsgid: id };
      call.finish(new NamedError('FastError', `unsupported RPC method: "${name}"`, info));
    } else if (this.running >= MAX_RUNNING_CALLS) {
      this.shed(call, method, overloaded("the server's table of calls", MAX_RUNNING_CALLS));
    } else if (this.runningSize + size > MAX_RUNNING_SIZE) {
      this.shed(call, method, overloaded("the server's memory for arguments", MAX_RUNNING_SIZE));
    } else {
      void this.run(call, method);
    }
  }

  /** Resolves once no method is running. */
  async idle(): Promise<void> {
    if (this.running > 0) await new Promise<void>((resolve) => (this.onIdle = resolve));
  }

  private shed(call: ServedCall, method: Method, error: Error): void {
    this.watcher?.(call.request.requestId, method.name, performance.now(), error);
    method.metrics.started++;
    method.metrics.record(0, error);
    call.finish(error);
  }

  private async run(call: ServedCall, { name, run, metrics }: Method): Promise<void> {
    const startedAt = performance.now();
    metrics.started++;
    this.running++;
    this.runningSize += call.request.size;
    let error: Error | undefined;
    try {
      await run(call);
    } catch (thrown) {
      error = asError(thrown);
    }
    call.finish(error);
    this.runningSize -= call.request.size;
    if (--this.running === 0) this.onIdle?.();

    const latency = performance.now() - startedAt;
    this.watcher?.(call.request.requestId, name, startedAt, error);
    metrics.record(latency, error, call.cancelled);
    const unexpected = error && !(error instanceof NamedError) && !call.cancelled;
    if (unexpected || this.log.debug()) {
      const fields = { req_id: call.requestId, method: call.request.method, latency, err: error };
      if (unexpected) this.log.error(fields, 'a call failed unexpectedly');
      else this.log.debug(fields, 'handled a call');
    }
  }
}
