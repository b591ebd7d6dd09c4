/*
 * Reads by key. Those of one event-loop turn share a call for each bucket, and those of the same key
 * share its answer. That is as fresh as asking alone, since the call leaves after all of them began.
 */
import type { RpcCaller } from '@mobula/rpc';
import { asError, NamedError } from '@mobula/runtime';
import type { CallOptions, Found } from './objects.ts';
import { withReplay } from './replay.ts';

export const MAX_LOOKUP_KEYS = 64;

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

export function lookupFailure(index: number, error: unknown): LookupAnswer {
  const { name, message } = asError(error);
  return [index, null, { name, message }];
}

type Text = [etag: string, json: string] | undefined;

interface Wanted {
  key: LookupKey;
  answer: Promise<Text>;
  settle?: (outcome: Text | Error) => void;
}

export class Lookups {
  /** By bucket, and then by key. */
  private readonly gathering = new Map<string, Map<string, Wanted>>();

  constructor(private readonly caller: RpcCaller) {}

  async find<Value>(
    bucket: string,
    key: string,
    { hashkey, req_id: requestId }: CallOptions,
  ): Promise<Found<Value> | undefined> {
    if (key === '' || hashkey === '')
      throw new NamedError('InvocationError', 'a key cannot be empty');
    const batch = this.gathering.get(bucket) ?? this.open(bucket, requestId);
    const name = hashkey === undefined ? `:${key}` : `${hashkey.length}:${hashkey}${key}`;
    let wanted = batch.get(name);
    if (!wanted) {
      batch.set(name, (wanted = want(hashkey === undefined ? [key] : [key, hashkey])));
      if (batch.size === MAX_LOOKUP_KEYS) this.gathering.delete(bucket);
    }
    const text = await wanted.answer;
    return text && { etag: text[0], value: JSON.parse(text[1]) as Value };
  }

  private open(bucket: string, requestId: string | undefined): Map<string, Wanted> {
    const batch = new Map<string, Wanted>();
    this.gathering.set(bucket, batch);
    const send = () => {
      if (this.gathering.get(bucket) === batch) this.gathering.delete(bucket);
      const all = [...batch.values()];
      withReplay('lookup', () => this.ask(bucket, all, requestId)).catch((error: unknown) => {
        for (const wanted of all) wanted.settle?.(asError(error));
      });
    };
    setImmediate(send);
    return batch;
  }

  private async ask(bucket: string, all: Wanted[], requestId: string | undefined): Promise<void> {
    const open = all.filter(({ settle }) => settle);
    const onResult = (result: unknown) => {
      const [index, etag, rest] = result as LookupAnswer;
      const outcome =
        etag === null ? new NamedError(rest.name, rest.message) : etag && [etag, rest];
      open[index]?.settle?.(outcome as Text | Error);
    };
    await this.caller.call('lookup', [bucket, open.map(({ key }) => key), {}], {
      requestId,
      onResult,
    });
    if (open.some(({ settle }) => settle))
      throw new NamedError('InternalError', 'a lookup left keys out');
  }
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
  const wanted: Wanted = { key, answer, settle };
  return wanted;
}
