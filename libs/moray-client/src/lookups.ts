/*
 * Reads by key. Those of one event-loop turn share a call for each bucket, and those of the same key
 * share its answer. That is as fresh as asking alone, since the call leaves after all of them began.
 * The call carries the request ids of each key.
 */
import type { RpcCaller } from '@mobula/rpc';
import { asError, BETWEEN_ITEMS, BETWEEN_SHARERS, NamedError } from '@mobula/runtime';
import type { CallOptions, Found } from './objects.ts';
import { withReplay } from './replay.ts';

export const MAX_LOOKUP_KEYS = 64;
/** Keeps the list of request ids within what a call may carry. */
const MAX_LOOKUP_READERS = 1024;

/** A key, and the routing key that picks its shard if it needs one. */
export type LookupKey = [key: string, hashkey?: string];

/**
 * One key's answer, by its place in the call. The value is still text, so the router passes it on
 * unparsed. Keys fail apart: one shard's trouble is no other's.
 */
export type LookupAnswer =
  | [index: number]
  | [index: number, etag: string, json: string]
  | [index: number, etag: null, error: { name: string; message: string }];

/** What a router sends in its place under `withShard`, if it got as far as asking one. */
export type PlacedAnswer = [shard: string, answer: LookupAnswer];

export interface LookupOptions extends Pick<CallOptions, 'hashkey' | 'req_id'> {
  /** Is told the shard that the router asked, whatever the outcome. */
  report?: { shard: string | undefined };
}

export function lookupFailure(index: number, error: unknown): LookupAnswer {
  const { name, message } = asError(error);
  return [index, null, { name, message }];
}

type Text = [etag: string, json: string] | undefined;

interface Wanted {
  key: LookupKey;
  requestIds: string;
  shard: string | undefined;
  answer: Promise<Text>;
  settle?: (outcome: Text | Error) => void;
}

interface Batch {
  byKey: Map<string, Wanted>;
  readers: number;
}

export class Lookups {
  /** By bucket. */
  private readonly gathering = new Map<string, Batch>();

  constructor(private readonly caller: RpcCaller) {}

  async find<Value>(
    bucket: string,
    key: string,
    { hashkey, req_id: requestId, report }: LookupOptions,
  ): Promise<Found<Value> | undefined> {
    if (key === '' || hashkey === '')
      throw new NamedError('InvocationError', 'a key cannot be empty');
    const batch = this.gathering.get(bucket) ?? this.open(bucket);
    const name = hashkey === undefined ? `:${key}` : `${hashkey.length}:${hashkey}${key}`;
    let wanted = batch.byKey.get(name);
    if (!wanted)
      batch.byKey.set(name, (wanted = want(hashkey === undefined ? [key] : [key, hashkey])));
    if (requestId) wanted.requestIds += (wanted.requestIds && BETWEEN_SHARERS) + requestId;
    if (++batch.readers === MAX_LOOKUP_READERS || batch.byKey.size === MAX_LOOKUP_KEYS)
      this.gathering.delete(bucket);

    try {
      const text = await wanted.answer;
      return text && { etag: text[0], value: JSON.parse(text[1]) as Value };
    } finally {
      if (report) report.shard = wanted.shard;
    }
  }

  private open(bucket: string): Batch {
    const batch: Batch = { byKey: new Map(), readers: 0 };
    this.gathering.set(bucket, batch);
    const send = () => {
      if (this.gathering.get(bucket) === batch) this.gathering.delete(bucket);
      const all = [...batch.byKey.values()];
      withReplay('lookup', () => this.ask(bucket, all)).catch((error: unknown) => {
        for (const wanted of all) wanted.settle?.(asError(error));
      });
    };
    setImmediate(send);
    return batch;
  }

  private async ask(bucket: string, all: Wanted[]): Promise<void> {
    const open = all.filter(({ settle }) => settle);
    const onResult = (result: unknown) => {
      const [shard, [index, etag, rest]] = placed(result as PlacedAnswer | LookupAnswer);
      const wanted = open[index];
      if (!wanted) return;
      wanted.shard = shard;
      const outcome = etag === null ? failureOn(shard, rest) : etag && [etag, rest];
      wanted.settle?.(outcome as Text | Error);
    };
    const ids = open.map(({ requestIds }) => requestIds);
    const requestId = ids.some(Boolean) ? ids.join(BETWEEN_ITEMS) : undefined;
    const args = [bucket, open.map(({ key }) => key), { withShard: true }];
    await this.caller.call('lookup', args, { requestId, onResult });
    if (open.some(({ settle }) => settle))
      throw new NamedError('InternalError', 'a lookup left keys out');
  }
}

function failureOn(shard: string | undefined, { name, message }: Error): NamedError {
  return new NamedError(name, shard && !message.includes(shard) ? `${shard}: ${message}` : message);
}

function placed(result: PlacedAnswer | LookupAnswer): [string | undefined, LookupAnswer] {
  return typeof result[0] === 'string'
    ? (result as PlacedAnswer)
    : [undefined, result as LookupAnswer];
}

function want(key: LookupKey): Wanted {
  let settle: Wanted['settle'];
  const answer = new Promise<Text>((resolve, reject) => {
    settle = (outcome) => {
      wanted.settle = undefined;
      if (outcome instanceof Error) reject(outcome);
      else resolve(outcome);
    };
  });
  const wanted: Wanted = { key, requestIds: '', shard: undefined, answer, settle };
  return wanted;
}
