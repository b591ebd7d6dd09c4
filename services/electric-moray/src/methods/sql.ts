/** Calls that reach past buckets to the shards' databases. */
import { parseArguments } from '@mobula/moray-client';
import type { MethodTable } from '@mobula/rpc';
import type { Attempt } from '../attempt.ts';
import { askAll, partialFailure } from '../fan-out.ts';
import type { Router } from '../router.ts';

/** How a client's `notify` arrives. Listeners hear every shard, so it must run on only one. */
const NOTIFY = /^\s*select\s+pg_notify\(\s*\$1\s*,\s*\$2\s*\)\s*;?\s*$/i;

export function sqlMethods(router: Router): MethodTable {
  const listeners = new Set<{ id: string; stop: AbortController }>();

  return {
    sql(call) {
      const [statement, values, options] = parseArguments('sql', call.args);
      return router.run(call, options, [], async (attempt) => {
        const { answers, failures } = await askAll(shardsFor(attempt, statement), (shard) =>
          attempt.sendAll(attempt.stream(shard, 'sql', [statement, values])),
        );
        const [first] = failures;
        if (!first) return;
        const alike = failures.every(({ error }) => error.name === first.error.name);
        if (answers.length === 0 && alike) throw first.error;
        throw partialFailure(`the statement ran on ${answers.length} of the shards`, failures);
      });
    },

    async listen(call) {
      const [channel, options] = parseArguments('listen', call.args);
      const listener = { id: options.req_id ?? call.requestId, stop: new AbortController() };
      const unwanted = AbortSignal.any([call.signal, listener.stop.signal]);
      listeners.add(listener);
      try {
        await router.run(call, options, [], (attempt) => relay(attempt, channel, unwanted));
      } catch (error) {
        if (!unwanted.aborted) throw error;
      } finally {
        listeners.delete(listener);
      }
    },

    unlisten(call) {
      const [id] = parseArguments('unlisten', call.args);
      for (const listener of listeners) if (listener.id === id) listener.stop.abort();
      return Promise.resolve();
    },
  };
}

function shardsFor(attempt: Attempt, statement: string): readonly string[] {
  const chosen = attempt.chosenShard();
  if (chosen !== undefined) return [chosen];
  return NOTIFY.test(statement) ? attempt.shardsByHealth().slice(0, 1) : attempt.ring.shards;
}

/** Ends with the first shard's stream that does, since going on would hide lost notifications. */
async function relay(attempt: Attempt, channel: string, unwanted: AbortSignal): Promise<void> {
  const over = new AbortController();
  const signal = AbortSignal.any([unwanted, over.signal]);
  const streams = attempt.ring.shards.map((shard) =>
    attempt.sendAll(attempt.stream(shard, 'listen', [channel], attempt.options, signal)),
  );
  try {
    await Promise.race(streams);
  } finally {
    over.abort();
    await Promise.allSettled(streams);
  }
}
