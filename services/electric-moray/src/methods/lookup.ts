/** Splits a read of several keys among their shards, and passes each shard's answers on as they come. */
import {
  isMorayError,
  type LookupAnswer,
  lookupFailure,
  type LookupKey,
  parseArguments,
  type PlacedAnswer,
} from '@mobula/moray-client';
import { vnodeOf, vnodeOfKey } from '@mobula/ring';
import type { Call } from '@mobula/rpc';
import { BETWEEN_ITEMS, NamedError } from '@mobula/runtime';
import type { Attempt } from '../attempt.ts';
import type { Router } from '../router.ts';

/** The keys for one shard, each with the places in the call that ask for it. */
type Part = Map<string, number[]>;

export function lookup(router: Router, call: Call): Promise<void> {
  const [bucket, keys, options] = parseArguments('lookup', call.args);
  /** Another attempt asks only for these. */
  const unanswered = new Map(keys.entries());
  const idsByKey = call.requestId.split(BETWEEN_ITEMS);

  function answer(result: LookupAnswer, shard?: string): Promise<void> {
    unanswered.delete(result[0]);
    return call.send(
      shard && options.withShard ? ([shard, result] satisfies PlacedAnswer) : result,
    );
  }

  /** A shard hears only of the requests that need it, so that its trouble shows in no other's trace. */
  function idsOf(places: number[][]): string | undefined {
    if (idsByKey.length !== keys.length || keys.length === 1) return undefined;
    let ids = '';
    for (const same of places)
      for (const place of same) ids += (ids && BETWEEN_ITEMS) + (idsByKey[place] ?? '');
    return ids;
  }

  /** Resolves to the refusal that calls for another attempt, if there is one. */
  async function ask(attempt: Attempt, shard: string, part: Part): Promise<unknown> {
    const places = [...part.values()];
    const args = [bucket, [...part.keys()].map((key) => [key])];
    let results: LookupAnswer[];
    try {
      const isVersioned = attempt.routingOf(bucket) === 'shard';
      results = (await attempt.forwardPart(
        shard,
        'lookup',
        args,
        isVersioned,
        idsOf(places),
      )) as LookupAnswer[];
    } catch (error) {
      if (isMorayError(error, 'WrongShardError', 'BucketNotFoundError')) return error;
      results = places.map((_, i) => lookupFailure(i, error));
    }

    let refusal: Error | undefined;
    for (const result of results) {
      if (result[1] === null && result[2].name === 'WrongShardError') {
        refusal = new NamedError(result[2].name, result[2].message);
        continue;
      }
      for (const place of places[result[0]] ?? [])
        await answer(result.with(0, place) as LookupAnswer, shard);
    }
    return refusal;
  }

  return router.run(call, options, [bucket], async (attempt) => {
    const parts = new Map<string, Part>();
    for (const [place, key] of unanswered) {
      let shard: string;
      try {
        shard = shardOf(attempt, bucket, key);
      } catch (error) {
        if (keys.length === 1) throw error;
        await answer(lookupFailure(place, error));
        continue;
      }
      const part = parts.get(shard) ?? new Map<string, number[]>();
      if (!part.get(key[0])?.push(place)) parts.set(shard, part.set(key[0], [place]));
    }
    const refusals = await Promise.all(
      [...parts].map(([shard, part]) => ask(attempt, shard, part)),
    );
    const refusal = refusals.find(Boolean);
    if (refusal) throw refusal as Error;
  });
}

function shardOf(attempt: Attempt, bucket: string, [key, hashkey]: LookupKey): string {
  const vnode = vnodeOfKey(attempt.routingOf(bucket), bucket, key);
  return attempt.shardOfKeys(vnode ?? (hashkey === undefined ? null : vnodeOf(hashkey)));
}
