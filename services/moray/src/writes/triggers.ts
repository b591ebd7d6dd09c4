/** A bucket's `pre` and `post` functions. Whoever can define one can run code in this process. */
import { EventEmitter } from 'node:events';
import { runInNewContext } from 'node:vm';
import type { BucketConfig, Fields } from '@mobula/moray-client';
import { asError, type Logger, NamedError } from '@mobula/runtime';
import crc from 'crc';
import type { Bucket } from '../buckets/bucket.ts';
import { CALLER_TYPES } from '../postgres/caller-types.ts';
import type { Connection } from '../postgres/connection.ts';

const EVALUATION_TIMEOUT_MS = 1000;
const CALLBACK_TIMEOUT_MS = 30_000;

const MODULES = new Map<string, unknown>([
  ['crc', crc],
  ['microtime', { now: () => Math.round((performance.timeOrigin + performance.now()) * 1000) }],
]);

type Phase = 'pre' | 'post';
type Trigger = (request: object, done: (error?: unknown) => void) => void;

/** What a trigger is told. A `pre` may replace `key` and `value`. */
export interface Event {
  key: string;
  value?: object;
  headers: Fields;
  update: boolean;
  id?: number;
}

export class Triggers {
  private readonly compiled = new WeakMap<Bucket, Record<Phase, Trigger[]>>();

  constructor(
    private readonly enabled: boolean,
    private readonly log: Logger,
  ) {}

  /** Throws unless every source is a function, and may be run here. */
  compile({ pre = [], post = [] }: BucketConfig): Record<Phase, Trigger[]> {
    if (!this.enabled && pre.length + post.length > 0) {
      const message = 'triggers run JavaScript on the server, so they are off';
      throw new NamedError(
        'InvalidBucketConfigError',
        `${message}; set moray's "triggers" to allow them`,
      );
    }
    return {
      pre: pre.map((source) => compile('pre', source)),
      post: post.map((source) => compile('post', source)),
    };
  }

  /** Runs a phase's triggers in order, inside the connection's transaction. */
  async run(phase: Phase, bucket: Bucket, connection: Connection, event: Event): Promise<Event> {
    const triggers = this.compiled.get(bucket) ?? this.compile(bucket.definition);
    this.compiled.set(bucket, triggers);

    const queries = new Queries(connection);
    const pg = { query: (text: string, values?: unknown[]) => queries.start(text, values) };
    const request = {
      ...event,
      bucket: bucket.name,
      schema: bucket.definition.index,
      log: this.log,
      pg,
    };
    try {
      for (const trigger of triggers[phase]) await invoke(trigger, request);
    } finally {
      await queries.finish();
    }
    return request;
  }
}

/** A trigger's own statements. None may outlive it, or it would land in another's transaction. */
class Queries {
  private last: Promise<unknown> = Promise.resolve();
  private failure: Error | undefined;
  private finished = false;

  constructor(private readonly connection: Connection) {}

  start(text: string, values: unknown[] | undefined): EventEmitter {
    if (this.finished) throw new Error('the trigger has already called back');
    const events = new EventEmitter().on('error', (error: Error) => (this.failure ??= error));
    const emit = (rows: object[]) => {
      for (const row of rows) events.emit('row', row);
      return Promise.resolve();
    };
    this.last = this.last
      .then(() => this.connection.streamObjects({ text, values }, CALLER_TYPES, emit))
      .then((rows) => emit(rows).then(() => events.emit('end')))
      .catch((error: unknown) => events.emit('error', error))
      .catch((error: unknown) => (this.failure ??= asError(error)));
    return events;
  }

  /** A failed statement has aborted the transaction, whatever the trigger made of it. */
  async finish(): Promise<void> {
    this.finished = true;
    await this.last;
    if (this.failure) throw new NamedError(this.failure.name, this.failure.message);
  }
}

function compile(phase: Phase, source: string): Trigger {
  let trigger: unknown;
  try {
    const context = { Error, require: requireForTrigger };
    trigger = runInNewContext(`(${source}\n)`, context, { timeout: EVALUATION_TIMEOUT_MS });
  } catch (error) {
    throw new NamedError(
      'NotFunctionError',
      `trigger not function must be [Function]: ${String(error)}`,
    );
  }
  if (typeof trigger === 'function') return trigger as Trigger;
  throw new NamedError('NotFunctionError', `${phase} must be [Function]`);
}

function requireForTrigger(name: string): unknown {
  if (MODULES.has(name)) return MODULES.get(name);
  throw new NamedError('InvalidRequireError', `"${name}" is not a permitted module`);
}

async function invoke(trigger: Trigger, request: object): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const failure = await new Promise((resolve) => {
    const late = `a trigger did not call back in ${CALLBACK_TIMEOUT_MS} ms`;
    timer = setTimeout(
      () => resolve(new NamedError('QueryTimeoutError', late)),
      CALLBACK_TIMEOUT_MS,
    );
    trigger(request, resolve);
  }).catch((thrown: unknown) => thrown ?? 'a trigger threw nothing');
  clearTimeout(timer);
  if (!failure) return;
  const { name, message } = asError(failure);
  throw new NamedError(name, message);
}
